package io.pathdelay.core.internal;

import static java.util.Objects.requireNonNull;

import io.pathdelay.core.Registration;
import io.pathdelay.core.Threads;
import io.pathdelay.core.WarningLog;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.pipeline.DelaySink;
import io.pathdelay.core.pipeline.Receipt;
import io.pathdelay.core.pipeline.RelaySink;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.status.Tally;
import io.pathdelay.core.text.Text;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The bounded queue in front of one sink, and the thread that empties it. */
final class Lane {
    private static final Logger LOG = LoggerFactory.getLogger(Lane.class);
    private static final int MAX_BATCH = 100_000;

    /** Stores write one large batch much faster than many small ones, so records gather for this long. */
    private static final long LINGER_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    private static final long FIRST_RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long LAST_RETRY_NANOS = TimeUnit.SECONDS.toNanos(5);

    /** What becomes of a record that enters a lane, unless it is still pending. */
    record Outcomes(Counter written, Counter refused, Counter dropped) {}

    /** Records as they came, and where to put their receipt if the sender waits for one. */
    private record Part(List<DelayRecord> records, @Nullable AtomicReference<Receipt> receipt) {}

    private final String name;
    private final Outcomes outcomes;
    private final Tally tally;
    private final WarningLog failureWarnings = new WarningLog(LOG);
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition changed = lock.newCondition();
    private final Deque<Part> queue = new ArrayDeque<>();

    /** The batch being written. A sink must get the very same one again after a failure, also across a restart. */
    private List<DelayRecord> batch = List.of();

    private final List<AtomicReference<Receipt>> batchReceipts = new ArrayList<>();

    private final AtomicInteger pending = new AtomicInteger();
    private volatile int capacity;
    private volatile boolean closed;
    private volatile @Nullable Feed feed;
    private volatile @Nullable String failure;

    Lane(String name, Outcomes outcomes, int capacity, Tally tally) {
        this.name = name;
        this.outcomes = outcomes;
        this.capacity = capacity;
        this.tally = tally;
        List.of(outcomes.written(), outcomes.refused(), outcomes.dropped()).forEach(counter -> tally.add(counter, 0));
    }

    void resize(int records) {
        capacity = records;
    }

    boolean hasRoom() {
        return pending.get() < capacity / 2;
    }

    void offer(List<DelayRecord> records) {
        lock.lock();
        try {
            int taken = Math.min(records.size(), Math.max(0, capacity - pending.get()));
            if (taken < records.size()) {
                tally.add(outcomes.dropped(), records.size() - taken);
            }
            if (taken > 0) {
                enqueue(new Part(taken == records.size() ? records : List.copyOf(records.subList(0, taken)), null));
            }
        } finally {
            lock.unlock();
        }
    }

    /** Takes all of the records, whatever the capacity. */
    Receipt submit(List<DelayRecord> records) {
        if (records.isEmpty()) {
            return Receipt.State.DONE;
        }
        AtomicReference<Receipt> receipt =
                new AtomicReference<>(() -> closed ? Receipt.State.LOST : Receipt.State.PENDING);
        lock.lock();
        try {
            enqueue(new Part(records, receipt));
        } finally {
            lock.unlock();
        }
        return () -> requireNonNull(receipt.get()).state();
    }

    void requireFree() {
        if (feed != null) {
            throw new IllegalStateException("Only one " + name + " can be installed at a time; uninstall the other");
        }
    }

    synchronized Registration attach(DelaySink sink) {
        requireFree();
        Feed started = new Feed(sink);
        feed = started;
        started.thread.start();
        return () -> detach(started);
    }

    /** Ends the feed, if any, and returns how many records never reached a sink. */
    synchronized int close() {
        Feed current = feed;
        if (current != null) {
            detach(current);
        }
        closed = true;
        return pending.get();
    }

    PartStatus status() {
        Map<String, Long> gauges = Map.of(name + "PendingRecords", (long) pending.get());
        String fill = pending.get() + " of at most " + capacity + " records wait";
        String cause = feed == null ? "no " + name + " is running; check bundle:diag" : failure;
        return cause == null
                ? new PartStatus(
                        name + " queue", hasRoom() ? PartStatus.State.OK : PartStatus.State.WARNING, fill, gauges)
                : new PartStatus(name + " queue", PartStatus.State.WARNING, fill + ": " + cause, gauges);
    }

