package io.pathdelay.store.duckdb;

import io.pathdelay.core.store.ImportEntry;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;

/** The entries of imported files. An entry's {@code written} is that of its last change or record. */
final class Imports {
    private Imports() {}

    static void prepare(Connection connection) throws SQLException {
        Sql.execute(connection, """
                CREATE TABLE imports (written BIGINT, id VARCHAR, bytes BIGINT, name VARCHAR, reading VARCHAR,
                    imported_at BIGINT, complete BOOLEAN)
                """);
    }

    static long save(Connection connection, ImportEntry entry, long written) throws SQLException {
        delete(connection, entry.id());
        return Sql.of(
                        "INSERT INTO imports VALUES (?, ?, ?, ?, ?, ?, ?)",
                        written,
                        entry.id(),
                        entry.bytes(),
                        entry.name(),
                        entry.reading(),
                        entry.importedAt().toEpochMilli(),
                        entry.complete())
                .update(connection);
    }

    static void touch(Connection connection, String id, long written) throws SQLException {
        Sql.of("UPDATE imports SET written = ? WHERE id = ?", written, id).update(connection);
    }

    static List<ImportEntry> list(Connection connection) throws SQLException {
        return Sql.of("FROM imports ORDER BY imported_at DESC LIMIT " + ImportEntry.MAX_LISTED)
                .query(
                        connection,
                        row -> new ImportEntry(
                                row.getString("id"),
                                row.getLong("bytes"),
                                row.getString("name"),
                                row.getString("reading"),
                                Instant.ofEpochMilli(row.getLong("imported_at")),
                                row.getBoolean("complete")));
    }

    static long delete(Connection connection, String id) throws SQLException {
        return Sql.of("DELETE FROM imports WHERE id = ?", id).update(connection);
    }
}
