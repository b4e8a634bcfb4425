package io.pathdelay.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.pathdelay.core.Registration;
import io.pathdelay.core.config.Settings;
import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.core.model.ExportContext;
import io.pathdelay.core.model.FlowDocumentKey;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.pipeline.DelaySink;
import io.pathdelay.core.pipeline.DelaySinks;
import io.pathdelay.core.pipeline.Receipt;
import io.pathdelay.core.pipeline.RelaySink;
import io.pathdelay.core.runtime.ThreadFailures;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.store.StoreException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FanOutTest {
    private static final IpAddress NODE = IpAddress.parse("192.0.2.1");

    private static final FlowDocumentKey DOCUMENT =
            new FlowDocumentKey("Default", NODE, 0, 0, 0, 0, 0, NODE, NODE, null, 1, 1, 6, 0, 1, 1, "ingress", 1, 1);

    private final MemoryMonitor monitor = new MemoryMonitor();
    private FanOut fanOut;
    private final List<DelayRecord> stored = new CopyOnWriteArrayList<>();
    private final DelaySink store = records -> {
        stored.addAll(records);
        return 0;
    };

    @BeforeEach
    void start(@TempDir Path folder) {
        fanOut = new FanOut(monitor, folder);
    }

    @AfterEach
    void stop() {
        fanOut.stop();
    }

    @Test
    void recordsWaitForAStoreAndWhatDoesNotFitIsCounted() {
        fanOut.apply(Settings.DEFAULTS.with(FanOut.QUEUE_RECORDS, "1000").with(FanOut.DISK_SIZE, "0B"));
        fanOut.offer(records(700));
        fanOut.offer(records(700));
        assertThat(fanOut.hasRoom()).isFalse();
        assertThat(monitor.report().count("storeDroppedRecords")).isEqualTo(400);
        assertThat(monitor.report().parts().get(1).gauges()).containsEntry("storePendingRecords", 1000L);

        fanOut.attach(DelaySinks.Destination.STORE, store);

        await().until(() -> monitor.report().count("storedRecords") == 1000);
        assertThat(fanOut.hasRoom()).isTrue();
    }

    @Test
    void aFailedBatchIsWrittenAgainUnchangedEvenByTheNextStore() {
        List<List<DelayRecord>> attempts = new CopyOnWriteArrayList<>();
        fanOut.offer(records(3));
        Registration failing = fanOut.attach(DelaySinks.Destination.STORE, records -> {
            attempts.add(records);
            throw new StoreException("the disk is full");
        });
        await().until(() -> attempts.size() > 1);
        fanOut.offer(records(2));
        assertThat(monitor.report().parts().get(1).summary()).contains("the disk is full");
        assertThat(monitor.report().parts().get(1).gauges()).containsEntry("storePendingRecords", 5L);
        failing.close();

        fanOut.attach(DelaySinks.Destination.STORE, store);
        await().until(() -> stored.size() >= 5);

        assertThat(attempts).allMatch(attempt -> attempt.size() == 3);
        assertThat(stored).hasSize(5);
    }

    @Test
    void aFaultInTheStoreCostsOneBatchAndIsCounted() {
        fanOut.attach(DelaySinks.Destination.STORE, records -> {
            if (records.size() == 3) {
                throw new IllegalStateException("a bug");
            }
            return 1;
        });
        fanOut.offer(records(3));
        await().until(() -> monitor.report().count("storeRefusedRecords") == 3);
        fanOut.offer(records(5));
        await().until(() -> monitor.report().count("storedRecords") == 4);
        assertThat(monitor.report().count("storeRefusedRecords")).isEqualTo(4);
    }

    @Test
    void aStalledEnrichmentDoesNotHoldUpTheStore() {
        Semaphore stall = new Semaphore(0);
        AtomicInteger enriched = new AtomicInteger();
        fanOut.attach(DelaySinks.Destination.STORE, store);
        fanOut.attach(DelaySinks.Destination.ENRICHMENT, records -> {
            stall.acquireUninterruptibly();
            enriched.addAndGet(records.size());
            return 0;
        });

        fanOut.offer(List.of(records(1).get(0), records(1).get(0).withFlowDocument(DOCUMENT)));

        await().until(() -> stored.size() == 2);
        stall.release();
        await().until(() -> enriched.get() == 1);
    }

    @Test
    void aStoppedEnrichmentDoesNotHoldUpExporters() {
        fanOut.apply(Settings.DEFAULTS.with(FanOut.QUEUE_RECORDS, "1000"));
        fanOut.attach(DelaySinks.Destination.STORE, store);
        fanOut.attach(DelaySinks.Destination.ENRICHMENT, records -> 0).close();
        fanOut.offer(Collections.nCopies(600, records(1).get(0).withFlowDocument(DOCUMENT)));
        await().until(() -> monitor.report().count("storedRecords") == 600);
        assertThat(fanOut.liveInput().hasRoom()).isTrue();
        assertThat(fanOut.hasRoom()).isFalse();
    }

    @Test
    void aFullHeapCostsNoRecord() {
        AtomicInteger attempts = new AtomicInteger();
        fanOut.attach(DelaySinks.Destination.STORE, records -> {
            if (attempts.incrementAndGet() == 1) {
                throw new OutOfMemoryError("simulated");
            }
            return 0;
        });
        fanOut.offer(records(3));
        await().until(() -> monitor.report().count("storedRecords") == 3);
        assertThat(ThreadFailures.status().summary()).contains("store-queue", "OutOfMemoryError");
    }

    @Test
    void aBatchThatTwoWritersFinishCountsOnce() {
        Submissions memory = new Submissions(10);
        PendingRecords pending = new PendingRecords(memory, null, FanOut.STORE_OUTCOMES, monitor.totals());
        memory.offer(records(3));
        SinkBatch batch = pending.next(true);
        pending.finish(batch, 0, Receipt.State.DONE);
        pending.finish(batch, 0, Receipt.State.DONE);
        assertThat(monitor.report().count("storedRecords")).isEqualTo(3);
        assertThat(memory.held()).isZero();
    }

    @Test
    void submittedRecordsAreNeverDropped() {
        fanOut.apply(Settings.DEFAULTS.with(FanOut.QUEUE_RECORDS, "1000"));
        Receipt receipt = fanOut.submit(records(1400));
        assertThat(fanOut.hasRoom()).isFalse();
        assertThat(receipt.state()).isEqualTo(Receipt.State.PENDING);

        fanOut.attach(DelaySinks.Destination.STORE, store);
        await().until(() -> receipt.state() == Receipt.State.DONE);
        assertThat(monitor.report().count("storedRecords")).isEqualTo(1400);
        assertThat(monitor.report().count("storeDroppedRecords")).isZero();
    }

    @Test
    void aReceiptWaitsForAnEnrichmentThatStartsLateAndThenForItsOwnReceipt() {
        fanOut.attach(DelaySinks.Destination.STORE, store);
        Receipt receipt = fanOut.submit(List.of(records(1).get(0).withFlowDocument(DOCUMENT)));
        await().until(() -> monitor.report().count("storedRecords") == 1);
        assertThat(receipt.state()).isEqualTo(Receipt.State.PENDING);

        AtomicReference<Receipt.State> relayed = new AtomicReference<>(Receipt.State.PENDING);
        fanOut.attach(DelaySinks.Destination.ENRICHMENT, new RelaySink() {
            @Override
            public int write(List<DelayRecord> records) {
                return records.size();
            }

            @Override
            public Receipt relay(List<DelayRecord> records) {
                return relayed::get;
            }
        });
        await().until(() -> monitor.report().count("enrichmentSpooledRecords") == 1);
        assertThat(receipt.state()).isEqualTo(Receipt.State.PENDING);
        relayed.set(Receipt.State.DONE);
        assertThat(receipt.state()).isEqualTo(Receipt.State.DONE);
    }

    @Test
    void aReceiptIsLostWithItsBatchOrItsQueue() {
        Registration faulty = fanOut.attach(DelaySinks.Destination.STORE, records -> {
            throw new IllegalStateException("a bug");
        });
        Receipt failed = fanOut.submit(records(1));
        await().until(() -> failed.state() == Receipt.State.LOST);

        faulty.close();
        Receipt queued = fanOut.submit(records(1));
        fanOut.stop();
        assertThat(queued.state()).isEqualTo(Receipt.State.LOST);
    }

    @Test
    void aCleanStopWritesEverythingFromEveryThread() {
        AtomicInteger written = new AtomicInteger();
        Registration attached = fanOut.attach(DelaySinks.Destination.STORE, records -> {
            written.addAndGet(records.size());
            return 0;
        });
        IntStream.range(0, 10_000).parallel().forEach(i -> fanOut.offer(records(15)));
        attached.close();
        assertThat(written).hasValue(150_000);
    }

    @Test
    void countsStopAtTheirCeilingAndTheListOfExportersIsBounded() {
        IntStream.rangeClosed(0, MemoryMonitor.MAX_EXPORTERS)
                .forEach(i -> monitor.exporter(IpAddress.ofIpv4(i)).add(Counters.OCTETS, 1L << 62));
        assertThat(monitor.report().exporters()).hasSize(MemoryMonitor.MAX_EXPORTERS);
        assertThat(monitor.report().count("octets")).isEqualTo(Long.MAX_VALUE);
        assertThat(monitor.report().count("unlistedExporterMessages")).isEqualTo(1);
    }

    static List<DelayRecord> records(int count) {
        Delay delay = new Delay(1, 0, 1000, 1000, 1000, Delay.Basis.SUM, null);
        return Collections.nCopies(
                count,
                new DelayRecord(
                        new ExportContext(NODE, 1, 1, 256, 0, 0, "rfc9951"),
                        0,
                        DelayRecord.NO_TIME,
                        DelayRecord.NO_TIME,
                        0,
                        delay,
                        DimensionValues.builder().build(),
                        null));
    }
}
