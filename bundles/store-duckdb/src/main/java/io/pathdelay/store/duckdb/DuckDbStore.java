package io.pathdelay.store.duckdb;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.store.DelayQuery;
import io.pathdelay.core.store.DelayRow;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.ImportEntry;
import io.pathdelay.core.store.Page;
import io.pathdelay.core.store.RecordQuery;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.store.TimeRange;
import io.pathdelay.core.text.Text;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Keeps records in DuckDB. Writes take turns, each in one transaction; queries and deletions run beside them. */
final class DuckDbStore implements DelayStore {
    /** A commit can fail after it has reached the disk, so the retry has to look. */
    private record Doubt(List<DelayRecord> records, long written) {}

    private final Database database;
    private final Queries queries;
    private final Clock clock;
    private final AtomicLong lastWritten = new AtomicLong();
    private final Object writing = new Object();

    /** Two transactions that delete the same row would conflict. */
    private final Object deleting = new Object();

    private @Nullable Doubt liveDoubt;
    private @Nullable Doubt importDoubt;
    private volatile @Nullable String writeFailure;

    DuckDbStore(Database database, Queries queries, Clock clock) {
        this.database = database;
        this.queries = queries;
        this.clock = clock;
    }

    @Override
    public int write(List<DelayRecord> records) throws StoreException {
        Batch batch = new Batch(records);
        synchronized (writing) {
            Doubt earlier = liveDoubt;
            liveDoubt = attempt(records, earlier);
            insert(batch, liveDoubt, earlier, null);
            liveDoubt = null;
        }
        return batch.refused();
    }

    @Override
    public int writeImported(String importId, List<DelayRecord> records) throws StoreException {
        Batch batch = new Batch(records);
        synchronized (writing) {
            Doubt earlier = importDoubt;
            importDoubt = attempt(records, earlier);
            insert(batch, importDoubt, earlier, importId);
            importDoubt = null;
        }
        return batch.refused();
    }

    @Override
    public Page<DelayRow> aggregate(DelayQuery query) throws StoreException {
        return new Aggregation(query).run(queries);
    }

    @Override
    public Page<DelayRecord> records(RecordQuery query) throws StoreException {
        Conditions conditions = new Conditions();
        String sql = "FROM records WHERE " + conditions.of(query.selection())
                + (query.suspectOnly() ? " AND suspicion IS NOT NULL" : "")
                + " ORDER BY time_ms DESC LIMIT " + (query.limit() + 1);
        return Page.first(query.limit(), queries.run(conditions.sql(sql), Columns::record));
    }

    @Override
    public Optional<TimeRange> extent() throws StoreException {
        Sql sql = Sql.of("SELECT min(time_ms), max(time_ms) FROM records HAVING count(*) > 0");
        return queries.run(sql, row -> TimeRange.ofMillis(row.getLong(1), row.getLong(2) + 1)).stream()
                .findFirst();
    }

    @Override
    public void saveImport(ImportEntry entry) throws StoreException {
        Sql insert = Sql.of(
                "INSERT INTO imports VALUES (?, ?, ?, ?, ?, ?, ?)",
                nextWritten(),
                entry.id(),
                entry.bytes(),
                entry.name(),
                entry.reading(),
                entry.importedAt().toEpochMilli(),
                entry.complete());
        change(Sql.of("DELETE FROM imports WHERE id = ?", entry.id()), insert);
    }

    @Override
    public List<ImportEntry> imports() throws StoreException {
        return queries.run(
                Sql.of("FROM imports ORDER BY imported_at DESC LIMIT " + ImportEntry.MAX_LISTED),
                row -> new ImportEntry(
                        row.getString("id"),
                        row.getLong("bytes"),
                        row.getString("name"),
                        row.getString("reading"),
                        Instant.ofEpochMilli(row.getLong("imported_at")),
                        row.getBoolean("complete")));
    }

    @Override
    public void deleteImport(String importId) throws StoreException {
        change(
                Sql.of("DELETE FROM records WHERE import_id = ?", importId),
                Sql.of("DELETE FROM imports WHERE id = ?", importId));
    }

    /** Removes what was written longer ago than that, an import only as a whole. Returns the number of records. */
    long expire(Duration retention) throws StoreException {
        long cutoff = micros(clock.instant().minus(retention));
        return change(
                Sql.of(
                        "DELETE FROM records WHERE written < $1 AND (import_id IS NULL"
                                + " OR import_id NOT IN (SELECT id FROM imports WHERE written >= $1))",
                        cutoff),
                Sql.of("DELETE FROM imports WHERE written < ?", cutoff));
    }

    /** Why the last write failed, if it did. */
    Optional<String> writeFailure() {
        return Optional.ofNullable(writeFailure);
    }

    private Doubt attempt(List<DelayRecord> records, @Nullable Doubt earlier) {
        return earlier != null && earlier.records().equals(records) ? earlier : new Doubt(records, nextWritten());
    }

    private void insert(Batch batch, Doubt attempt, @Nullable Doubt earlier, @Nullable String importId)
            throws StoreException {
        if (batch.records().isEmpty()) {
            return;
        }
        boolean retry = earlier != null && earlier.written() == attempt.written();
        try {
            database.transaction(connection -> {
                if (!retry || !holds(connection, attempt.written())) {
                    database.batches().insert(connection, batch, attempt.written(), importId);
                }
                return importId == null
                        ? 0L
                        : Sql.of("UPDATE imports SET written = ? WHERE id = ?", nextWritten(), importId)
                                .update(connection);
            });
            writeFailure = null;
        } catch (StoreException e) {
            writeFailure = "Cannot write: " + Text.causeOf(e);
            throw e;
        }
    }

    private static boolean holds(Connection connection, long written) throws SQLException {
        return !Sql.of("SELECT 1 FROM records WHERE written = ? LIMIT 1", written)
                .query(connection, row -> true)
                .isEmpty();
    }

    /** Runs both in one transaction, and returns how many rows the first one changed. */
    private long change(Sql first, Sql second) throws StoreException {
        synchronized (deleting) {
            return database.transaction(connection -> {
                long rows = first.update(connection);
                second.update(connection);
                return rows;
            });
        }
    }

    private long nextWritten() {
        long now = micros(clock.instant());
        return lastWritten.updateAndGet(last -> Math.max(last + 1, now));
    }

    private static long micros(Instant time) {
        return TimeUnit.MILLISECONDS.toMicros(time.toEpochMilli());
    }
}
