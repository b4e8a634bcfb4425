package io.pathdelay.core.internal;

import static java.util.Objects.requireNonNull;

import io.pathdelay.core.Registration;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.pipeline.DelaySink;
import io.pathdelay.core.pipeline.Receipt;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.status.Tally;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The bounded queue in front of one sink. With a disk queue, records move there while the sink is away or behind. */
final class SinkQueue {
    /** While the sink is away, a crash loses at most this much. */
    private static final long SPILL_INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** What becomes of a record that enters the queue, unless it is still pending. */
    record Outcomes(Counter written, Counter refused, Counter dropped) {}

    private final String name;
    private final Outcomes outcomes;
    private final Tally tally;
    private final Submissions memory;
    private final PendingRecords pending;
    private volatile boolean closed;
    private volatile @Nullable SinkWriter writer;
    private long lastSpillNanos = System.nanoTime();

    SinkQueue(String name, Outcomes outcomes, int capacity, Tally tally, @Nullable DiskQueue disk) {
        this.name = name;
        this.outcomes = outcomes;
        this.tally = tally;
        List.of(outcomes.written(), outcomes.refused(), outcomes.dropped()).forEach(counter -> tally.add(counter, 0));
        this.memory = new Submissions(capacity);
        this.pending = new PendingRecords(memory, disk, outcomes, tally);
    }

    void resize(int records) {
        memory.resize(records);
    }

    boolean hasRoom() {
        return memory.held() < memory.capacity() / 2;
    }

    void offer(List<DelayRecord> records) {
        int dropped = records.size() - (closed ? 0 : memory.offer(records));
        if (dropped > 0) {
            tally.add(outcomes.dropped(), dropped);
        }
    }

    /** Takes all of the records, whatever the capacity. They never go to disk, for their sender keeps them. */
    Receipt submit(List<DelayRecord> records) {
        if (records.isEmpty()) {
            return Receipt.State.DONE;
        }
        AtomicReference<Receipt> receipt =
                new AtomicReference<>(() -> closed ? Receipt.State.LOST : Receipt.State.PENDING);
        memory.add(new Submissions.Submission(records, receipt));
        return () -> requireNonNull(receipt.get()).state();
    }

    void requireFree() {
        if (writer != null) {
            throw new IllegalStateException("Only one " + name + " can be installed at a time; uninstall the other");
        }
    }

    synchronized Registration attach(DelaySink sink) {
        requireFree();
        SinkWriter started = new SinkWriter(name, sink, memory, pending);
        writer = started;
        started.start();
        return () -> detach(started);
    }

    /** Called often, from one thread. */
    void spillIfNeeded() {
        SinkWriter current = writer;
        boolean due = System.nanoTime() - lastSpillNanos >= SPILL_INTERVAL_NANOS;
        if (due && (current == null || current.isStalled())) {
            lastSpillNanos = System.nanoTime();
            pending.spill();
        }
        // Senders that can wait stop at half, so only a burst from those that cannot gets this far.
        if (due || pending.diskProblem().isEmpty()) {
            while (memory.held() > memory.capacity() / 4 * 3 && pending.spill()) {
                lastSpillNanos = System.nanoTime();
            }
        }
    }

    /** Ends the writer, if any, and moves the rest to disk. Returns how many records are in neither place. */
    synchronized int close() {
        SinkWriter current = writer;
        if (current != null) {
            detach(current);
        }
        closed = true;
        pending.saveCurrent();
        boolean moved = true;
        while (moved) {
            moved = pending.spill();
        }
        return memory.held();
    }

    PartStatus status() {
        long onDisk = pending.onDisk();
        SinkWriter current = writer;
        Optional<String> failure =
                current == null ? Optional.of("no " + name + " is running; check bundle:diag") : current.failure();
        List<String> causes =
                Stream.concat(failure.stream(), pending.diskProblem().stream()).toList();
        String summary = memory.held() + " of at most " + memory.capacity() + " records wait"
                + (onDisk == 0 ? "" : " in memory, and " + onDisk + " on disk")
                + (causes.isEmpty() ? "" : ": " + String.join("; ", causes));
        return new PartStatus(
                name + " queue",
                causes.isEmpty() && hasRoom() && onDisk == 0 ? PartStatus.State.OK : PartStatus.State.WARNING,
                summary,
                Map.of(name + "PendingRecords", memory.held() + onDisk));
    }

    private synchronized void detach(SinkWriter ending) {
        if (ending.equals(writer)) {
            ending.stop();
            writer = null;
        }
    }
}
