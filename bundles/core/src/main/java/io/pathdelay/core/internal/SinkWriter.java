package io.pathdelay.core.internal;

import io.pathdelay.core.Threads;
import io.pathdelay.core.WarningLog;
import io.pathdelay.core.pipeline.DelaySink;
import io.pathdelay.core.pipeline.Receipt;
import io.pathdelay.core.pipeline.RelaySink;
import io.pathdelay.core.runtime.ThreadFailures;
import io.pathdelay.core.text.Text;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The thread that feeds one sink, for as long as that is attached. */
final class SinkWriter {
    private static final Logger LOG = LoggerFactory.getLogger(SinkWriter.class);

    /** Stores write one large batch much faster than many small ones, so records gather for this long. */
    private static final long LINGER_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    private static final long FIRST_RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long LAST_RETRY_NANOS = TimeUnit.SECONDS.toNanos(5);
    private static final long STALLED_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final String name;
    private final DelaySink sink;
    private final Submissions memory;
    private final PendingRecords pending;
    private final Thread thread;
    private final WarningLog warnings = new WarningLog(LOG);
    private volatile boolean stopping;
    private volatile boolean detached;
    private volatile @Nullable String failure;
    private volatile @Nullable Long writingSinceNanos;

    SinkWriter(String name, DelaySink sink, Submissions memory, PendingRecords pending) {
        this.name = name;
        this.sink = sink;
        this.memory = memory;
        this.pending = pending;
        this.thread = Threads.named(name + "-queue").newThread(this::run);
    }

    void start() {
        thread.start();
    }

    /** First gives the sink what is in memory. */
    void stop() {
        stopping = true;
        memory.wake();
        Threads.awaitEnd(thread);
        detached = true;
        if (thread.isAlive()) {
            LOG.warn("The {} hangs in a write; the next one gets the same records", name);
        }
    }

    /** Why the last write failed; empty if it went through. */
    Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    boolean isStalled() {
        Long since = writingSinceNanos;
        return failure != null || (since != null && System.nanoTime() - since > STALLED_NANOS);
    }

    private void run() {
        try {
            long retryNanos = FIRST_RETRY_NANOS;
            while (!stopping) {
                if (writeNext()) {
                    retryNanos = FIRST_RETRY_NANOS;
                    waitForBatch();
                } else {
                    memory.waitUntil(() -> stopping, retryNanos);
                    retryNanos = Math.min(2 * retryNanos, LAST_RETRY_NANOS);
                }
            }
            drain();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** False if it must be tried again. */
    private boolean writeNext() {
        try {
            SinkBatch batch = pending.next(true);
            return batch == null || write(batch);
        } catch (OutOfMemoryError e) {
            failure = "the heap is full";
            ThreadFailures.survived(name + "-queue", e);
            return false;
        }
    }

    /** Inputs may go on for ever, so this takes only as much as there is when it begins. */
    private void drain() {
        int left = memory.held();
        while (left > 0 && !detached) {
            SinkBatch batch = pending.next(false);
            if (batch == null || !write(batch)) {
                return;
            }
            left -= batch.segments().isEmpty() ? batch.records().size() : 0;
        }
    }

    private boolean write(SinkBatch batch) {
        int refused = 0;
        Receipt receipt = Receipt.State.DONE;
        writingSinceNanos = System.nanoTime();
        try {
            if (!batch.receipts().isEmpty() && sink instanceof RelaySink relay) {
                receipt = relay.relay(batch.records());
            } else {
                refused = sink.write(batch.records());
            }
            failure = null;
        } catch (IOException e) {
            failure = Text.causeOf(e);
            warnings.warn("Records wait because the " + name + " cannot take them: " + failure);
            pending.saveCurrent();
            return false;
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            // A fault in the sink would meet the same batch again and stop everything behind it.
            ThreadFailures.survived(name + "-queue", e);
            warnings.warn("The " + name + " failed on " + batch.records().size() + " records", e);
            refused = batch.records().size();
            receipt = Receipt.State.LOST;
        } finally {
            writingSinceNanos = null;
        }
        if (!detached) {
            pending.finish(batch, refused, receipt);
        }
        return true;
    }

    private void waitForBatch() throws InterruptedException {
        memory.waitUntil(() -> stopping || !memory.isEmpty() || pending.hasWaitingOnDisk(), Long.MAX_VALUE);
        memory.waitUntil(() -> stopping || memory.isBatchReady() || pending.hasWaitingOnDisk(), LINGER_NANOS);
    }
}
