package io.pathdelay.store.duckdb;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The periods in which a roll-up does not hold. Everywhere else it equals the records.
 *
 * <p>Whatever adds or removes records adds gaps in the same transaction. Making a period removes just the gaps that its
 * own snapshot saw, so a write that ran beside it leaves one. No lock is needed, and no crash can part the two.
 */
final class Gaps {
    /** Beyond this many, a query reads the records. */
    private static final int MOST_READ = 20_000;

    record Gap(Rollup rollup, long from) {
        Span span() {
            return new Span(from, from + rollup.period());
        }
    }

    private Gaps() {}

    /** A gap may be filled once all its rows are due. One whose only row is never due stays. */
    static void prepare(Connection connection) throws SQLException {
        Sql.execute(
                connection, "CREATE TABLE IF NOT EXISTS gaps (rollup_table VARCHAR, from_ms BIGINT, due_ms BIGINT)");
    }

    /** Opens gaps at the times in the first column of a query. */
    static void open(Connection connection, List<Rollup> rollups, Sql times, long dueMillis) throws SQLException {
        String periods = rollups.stream()
                .map(rollup -> "('" + rollup.table() + "', " + rollup.period() + ")")
                .collect(Collectors.joining(", "));
        String touched = "SELECT DISTINCT t - t % " + Rollup.SHORTEST_PERIOD + " AS t FROM (" + times.text()
                + ") times(t) WHERE t >= 0";
        new Sql(
                        "INSERT INTO gaps SELECT DISTINCT name, t - t % period, " + dueMillis + " FROM (" + touched
                                + "), (VALUES " + periods + ") rollups(name, period)",
                        times.parameters())
                .update(connection);
    }

    static void close(Connection connection, Gap gap) throws SQLException {
        Sql.of(
                        "DELETE FROM gaps WHERE rollup_table = ? AND from_ms = ?",
                        gap.rollup().table(),
                        gap.from())
                .update(connection);
    }

    /** @param dueMillis null to leave the period to the records until they change */
    static void keep(Connection connection, Gap gap, @Nullable Long dueMillis) throws SQLException {
        Sql.of("INSERT INTO gaps VALUES (?, ?, " + dueMillis + ")", gap.rollup().table(), gap.from())
                .update(connection);
    }

    /** The newest gaps that are due. The present period is still being written, however quiet it is. */
    static List<Gap> due(Connection connection, Rollup rollup, long nowMillis) throws SQLException {
        return Sql.of(
                        "SELECT from_ms FROM gaps WHERE rollup_table = ? AND from_ms <> ? GROUP BY ALL HAVING max(due_ms) <= ? ORDER BY from_ms DESC LIMIT 1000",
                        rollup.table(),
                        nowMillis - nowMillis % rollup.period(),
                        nowMillis)
                .query(connection, row -> new Gap(rollup, row.getLong(1)));
    }

    /** In order of time. */
    static List<Span> within(Connection connection, Rollup rollup, Span span) throws SQLException {
        List<Span> gaps = Sql.of(
                        "SELECT DISTINCT from_ms FROM gaps WHERE rollup_table = ? AND from_ms > ? AND from_ms < ? ORDER BY 1 LIMIT "
                                + MOST_READ,
                        rollup.table(),
                        span.from() - rollup.period(),
                        span.to())
                .query(connection, row -> new Gap(rollup, row.getLong(1)).span());
        return gaps.size() < MOST_READ ? gaps : List.of(span);
    }
}
