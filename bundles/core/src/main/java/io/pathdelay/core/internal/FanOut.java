package io.pathdelay.core.internal;

import io.pathdelay.core.Registration;
import io.pathdelay.core.Threads;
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
import java.nio.file.Path;
import java.time.Duration;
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

    static final Setting<Long> DISK_SIZE = Setting.size(
            "queue.disk.size", "1GB", "0B", "1TB", "How much may wait on disk for a store that is down or too slow");

    static final SinkQueue.Outcomes STORE_OUTCOMES = new SinkQueue.Outcomes(
            Counters.STORED_RECORDS,
            Counters.STORE_REFUSED_RECORDS,
            Counter.problem(
                    "storeDroppedRecords",
                    "Records dropped because the store was down or too slow; see its state, or raise queue.disk.size"));
    static final SinkQueue.Outcomes ENRICHMENT_OUTCOMES = new SinkQueue.Outcomes(
            Counter.of("enrichmentSpooledRecords", "Records that the enrichment has taken over"),
            Counter.problem("enrichmentRefusedRecords", "Records that the enrichment had no room for; see its state"),
            Counter.problem(
                    "enrichmentDroppedRecords",
                    "Records dropped because the enrichment was stopped or too slow; see its state, or raise queue.records"));

    private final Monitor monitor;
    private final DiskQueue disk;
    private final SinkQueue store;
    private final Registration spilling;
    private volatile @Nullable SinkQueue enrichment;
    private int capacity = Settings.DEFAULTS.get(QUEUE_RECORDS);

    /** @param folder where records wait on disk */
    public FanOut(Monitor monitor, Path folder) {
        this.monitor = monitor;
        this.disk = new DiskQueue(folder, Settings.DEFAULTS.get(DISK_SIZE));
        this.store = open("store", STORE_OUTCOMES, disk);
        this.spilling = Threads.repeat("store-spill", Duration.ofMillis(50), store::spillIfNeeded);
    }

    @Override
    public void offer(List<DelayRecord> records) {
        store.offer(records);
        SinkQueue queue = enrichment;
        if (queue != null) {
            queue.offer(withFlowDocument(records));
        }
    }

    @Override
    public Receipt submit(List<DelayRecord> records) {
        return store.submit(records).and(enrichment().submit(withFlowDocument(records)));
    }

    /** Asks both queues, as a sender of receipts must. */
    @Override
    public boolean hasRoom() {
        return queues().allMatch(SinkQueue::hasRoom);
    }

    /** For exporters that can be made to wait. Their records never go to the enrichment, so it must not hold them up. */
    public DelayInput liveInput() {
        return new DelayInput() {
            @Override
            public void offer(List<DelayRecord> records) {
                FanOut.this.offer(records);
            }

            @Override
            public boolean hasRoom() {
                return store.hasRoom();
            }
        };
    }

    @Override
    public Registration attach(Destination destination, DelaySink sink) {
        return (destination == Destination.STORE ? store : enrichment()).attach(sink);
    }

    void requireFree(Destination destination) {
        (destination == Destination.STORE ? store : enrichment()).requireFree();
    }

    public void stop() {
        spilling.close();
        int unwritten = queues().mapToInt(SinkQueue::close).sum();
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
        return List.of(QUEUE_RECORDS, DISK_SIZE);
    }

    @Override
    public synchronized void apply(Settings settings) {
        capacity = settings.get(QUEUE_RECORDS);
        disk.resize(settings.get(DISK_SIZE));
        queues().forEach(queue -> queue.resize(capacity));
    }

    private static List<DelayRecord> withFlowDocument(List<DelayRecord> records) {
        return records.stream().filter(record -> record.flowDocument() != null).toList();
    }

    private synchronized SinkQueue enrichment() {
        SinkQueue queue = enrichment;
        if (queue == null) {
            queue = open("enrichment", ENRICHMENT_OUTCOMES, null);
            enrichment = queue;
        }
        return queue;
    }

    private SinkQueue open(String name, SinkQueue.Outcomes outcomes, @Nullable DiskQueue overflow) {
        SinkQueue queue = new SinkQueue(name, outcomes, capacity, monitor.totals(), overflow);
        monitor.register(queue::status);
        return queue;
    }

    private Stream<SinkQueue> queues() {
        return Stream.concat(Stream.of(store), Stream.ofNullable(enrichment));
    }
}
