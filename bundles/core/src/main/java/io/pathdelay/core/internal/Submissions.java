package io.pathdelay.core.internal;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.pipeline.Receipt;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The lists of records that wait in memory, as they came. Inputs hold its lock only for a moment. */
final class Submissions {
    /** @param receipt where to put the outcome, if the sender waits for one */
    record Submission(List<DelayRecord> records, @Nullable AtomicReference<Receipt> receipt) {}

    private final ReentrantLock lock = new ReentrantLock();
    private final Condition changed = lock.newCondition();
    private final Deque<Submission> queue = new ArrayDeque<>();
    private final AtomicInteger queued = new AtomicInteger();

    /** Also counts the records that have been taken, until they are {@link #done}. */
    private final AtomicInteger held = new AtomicInteger();

    private volatile int capacity;

    Submissions(int capacity) {
        this.capacity = capacity;
    }

    void resize(int records) {
        capacity = records;
    }

    int capacity() {
        return capacity;
    }

    int held() {
        return held.get();
    }

    boolean isEmpty() {
        return queued.get() == 0;
    }

    boolean isBatchReady() {
        return queued.get() >= Math.min(SinkBatch.MAX_RECORDS, capacity / 4);
    }

    /** Takes what there is room for, and returns how many records that was. */
    int offer(List<DelayRecord> records) {
        lock.lock();
        try {
            int taken = Math.min(records.size(), Math.max(0, capacity - held.get()));
            if (taken > 0) {
                add(new Submission(taken == records.size() ? records : List.copyOf(records.subList(0, taken)), null));
            }
            return taken;
        } finally {
            lock.unlock();
        }
    }

    /** Takes all of it, whatever the capacity. */
    void add(Submission submission) {
        held.addAndGet(submission.records().size());
        putBack(submission);
    }

    void putBack(Submission submission) {
        lock.lock();
        try {
            boolean wasEmpty = isEmpty();
            queue.add(submission);
            queued.addAndGet(submission.records().size());
            if (wasEmpty || isBatchReady()) {
                changed.signalAll();
            }
        } finally {
            lock.unlock();
        }
    }

    /** The oldest submissions, up to a full batch. */
    SinkBatch take(boolean withReceipts) {
        List<Submission> taken = new ArrayList<>();
        lock.lock();
        try {
            int size = 0;
            for (Iterator<Submission> oldest = queue.iterator(); oldest.hasNext() && size < SinkBatch.MAX_RECORDS; ) {
                Submission next = oldest.next();
                if (withReceipts || next.receipt() == null) {
                    oldest.remove();
                    taken.add(next);
                    size += next.records().size();
                }
            }
            queued.addAndGet(-size);
        } finally {
            lock.unlock();
        }
        SinkBatch batch = new SinkBatch();
        for (Submission submission : taken) {
            batch.records().addAll(submission.records());
            Optional.ofNullable(submission.receipt()).ifPresent(batch.receipts()::add);
        }
        return batch;
    }

    /** Records that were taken no longer need memory. */
    void done(int records) {
        held.addAndGet(-records);
    }

    /** Waits until the condition holds or the time is up. Whoever makes it true by other means calls {@link #wake}. */
    void waitUntil(BooleanSupplier condition, long timeoutNanos) throws InterruptedException {
        lock.lock();
        try {
            long left = timeoutNanos;
            while (left > 0 && !condition.getAsBoolean()) {
                left = changed.awaitNanos(left);
            }
        } finally {
            lock.unlock();
        }
    }

    void wake() {
        lock.lock();
        try {
            changed.signalAll();
        } finally {
            lock.unlock();
        }
    }
}
