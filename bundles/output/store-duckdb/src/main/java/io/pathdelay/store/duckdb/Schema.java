package io.pathdelay.store.duckdb;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;

/** The tables and their version. A new dimension gets its columns by itself; any other change needs a migration. */
final class Schema {
    private interface Migration {
        void apply(Connection connection) throws SQLException;
    }

    /** The one at index i turns format i into format i + 1. An empty database has format 0. */
    private static final List<Migration> MIGRATIONS = List.of(Schema::addRecords, Schema::addTotals);

    static final int VERSION = MIGRATIONS.size();

    private Schema() {}

    /** All in one transaction, so that a migration that is cut short leaves the old format whole. */
    static void prepare(Connection connection) throws SQLException {
        connection.setAutoCommit(false);
        Sql.execute(connection, "CREATE TABLE IF NOT EXISTS format AS SELECT 0 AS version");
        long found = Sql.of("SELECT max(version) FROM format").number(connection);
        if (found > VERSION) {
            throw new SQLException("it has format " + found + ", and this Path Delay reads up to format " + VERSION
                    + "; upgrade Path Delay or choose another folder");
        }
        for (int version = (int) found; version < VERSION; version++) {
            MIGRATIONS.get(version).apply(connection);
            Sql.of("UPDATE format SET version = ?", version + 1).update(connection);
        }
        RecordTables.defineView(connection);
        for (Rollup rollup : Rollup.ALL) {
            prepare(connection, rollup);
        }
        connection.commit();
        connection.setAutoCommit(true);
    }

    /** Format 1, that of release 0.1.0. */
    private static void addRecords(Connection connection) throws SQLException {
        Imports.prepare(connection);
        RecordTables.prepare(connection);
        StaleRollups.prepare(connection);
    }

    /** Format 2. Only the analysis needed the roll-up of flows by five minutes, and it reads totals now. */
    private static void addTotals(Connection connection) throws SQLException {
        Writes.prepare(connection);
        BlockTables.prepare(connection);
        Sql.execute(connection, "DROP TABLE IF EXISTS flows_5m; DELETE FROM gaps WHERE rollup_table = 'flows_5m'");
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
            StaleRollups.mark(connection, List.of(rollup), Sql.of("true"), 0);
        } else {
            for (String column : missing) {
                Sql.execute(connection, "ALTER TABLE " + rollup.table() + " ADD COLUMN " + column);
            }
        }
    }
}
