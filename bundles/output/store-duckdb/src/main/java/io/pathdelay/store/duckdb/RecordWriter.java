package io.pathdelay.store.duckdb;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.text.Text;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes batches, one at a time and each in one transaction. */
final class RecordWriter {
    private final Database database;
    private final UnsavedTotals unsaved;
    private final Clock clock;
    private long lastWritten;

    /**
     * The fingerprints of live batches that are stored and may come again. A commit can fail after it has reached the
     * disk, and after a crash the queue repeats its last batches. Null until it is read, at the start or after a failure.
     */
    private @Nullable Set<Long> mayComeAgain;

    private volatile @Nullable String failure;

    RecordWriter(Database database, UnsavedTotals unsaved, Clock clock) {
        this.database = database;
        this.unsaved = unsaved;
        this.clock = clock;
    }

    /**
     * Returns how many records were refused.
     *
     * @param importId null for live records
     */
    int write(@Nullable String importId, List<DelayRecord> records) throws StoreException {
        Batch batch = new Batch(records);
        if (!batch.records().isEmpty()) {
            write(importId, batch);
        }
        return batch.refused();
    }

    /** Why the last write failed, if it did. */
    Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    private synchronized void write(@Nullable String importId, Batch batch) throws StoreException {
        try {
            Optional<Writes.Write> write = database.transaction(connection -> isStored(connection, importId, batch)
                    ? Optional.empty()
                    : Optional.of(insert(connection, batch, importId)));
            failure = null;
            write.ifPresent(done -> unsaved.handOver(done, batch.records()));
        } catch (StoreException e) {
            failure = "Cannot write: " + Text.causeOf(e);
            mayComeAgain = null;
            throw e;
        } finally {
            unsaved.expectNone();
        }
    }

    private boolean isStored(Connection connection, @Nullable String importId, Batch batch) throws SQLException {
        if (mayComeAgain == null) {
            mayComeAgain = Set.copyOf(Writes.lastFingerprints(connection));
        }
        return importId == null && mayComeAgain.contains(batch.fingerprint());
    }

    private Writes.Write insert(Connection connection, Batch batch, @Nullable String importId) throws SQLException {
        Writes.Write write;
        do {
            lastWritten = Math.max(lastWritten + 1, Writes.micros(clock.instant()));
            write = new Writes.Write(lastWritten, importId, batch.records().size());
        } while (!Writes.add(connection, write, batch.fingerprint()));
        unsaved.expect(write.written());
        database.batches().insert(connection, batch, write.written(), importId);
        long due = clock.millis() + Rollup.QUIET_AFTER_WRITE.toMillis();
        StaleRollups.mark(connection, Rollup.ALL, batch.periods(), due);
        if (importId != null) {
            Imports.touch(connection, importId, write.written());
        }
        return write;
    }
}