    private synchronized void detach(Feed ending) {
        if (!ending.equals(feed)) {
            return;
        }
        lock.lock();
        try {
            ending.draining = true;
            changed.signalAll();
        } finally {
            lock.unlock();
        }
        Threads.awaitEnd(ending.thread);
        feed = null;
    }

    private void enqueue(Part part) {
        boolean wasEmpty = queue.isEmpty();
        queue.add(part);
        pending.addAndGet(part.records().size());
        if (wasEmpty || isBatchReady()) {
            changed.signal();
        }
    }

    private boolean isBatchReady() {
        return pending.get() - batch.size() >= Math.min(MAX_BATCH, capacity / 4);
    }

    /** One sink's time at the lane. */
    private final class Feed {
        private final DelaySink sink;
        private final Thread thread = Threads.named(name + "-queue").newThread(this::run);
        private volatile boolean draining;

        Feed(DelaySink sink) {
            this.sink = sink;
        }

        private void run() {
            try {
                long retryNanos = FIRST_RETRY_NANOS;
                boolean last = false;
                while (!last) {
                    // Inputs may go on for ever, so a drain takes only what is queued when it begins.
                    last = draining;
                    if (writeQueued(last ? pending.get() : 1)) {
                        retryNanos = FIRST_RETRY_NANOS;
                        waitForBatch();
                    } else {
                        waitUntil(() -> false, retryNanos);
                        retryNanos = Math.min(2 * retryNanos, LAST_RETRY_NANOS);
                    }
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }

        /** Writes batches until that many records are done or none is left. False if the sink wants a retry. */
        private boolean writeQueued(int atLeast) {
            int done = 0;
            while (done < atLeast) {
                List<DelayRecord> records = nextBatch();
                if (records.isEmpty()) {
                    break;
                }
                if (!write(records)) {
                    return false;
                }
                done += records.size();
            }
            return true;
        }

        private boolean write(List<DelayRecord> records) {
            int refused = 0;
            Receipt receipt = Receipt.State.DONE;
            try {
                if (!batchReceipts.isEmpty() && sink instanceof RelaySink relay) {
                    receipt = relay.relay(records);
                } else {
                    refused = sink.write(records);
                }
                failure = null;
            } catch (IOException e) {
                failure = Text.causeOf(e);
                failureWarnings.warn("Records wait because the " + name + " cannot take them: " + failure);
                return false;
            } catch (RuntimeException | LinkageError e) {
                // A fault in the sink would meet the same batch again and stop everything behind it.
                failure = "a batch was lost to " + e;
                failureWarnings.warn("The " + name + " failed on " + records.size() + " records", e);
                refused = records.size();
                receipt = Receipt.State.LOST;
            }
            lock.lock();
            try {
                tally.add(outcomes.written(), records.size() - refused);
                tally.add(outcomes.refused(), refused);
                pending.addAndGet(-records.size());
                batch = List.of();
                for (AtomicReference<Receipt> awaited : batchReceipts) {
                    awaited.set(receipt);
                }
                batchReceipts.clear();
            } finally {
                lock.unlock();
            }
            return true;
        }

        private List<DelayRecord> nextBatch() {
            List<List<DelayRecord>> parts = new ArrayList<>();
            int size = 0;
            lock.lock();
            try {
                if (!batch.isEmpty()) {
                    return batch;
                }
                while (!queue.isEmpty() && size < MAX_BATCH) {
                    Part part = queue.remove();
                    size += part.records().size();
                    parts.add(part.records());
                    if (part.receipt() != null) {
                        batchReceipts.add(part.receipt());
                    }
                }
            } finally {
                lock.unlock();
            }
            // Copied outside the lock, which inputs need.
            List<DelayRecord> records = new ArrayList<>(size);
            parts.forEach(records::addAll);
            lock.lock();
            try {
                batch = records;
                return records;
            } finally {
                lock.unlock();
            }
        }

        private void waitForBatch() throws InterruptedException {
            waitUntil(() -> !queue.isEmpty(), Long.MAX_VALUE);
            waitUntil(Lane.this::isBatchReady, LINGER_NANOS);
        }

        private void waitUntil(BooleanSupplier condition, long timeoutNanos) throws InterruptedException {
            lock.lock();
            try {
                long left = timeoutNanos;
                while (left > 0 && !draining && !condition.getAsBoolean()) {
                    left = changed.awaitNanos(left);
                }
            } finally {
                lock.unlock();
            }
        }
    }
}
