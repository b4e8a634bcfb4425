package io.pathdelay.store.duckdb;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;

/** The tables. A new dimension gets its columns by itself; any other change needs a new version. */
final class Schema {
    static final int VERSION = 1;

    private Schema() {}

    static void prepare(Connection connection) throws SQLException {
        connection.setAutoCommit(false);
        Sql.execute(connection, "CREATE TABLE IF NOT EXISTS format AS SELECT " + VERSION + " AS version");
        int found = Sql.of("SELECT max(version) FROM format")
                .query(connection, row -> row.getInt(1))
                .get(0);
        if (found != VERSION) {
            throw new SQLException("it has format " + found + ", and this Path Delay reads format " + VERSION
                    + "; upgrade Path Delay or choose another folder");
        }
        Sql.execute(connection, """
                CREATE TABLE IF NOT EXISTS imports (written BIGINT, id VARCHAR, bytes BIGINT, name VARCHAR,
                    reading VARCHAR, imported_at BIGINT, complete BOOLEAN)
                """);
        RecordTables.prepare(connection);
        Gaps.prepare(connection);
        for (Rollup rollup : Rollup.ALL) {
            prepare(connection, rollup);
        }
        connection.commit();
        connection.setAutoCommit(true);
    }

    private static void prepare(Connection connection, Rollup rollup) throws SQLException {
        List<String> present = Sql.of("SELECT column_name FROM duckdb_columns() WHERE table_name = ?", rollup.table())
                .query(connection, row -> row.getString(1));
        List<String> missing = rollup.dimensions().stream()
                .flatMap(Columns::of)
                .filter(column -> !present.contains(column.name()))
                .map(column -> column.name() + " " + column.type())
                .toList();
        if (present.isEmpty()) {
            Sql.execute(
                    connection,
                    "CREATE TABLE " + rollup.table() + " (time_ms BIGINT, record_count BIGINT, packets BIGINT,"
                            + " sum_low BIGINT, sum_high BIGINT, min_ns BIGINT, max_ns BIGINT, "
                            + String.join(", ", missing) + ")");
            Gaps.open(connection, List.of(rollup), Sql.of("SELECT time_ms FROM records"), 0);
        } else {
            for (String column : missing) {
                Sql.execute(connection, "ALTER TABLE " + rollup.table() + " ADD COLUMN " + column);
            }
        }
    }
}
