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
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Keeps records in DuckDB. Writes take turns, each in one transaction; queries and deletions run beside them. */
final class DuckDbStore implements DelayStore {
    /** How long a period must have been left alone before it is rolled up. */
    private static final Duration QUIET_AFTER_WRITE = Duration.ofSeconds(15);

    /** Expiry comes back to the oldest period every minute. */
    private static final Duration QUIET_AFTER_EXPIRY = Duration.ofMinutes(2);

    private static final long FIRST_LOOK_MILLIS = 10_000;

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
        return queries.inSnapshot(session -> Aggregation.run(query, session));
    }

    @Override
    public Page<DelayRecord> records(RecordQuery query) throws StoreException {
        return queries.inSnapshot(session -> {
            Conditions conditions = new Conditions();
            String where = conditions.of(query.selection()) + (query.suspectOnly() ? " AND suspicion IS NOT NULL" : "");
            Span asked = Span.of(query.selection().range());
            long to = Math.min(
                    asked.to(), extent(session).map(TimeRange::toMillis).orElse(asked.from()));
            // The newest records lie last, so one scan of a long range would sort its way through all of them.
            List<DelayRecord> found = new ArrayList<>();
            for (long length = FIRST_LOOK_MILLIS; to > asked.from() && found.size() <= query.limit(); length *= 16) {
                Span span = new Span(Math.max(asked.from(), to - length), to);
                String sql = "FROM records WHERE " + span.condition() + " AND " + where
                        + " ORDER BY time_ms DESC LIMIT " + (query.limit() + 1);
                found.addAll(session.query(conditions.sql(sql), Columns::record));
                to = span.from();
            }
            return Page.first(query.limit(), found);
        });
    }

    @Override
    public Optional<TimeRange> extent() throws StoreException {
        return queries.inSnapshot(DuckDbStore::extent);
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
        change(connection -> {
            Sql.of("DELETE FROM imports WHERE id = ?", entry.id()).update(connection);
            return insert.update(connection);
        });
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
        change(connection -> {
            delete(connection, id -> id + " = $1", importId, QUIET_AFTER_WRITE);
            return Sql.of("DELETE FROM imports WHERE id = ?", importId).update(connection);
        });
    }

    /** Removes what was written longer ago than that, an import only as a whole. Returns the number of records. */
    long expire(Duration retention) throws StoreException {
        long cutoff = micros(clock.instant().minus(retention));
        UnaryOperator<String> expired = id -> "written < $1 AND (" + id + " IS NULL OR " + id
                + " NOT IN (SELECT id FROM imports WHERE written >= $1))";
        return change(connection -> {
            long records = delete(connection, expired, cutoff, QUIET_AFTER_EXPIRY);
            Sql.of("DELETE FROM imports WHERE written < ?", cutoff).update(connection);
            return records;
        });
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
                    Gaps.open(connection, Rollup.ALL, batch.times(), clock.millis() + QUIET_AFTER_WRITE.toMillis());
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

    private static Optional<TimeRange> extent(Queries.Session session) throws SQLException {
        return session
                .query(
                        RecordTables.extent(session.connection()),
                        row -> TimeRange.ofMillis(row.getLong(1), row.getLong(2) + 1))
                .stream()
                .findFirst();
    }

    private long delete(Connection connection, UnaryOperator<String> condition, Object parameter, Duration quiet)
            throws SQLException {
        Sql times = Sql.of("SELECT time_ms FROM records WHERE " + condition.apply(RecordTables.IMPORT_ID), parameter);
        Gaps.open(connection, Rollup.ALL, times, clock.millis() + quiet.toMillis());
        return RecordTables.delete(connection, condition, parameter);
    }

    private long change(Database.Work<Long> work) throws StoreException {
        synchronized (deleting) {
            return database.transaction(work);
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
