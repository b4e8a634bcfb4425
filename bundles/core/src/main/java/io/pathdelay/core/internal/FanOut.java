package io.pathdelay.core.internal;

import io.pathdelay.core.Registration;
import io.pathdelay.core.config.Configurable;
import io.pathdelay.core.config.Setting;
import io.pathdelay.core.config.Settings;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.pipeline.AcknowledgedInput;
import io.pathdelay.core.pipeline.DelayInput;
import io.pathdelay.core.pipeline.DelaySink;
import io.pathdelay.core.pipeline.DelaySinks;
import io.pathdelay.core.pipeline.Receipt;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.Monitor;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands each live record to the store and, if it has a flow document, to the enrichment. */
public final class FanOut implements DelayInput, AcknowledgedInput, DelaySinks, Configurable {
    private static final Logger LOG = LoggerFactory.getLogger(FanOut.class);

    static final Setting<Integer> QUEUE_RECORDS = Setting.number(
            "queue.records",
            400_000,
            1_000,
            20_000_000,
            "Records that may wait in memory for the store, and again for the enrichment");

    static final Lane.Outcomes STORE_OUTCOMES = new Lane.Outcomes(
            Counters.STORED_RECORDS,
            Counters.STORE_REFUSED_RECORDS,
            Counter.problem(
                    "storeDroppedRecords",
                    "Records dropped because the store was down or too slow; see its state, or raise queue.records"));
    static final Lane.Outcomes ENRICHMENT_OUTCOMES = new Lane.Outcomes(
            Counter.of("enrichmentSpooledRecords", "Records that the enrichment has taken over"),
            Counter.problem("enrichmentRefusedRecords", "Records that the enrichment had no room for; see its state"),
            Counter.problem(
                    "enrichmentDroppedRecords",
                    "Records dropped because the enrichment was stopped or too slow; see its state, or raise queue.records"));

    private final Monitor monitor;
    private final Lane store;
    private volatile @Nullable Lane enrichment;
    private int capacity = Settings.DEFAULTS.get(QUEUE_RECORDS);

    public FanOut(Monitor monitor) {
        this.monitor = monitor;
        this.store = open("store", STORE_OUTCOMES);
    }

    @Override
    public void offer(List<DelayRecord> records) {
        store.offer(records);
        Lane lane = enrichment;
        if (lane != null) {
            lane.offer(withFlowDocument(records));
        }
    }

    @Override
    public Receipt submit(List<DelayRecord> records) {
        return store.submit(records).and(enrichment().submit(withFlowDocument(records)));
    }

    @Override
    public boolean hasRoom() {
        return lanes().allMatch(Lane::hasRoom);
    }

    @Override
    public Registration attach(Destination destination, DelaySink sink) {
        return (destination == Destination.STORE ? store : enrichment()).attach(sink);
    }

    void requireFree(Destination destination) {
        (destination == Destination.STORE ? store : enrichment()).requireFree();
    }

    public void stop() {
        int unwritten = lanes().mapToInt(Lane::close).sum();
        if (unwritten > 0) {
            LOG.warn("{} queued delay records are lost, because their store or enrichment is not there", unwritten);
        }
    }

    @Override
    public String pid() {
        return "io.pathdelay.core";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(QUEUE_RECORDS);
    }

    @Override
    public synchronized void apply(Settings settings) {
        capacity = settings.get(QUEUE_RECORDS);
        lanes().forEach(lane -> lane.resize(capacity));
    }

    private static List<DelayRecord> withFlowDocument(List<DelayRecord> records) {
        return records.stream().filter(record -> record.flowDocument() != null).toList();
    }

    private synchronized Lane enrichment() {
        Lane lane = enrichment;
        if (lane == null) {
            lane = open("enrichment", ENRICHMENT_OUTCOMES);
            enrichment = lane;
        }
        return lane;
    }

    private Lane open(String name, Lane.Outcomes outcomes) {
        Lane lane = new Lane(name, outcomes, capacity, monitor.totals());
        monitor.register(lane::status);
        return lane;
    }

    private Stream<Lane> lanes() {
        return Stream.concat(Stream.of(store), Stream.ofNullable(enrichment));
    }
}
