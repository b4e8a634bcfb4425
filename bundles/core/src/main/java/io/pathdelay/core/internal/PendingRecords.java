package io.pathdelay.core.internal;

import static java.util.Objects.requireNonNull;

import io.pathdelay.core.WarningLog;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.pipeline.Receipt;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.Tally;
import io.pathdelay.core.text.Text;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The records that one sink has yet to take, in memory and on disk, and the count of what became of the others. */
final class PendingRecords {
    static final Counter RESTORED =
            Counter.of("storeRestoredRecords", "Records that were waiting on disk at the start");

    private static final Logger LOG = LoggerFactory.getLogger(PendingRecords.class);

    private final Submissions memory;
    private final @Nullable DiskQueue disk;
    private final SinkQueue.Outcomes outcomes;
    private final Tally tally;
    private final WarningLog warnings = new WarningLog(LOG);

    /** Stays until it has been written, also from one sink to the next. */
    private @Nullable SinkBatch current;

    private boolean diskIsNext;
    private volatile @Nullable String diskFailure;

    PendingRecords(Submissions memory, @Nullable DiskQueue disk, SinkQueue.Outcomes outcomes, Tally tally) {
        this.memory = memory;
        this.disk = disk;
        this.outcomes = outcomes;
        this.tally = tally;
        if (disk != null) {
            tally.add(RESTORED, disk.records());
        }
    }

    long onDisk() {
        return disk == null ? 0 : disk.records();
    }

    boolean hasWaitingOnDisk() {
        return disk != null && disk.hasWaiting();
    }

    Optional<String> diskProblem() {
        return Optional.ofNullable(diskFailure).or(() -> disk == null ? Optional.empty() : disk.unread());
    }

    /** The batch to write; null if there is none. Memory and disk take turns, so a backlog never hides the present. */
    synchronized @Nullable SinkBatch next(boolean alsoFromDisk) {
        if (current == null) {
            boolean fromDisk = alsoFromDisk && hasWaitingOnDisk() && (diskIsNext || memory.isEmpty());
            diskIsNext = !fromDisk;
            SinkBatch batch = fromDisk ? load(requireNonNull(disk)) : memory.take(true);
            current = batch.records().isEmpty() ? null : batch;
        }
        return current;
    }

    @SuppressWarnings("ReferenceEquality") // A sink that hung, and has been replaced, must not finish a batch again.
    synchronized void finish(SinkBatch batch, int refused, Receipt receipt) {
        if (batch != current) {
            return;
        }
        current = null;
        batch.segments().forEach(this::delete);
        if (batch.segments().isEmpty()) {
            memory.done(batch.records().size());
        }
        tally.add(outcomes.written(), batch.records().size() - refused);
        tally.add(outcomes.refused(), refused);
        batch.receipts().forEach(awaited -> awaited.set(receipt));
        diskFailure = null;
    }

    /** Copies the batch that a sink could not take to the disk, unless its senders keep it. */
    synchronized void saveCurrent() {
        SinkBatch batch = current;
        if (batch != null && batch.segments().isEmpty() && batch.receipts().isEmpty()) {
            save(batch.records()).ifPresent(batch.segments()::add);
        }
    }

    /** Moves one batch from memory to the disk. False if none was moved. */
    boolean spill() {
        if (disk == null) {
            return false;
        }
        List<DelayRecord> records = memory.take(false).records();
        if (records.isEmpty()) {
            return false;
        }
        Optional<DiskQueue.Segment> saved = Optional.empty();
        try {
            saved = save(records);
        } finally {
            saved.ifPresentOrElse(disk::release, () -> memory.putBack(new Submissions.Submission(records, null)));
            memory.wake();
        }
        return saved.isPresent();
    }

    private Optional<DiskQueue.Segment> save(List<DelayRecord> records) {
        if (disk == null) {
            return Optional.empty();
        }
        try {
            DiskQueue.Segment segment = disk.write(records);
            memory.done(records.size());
            diskFailure = null;
            return Optional.of(segment);
        } catch (IOException e) {
            diskFailure = "no more can wait on disk, because " + Text.causeOf(e);
            return Optional.empty();
        }
    }

    private SinkBatch load(DiskQueue from) {
        SinkBatch batch = new SinkBatch();
        while (batch.records().size() < SinkBatch.MAX_RECORDS) {
            DiskQueue.Segment segment = from.take();
            if (segment == null) {
                break;
            }
            try {
                batch.records().addAll(from.read(segment));
                batch.segments().add(segment);
            } catch (IOException | RuntimeException e) {
                warnings.warn(segment.records() + " waiting records are lost: " + Text.causeOf(e));
                tally.add(outcomes.dropped(), segment.records());
                delete(segment);
            } catch (OutOfMemoryError e) {
                from.release(segment);
                batch.segments().forEach(from::release);
                throw e;
            }
        }
        return batch;
    }

    private void delete(DiskQueue.Segment segment) {
        try {
            requireNonNull(disk).delete(segment);
        } catch (IOException e) {
            warnings.warn(
                    "Delete " + segment.file() + " before the next start, or it is stored again: " + Text.causeOf(e));
        }
    }
}
