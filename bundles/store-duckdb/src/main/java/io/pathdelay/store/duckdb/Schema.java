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
        // "written" is in microseconds since the epoch, and differs from one write to the next.
        Sql.execute(connection, """
                CREATE TABLE IF NOT EXISTS records (written BIGINT, import_id VARCHAR);
                CREATE TABLE IF NOT EXISTS imports (written BIGINT, id VARCHAR, bytes BIGINT, name VARCHAR,
                    reading VARCHAR, imported_at BIGINT, complete BOOLEAN)
                """);
        List<String> present = Sql.of("DESCRIBE records").query(connection, row -> row.getString(1));
        for (Column column : Columns.ALL) {
            if (!present.contains(column.name())) {
                Sql.execute(connection, "ALTER TABLE records ADD COLUMN " + column.name() + " " + column.type());
            }
        }
        connection.commit();
        connection.setAutoCommit(true);
    }
}
