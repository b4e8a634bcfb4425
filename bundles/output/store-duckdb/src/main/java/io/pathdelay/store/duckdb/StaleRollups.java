package io.pathdelay.store.duckdb;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.duckdb.DuckDBAppender;
import org.jspecify.annotations.Nullable;

/**
 * The periods in which a roll-up differs from the records, so that queries must read those.
 *
 * <p>Whatever adds or removes records adds a row that marks their periods as stale, in the same transaction. A period is
 * rolled up again once its latest {@code due_ms} has passed; a null there means that it is not worth rolling up. Rolling
 * up removes only the rows that its own snapshot saw, so a write that ran beside it leaves the period stale.
 */
final class StaleRollups {
    /** With more stale periods than this, a query reads only records. */
    private static final int MOST_READ = 20_000;

    record Period(Rollup rollup, long from) {
        Span span() {
            return new Span(from, from + rollup.period());
        }
    }

    private StaleRollups() {}

    static void prepare(Connection connection) throws SQLException {
        Sql.execute(
                connection, "CREATE TABLE IF NOT EXISTS gaps (rollup_table VARCHAR, from_ms BIGINT, due_ms BIGINT)");
    }

    /** Marks the periods that hold these times. */
    static void mark(Connection connection, List<Rollup> rollups, Collection<Long> times, long dueMillis)
            throws SQLException {
        try (DuckDBAppender rows = Sql.appender(connection, "gaps")) {
            for (Rollup rollup : rollups) {
                Set<Long> starts = times.stream()
                        .filter(time -> time >= 0)
                        .map(time -> time - time % rollup.period())
                        .collect(Collectors.toSet());
                for (long start : starts) {
                    rows.beginRow()
                            .append(rollup.table())
                            .append(start)
                            .append(dueMillis)
                            .endRow();
                }
            }
            rows.flush();
        }
    }

    /** Marks the periods of the records that meet a condition. */
    static void mark(Connection connection, List<Rollup> rollups, Sql condition, long dueMillis) throws SQLException {
        String query = "SELECT DISTINCT time_ms - time_ms % " + Rollup.SHORTEST_PERIOD + " FROM records WHERE "
                + condition.text();
        mark(connection, rollups, new Sql(query, condition.parameters()).numbers(connection), dueMillis);
    }

    static void clear(Connection connection, Period period) throws SQLException {
        Sql.of(
                        "DELETE FROM gaps WHERE rollup_table = ? AND from_ms = ?",
                        period.rollup().table(),
                        period.from())
                .update(connection);
    }

    /** @param dueMillis null to leave the period to the records until they change */
    static void postpone(Connection connection, Period period, @Nullable Long dueMillis) throws SQLException {
        clear(connection, period);
        Sql.of("INSERT INTO gaps VALUES (?, ?, ?)", period.rollup().table(), period.from(), dueMillis)
                .update(connection);
    }

    /** The newest periods that are due. The present one is still being written, however quiet it is. */
    static List<Period> due(Connection connection, Rollup rollup, long nowMillis) throws SQLException {
        String query = """
                SELECT from_ms FROM gaps WHERE rollup_table = ? AND from_ms <> ?
                GROUP BY ALL HAVING max(due_ms) <= ? ORDER BY from_ms DESC LIMIT 1000
                """;
        return Sql.of(query, rollup.table(), nowMillis - nowMillis % rollup.period(), nowMillis)
                .query(connection, row -> new Period(rollup, row.getLong(1)));
    }

    /** In order of time. */
    static List<Span> within(Connection connection, Rollup rollup, Span span) throws SQLException {
        String query = """
                SELECT DISTINCT from_ms FROM gaps WHERE rollup_table = ? AND from_ms > ? AND from_ms < ?
                ORDER BY from_ms LIMIT ?
                """;
        List<Span> stale = Sql.of(query, rollup.table(), span.from() - rollup.period(), span.to(), MOST_READ)
                .query(connection, row -> new Period(rollup, row.getLong(1)).span());
        return stale.size() < MOST_READ ? stale : List.of(span);
    }
}
