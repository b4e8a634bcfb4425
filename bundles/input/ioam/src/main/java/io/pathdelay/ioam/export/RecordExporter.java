package io.pathdelay.ioam.export;

import io.pathdelay.core.Threads;
import io.pathdelay.core.WarningLog;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.status.Tally;
import io.pathdelay.core.text.Text;
import io.pathdelay.ioam.meter.MeteredRecord;
import java.io.IOException;
import java.net.PortUnreachableException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends records to one collector, from a bounded queue and a thread of its own. */
public final class RecordExporter implements AutoCloseable {
    public static final Counter EXPORTED = Counter.of("ioamExportedRecords", "Records of the meter sent as IPFIX");
    public static final Counter DROPPED = Counter.problem(
            "ioamUnexportedRecords",
            "Records of the meter that may not have reached the collector in ioam.export, which was down or too slow");

    static final int MAX_QUEUED = 100_000;

    private static final Logger LOG = LoggerFactory.getLogger(RecordExporter.class);
    private static final int RECORDS_PER_WRITE = 500;
    private static final long POLL_MILLIS = 100;
    private static final long RETRY_MILLIS = 1000;
    private static final long PATIENCE_MILLIS = 5000;

    private final ExportTarget target;
    private final Tally totals;
    private final BlockingQueue<MeteredRecord> queue = new LinkedBlockingQueue<>(MAX_QUEUED);
    private final CountDownLatch stopping = new CountDownLatch(1);
    private final WarningLog warnings = new WarningLog(LOG);
    private final Thread thread;
    private @Nullable ExportSession session;
    private volatile @Nullable String failure;

    public RecordExporter(ExportTarget target, Tally totals) {
        this.target = target;
        this.totals = totals;
        thread = Threads.named("ioam-export").newThread(this::run);
        thread.start();
    }

    public ExportTarget target() {
        return target;
    }

    /** Never blocks. What the queue has no room for is dropped, and counted. */
    public void offer(MeteredRecord record) {
        if (!queue.offer(record)) {
            failure = failure == null ? "it takes the records too slowly" : failure;
            totals.increment(DROPPED);
        } else if (!thread.isAlive()) {
            dropQueued();
        }
    }

    /** For an import, which can wait for room as long as the collector keeps taking records. */
    public void put(MeteredRecord record) {
        try {
            if (failure == null && thread.isAlive() && queue.offer(record, PATIENCE_MILLIS, TimeUnit.MILLISECONDS)) {
                return;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        offer(record);
    }

    public PartStatus status() {
        Map<String, Long> gauges = Map.of("ioamExportPendingRecords", (long) queue.size());
        String cause = failure;
        return cause == null
                ? new PartStatus("ioam-export", PartStatus.State.OK, "Sends to " + target, gauges)
                : new PartStatus("ioam-export", PartStatus.State.WARNING, describe(cause), gauges);
    }

    /** Sends what is queued, if the collector takes it within seconds. */
    @Override
    public void close() {
        stopping.countDown();
        Threads.awaitEnd(thread);
        dropQueued();
    }

    private void run() {
        try {
            while (stopping.getCount() > 0 || !queue.isEmpty()) {
                MeteredRecord first = queue.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
                if (first != null && !sendFrom(first)) {
                    return;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            disconnect();
        }
    }

    /** Sends a batch once there is a connection. Returns false if that failed, and the exporter is stopping. */
    private boolean sendFrom(MeteredRecord first) throws InterruptedException {
        List<MeteredRecord> batch = new ArrayList<>(List.of(first));
        boolean sent = false;
        try {
            ExportSession open = connect();
            while (open == null && !stopping.await(RETRY_MILLIS, TimeUnit.MILLISECONDS)) {
                open = connect();
            }
            if (open != null) {
                queue.drainTo(batch, RECORDS_PER_WRITE - 1);
                open.send(batch);
                sent = true;
                failure = null;
            }
        } catch (IOException e) {
            // Some of the batch may have arrived, so sending it again could count them twice.
            fail(e);
        } finally {
            totals.add(sent ? EXPORTED : DROPPED, batch.size());
        }
        return sent || stopping.getCount() > 0;
    }

    private @Nullable ExportSession connect() {
        if (session != null && session.isClosedByCollector()) {
            disconnect();
        }
        try {
            if (session == null) {
                session = ExportSession.open(target);
            }
        } catch (IOException e) {
            fail(e);
        }
        return session;
    }

    private void fail(IOException e) {
        String cause = e instanceof PortUnreachableException ? "nothing listens on that port" : Text.causeOf(e);
        failure = cause;
        warnings.warn(describe(cause));
        disconnect();
    }

    private String describe(String cause) {
        return "Cannot send to " + target + ": " + cause + ". Check that collector, or change ioam.export";
    }

    private void disconnect() {
        try {
            if (session != null) {
                session.close();
            }
        } catch (IOException e) {
            LOG.debug("The connection to {} did not close cleanly", target, e);
        }
        session = null;
    }

    private void dropQueued() {
        totals.add(DROPPED, queue.drainTo(new ArrayList<>()));
    }
}
