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
import io.pathdelay.core.totals.TotalsQuery;
import io.pathdelay.core.totals.TotalsSeries;
import io.pathdelay.core.totals.TotalsStore;
import java.sql.SQLException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Keeps records and their totals in DuckDB. Writes take turns; queries and deletions run beside them. */
final class DuckDbStore implements DelayStore, TotalsStore {
    private static final long FIRST_LOOK_MILLIS = 10_000;

    private final Database database;
    private final Queries queries;
    private final Clock clock;
    private final UnsavedTotals unsaved;
    private final RecordWriter writer;
    private final Deletions deletions;

    DuckDbStore(Database database, Queries queries, Clock clock) {
        this.database = database;
        this.queries = queries;
        this.clock = clock;
        this.unsaved = new UnsavedTotals(clock);
        this.writer = new RecordWriter(database, unsaved, clock);
        this.deletions = new Deletions(database, clock);
    }

    @Override
    public int write(List<DelayRecord> records) throws StoreException {
        return writer.write(null, records);
    }

    @Override
    public int writeImported(String importId, List<DelayRecord> records) throws StoreException {
        return writer.write(importId, records);
    }

    @Override
    public Page<DelayRow> aggregate(DelayQuery query) throws StoreException {
        return queries.inSnapshot(session -> Aggregation.run(query, session));
    }

    @Override
    public List<TotalsSeries> totals(TotalsQuery query) throws StoreException {
        return totals(List.of(query)).get(0);
    }

    @Override
    public List<List<TotalsSeries>> totals(List<TotalsQuery> asked) throws StoreException {
        return TotalsQueries.run(asked, queries, unsaved);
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
                String sql = "SELECT " + Columns.RECORD + " FROM records WHERE " + span.condition() + " AND " + where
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
        database.change(connection -> Imports.save(connection, entry, Writes.micros(clock.instant())));
    }

    @Override
    public List<ImportEntry> imports() throws StoreException {
        return database.run(Imports::list);
    }

    @Override
    public void deleteImport(String importId) throws StoreException {
        deletions.deleteImport(importId);
        unsaved.removeImport(importId);
    }

    Deletions deletions() {
        return deletions;
    }

    UnsavedTotals unsaved() {
        return unsaved;
    }

    /** Why the last write failed, if it did. */
    Optional<String> writeFailure() {
        return writer.failure();
    }

    private static Optional<TimeRange> extent(Queries.Session session) throws SQLException {
        return RecordTables.extent(session.connection())
                .query(session.connection(), row -> TimeRange.ofMillis(row.getLong(1), row.getLong(2) + 1))
                .stream()
                .findFirst();
    }
}
