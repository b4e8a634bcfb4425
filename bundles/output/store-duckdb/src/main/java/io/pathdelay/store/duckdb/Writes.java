package io.pathdelay.store.duckdb;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A row for each write whose records are still there. It says whether they are in the stored totals yet, and changes in
 * the same transaction as those, so every record counts exactly once whenever a crash comes.
 */
final class Writes {
    /** @param written identifies it, and is in each of its records */
    record Write(long written, @Nullable String importId, long records) {}

    private Writes() {}

    /** The records that are already there have no totals yet. */
    static void prepare(Connection connection) throws SQLException {
        Sql.execute(connection, """
                CREATE TABLE writes (written BIGINT, import_id VARCHAR, records BIGINT, fingerprint BIGINT, totalled BOOLEAN);
                INSERT INTO writes
                SELECT written, any_value(import_id), count(*), NULL, false FROM records GROUP BY written ORDER BY written
                """);
    }

    /** False if its time is taken, as it can be after the clock was set back. */
    static boolean add(Connection connection, Write write, long fingerprint) throws SQLException {
        String insert = """
                INSERT INTO writes SELECT $1::BIGINT, $2::VARCHAR, $3::BIGINT, $4::BIGINT, false
                WHERE NOT EXISTS (FROM writes WHERE written = $1)
                """;
        return Sql.of(insert, write.written(), write.importId(), write.records(), fingerprint)
                        .update(connection)
                > 0;
    }

    /** Of the last few live writes. */
    static List<Long> lastFingerprints(Connection connection) throws SQLException {
        return Sql.of("SELECT fingerprint FROM writes WHERE import_id IS NULL ORDER BY written DESC LIMIT 8")
                .numbers(connection);
    }

    /** The newest first. */
    static List<Write> untotalled(Connection connection, int limit) throws SQLException {
        return Sql.of(
                        "SELECT written, import_id, records FROM writes WHERE NOT totalled ORDER BY written DESC LIMIT ?",
                        limit)
                .query(connection, row -> new Write(row.getLong(1), row.getString(2), row.getLong(3)));
    }

    static boolean areUntotalled(Connection connection, Collection<Long> writes) throws SQLException {
        return Sql.of("SELECT count(*) FROM writes WHERE NOT totalled AND " + among(writes))
                        .number(connection)
                == writes.size();
    }

    /** A condition for the records that are in neither the stored totals nor these writes; empty if there are none. */
    static Optional<String> untotalledBut(Connection connection, Collection<Long> writes) throws SQLException {
        String rest = "FROM writes WHERE NOT totalled AND NOT (" + among(writes) + ")";
        return Sql.of("SELECT min(written), max(written) " + rest + " HAVING count(*) > 0")
                .query(connection, row -> between(row.getLong(1), row.getLong(2)))
                .stream()
                .findFirst()
                .map(bounds -> bounds + " AND written IN (SELECT written " + rest + ")");
    }

    static long untotalledRecordsBut(Connection connection, Collection<Long> writes) throws SQLException {
        return Sql.of("SELECT sum(records)::BIGINT FROM writes WHERE NOT totalled AND NOT (" + among(writes) + ")")
                .number(connection);
    }

    /** When the oldest live records without totals were written, or the given time if that is earlier. */
    static long totalledBefore(Connection connection, long latest) throws SQLException {
        return Sql.of("SELECT least(min(written), ?) FROM writes WHERE NOT totalled AND import_id IS NULL", latest)
                .number(connection);
    }

    static void markTotalled(Connection connection, Collection<Long> writes) throws SQLException {
        Sql.of("UPDATE writes SET totalled = true WHERE " + among(writes)).update(connection);
    }

    /** A condition for the rows of these writes. The bounds let DuckDB skip the row groups of all others. */
    static String among(Collection<Long> writes) {
        if (writes.isEmpty()) {
            return "false";
        }
        return between(Collections.min(writes), Collections.max(writes)) + " AND written IN (SELECT unnest(" + writes
                + "::BIGINT[]))";
    }

    /** The unit of {@code written}. */
    static long micros(Instant time) {
        return TimeUnit.MILLISECONDS.toMicros(time.toEpochMilli());
    }

    private static String between(long first, long last) {
        return "written BETWEEN " + first + " AND " + last;
    }
}
