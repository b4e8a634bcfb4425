package io.pathdelay.store.duckdb;

import io.pathdelay.core.Registration;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.totals.TotalsLevel;
import io.pathdelay.core.totals.packed.BlockStep;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;

/** Removes imports, and what has passed its retention. */
final class Deletions {
    /** Expiry comes back to the oldest period every minute, so that period is not rolled up again meanwhile. */
    private static final Duration QUIET_AFTER_EXPIRY = Duration.ofMinutes(2);

    private final Database database;
    private final Clock clock;

    Deletions(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    void deleteImport(String importId) throws StoreException {
        change(connection -> {
            deleteRecords(connection, Sql.of("import_id = $1", importId), Rollup.QUIET_AFTER_WRITE);
            deleteTotals(connection, Sql.of("import_id = $1", importId));
            return Imports.delete(connection, importId);
        });
    }

    /**
     * Removes the records that were written longer ago than that, and returns their number. Live records stay until they
     * are in the totals. An import goes as a whole, and with its totals, or importing its file again would count twice.
     */
    long expireRecords(Duration retention) throws StoreException {
        long cutoff = cutoff(retention);
        return change(connection -> {
            String ofOldImports = "written < $1 AND import_id IS NOT NULL"
                    + " AND import_id NOT IN (SELECT id FROM imports WHERE written >= $1)";
            Sql live = Sql.of("written < $1 AND import_id IS NULL", Writes.totalledBefore(connection, cutoff));
            long records = deleteRecords(connection, live, QUIET_AFTER_EXPIRY)
                    + deleteRecords(connection, Sql.of(ofOldImports, cutoff), QUIET_AFTER_EXPIRY);
            deleteTotals(connection, Sql.of(ofOldImports, cutoff));
            Sql.of("DELETE FROM imports WHERE written < ?", cutoff).update(connection);
            return records;
        });
    }

    /** Removes a node's hour of live totals once its last record was written longer ago than that. */
    void expireTotals(Duration retention) throws StoreException {
        change(connection -> deleteTotals(connection, Sql.of("written < $1 AND import_id IS NULL", cutoff(retention))));
    }

    long recordsOlderThan(Duration retention) throws StoreException {
        return database.run(
                Sql.of("SELECT sum(records)::BIGINT FROM writes WHERE written < ?", cutoff(retention))::number);
    }

    long hoursOfTotalsOlderThan(Duration retention) throws StoreException {
        String table = BlockTables.merged(TotalsLevel.INTERFACES, BlockStep.HOUR);
        String query = "SELECT count(DISTINCT hour_ms) FROM " + table + " WHERE written < ? AND import_id IS NULL";
        return database.run(Sql.of(query, cutoff(retention))::number);
    }

    private long deleteRecords(Connection connection, Sql condition, Duration quiet) throws SQLException {
        if (condition.after("DELETE FROM writes WHERE ").update(connection) == 0) {
            return 0;
        }
        StaleRollups.mark(connection, Rollup.ALL, condition, clock.millis() + quiet.toMillis());
        return RecordTables.delete(connection, condition);
    }

    private static long deleteTotals(Connection connection, Sql condition) throws SQLException {
        long blocks = 0;
        for (String table : BlockTables.ALL) {
            blocks += condition.after("DELETE FROM " + table + " WHERE ").update(connection);
        }
        return blocks;
    }

    private long change(Database.Work<Long> work) throws StoreException {
        return database.change(connection -> {
            try (Registration inParallel = database.workers().start(connection)) {
                return work.run(connection);
            }
        });
    }

    private long cutoff(Duration retention) {
        return Writes.micros(clock.instant().minus(retention));
    }
}
