package io.pathdelay.store.duckdb;

import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.totals.TotalsLevel;
import io.pathdelay.core.totals.packed.BlockStep;
import io.pathdelay.core.totals.packed.PackedTotals;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Merges new blocks with the rest of their hour, and makes the coarser resolutions. It only makes queries quicker. */
final class BlockMerger {
    /** An hour is merged once nothing has been added for this long, or after this many additions. */
    private static final Duration QUIET = Duration.ofSeconds(15);

    private static final int MOST_ADDITIONS = 15;

    /** One step takes nodes until they have this many blocks, which bounds its memory. */
    private static final int BLOCKS_PER_STEP = 1000;

    private record Hour(long millis, @Nullable String importId) {
        Sql sql(String statement, String otherConditions) {
            String where = " WHERE hour_ms = $1 AND import_id IS NOT DISTINCT FROM $2::VARCHAR AND ";
            return Sql.of(statement + where + otherConditions, millis, importId);
        }
    }

    private final Database database;
    private volatile long backlog;

    BlockMerger(Database database) {
        this.database = database;
    }

    /** Hours that were found due and are not yet done. */
    long backlog() {
        return backlog;
    }

    /** Does one step on each level, and says whether there was anything to do. */
    boolean merge(Instant now) throws StoreException {
        long found = 0;
        for (TotalsLevel level : TotalsLevel.values()) {
            found += database.change(connection -> {
                List<Hour> due = due(connection, level, now);
                if (!due.isEmpty()) {
                    merge(connection, level, due.get(0));
                }
                return due.size();
            });
        }
        backlog = found;
        return found > 0;
    }

    private static List<Hour> due(Connection connection, TotalsLevel level, Instant now) throws SQLException {
        String query = "SELECT hour_ms, import_id FROM " + BlockTables.unmerged(level)
                + " GROUP BY ALL HAVING max(written) < ? OR count(DISTINCT written) >= ? ORDER BY hour_ms";
        return Sql.of(query, Writes.micros(now.minus(QUIET)), MOST_ADDITIONS)
                .query(connection, row -> new Hour(row.getLong(1), row.getString(2)));
    }

    private static void merge(Connection connection, TotalsLevel level, Hour hour) throws SQLException, StoreException {
        String unmerged = BlockTables.unmerged(level);
        String minutes = "(FROM " + unmerged + " UNION ALL FROM " + BlockTables.merged(level, BlockStep.MINUTE) + ")";
        List<String> changed =
                hour.sql("SELECT DISTINCT node FROM " + unmerged, "true").query(connection, row -> row.getString(1));
        String ofNodes = firstNodes(connection, hour, minutes, changed);

        PackedTotals totals = new PackedTotals();
        hour.sql("SELECT block FROM " + minutes, ofNodes).forEach(connection, row -> totals.add(row.getBytes(1)));
        long written = hour.sql("SELECT max(written) FROM " + minutes, ofNodes).number(connection);
        for (String table : BlockTables.of(level)) {
            hour.sql("DELETE FROM " + table, ofNodes).update(connection);
        }
        for (BlockStep resolution : BlockStep.values()) {
            BlockTables.append(
                    connection,
                    BlockTables.merged(level, resolution),
                    totals.blocks(level, resolution),
                    new BlockTables.Origin(hour.importId(), written));
        }
    }

    /** A condition for as many of the changed nodes as fit into one step. */
    private static String firstNodes(Connection connection, Hour hour, String minutes, List<String> changed)
            throws SQLException {
        List<Map.Entry<String, Long>> sizes = hour.sql(
                        "SELECT node, count(*) FROM " + minutes,
                        BlockTables.ofNodes(changed.stream()) + " GROUP BY node")
                .query(connection, row -> Map.entry(row.getString(1), row.getLong(2)));
        List<String> nodes = new ArrayList<>();
        long blocks = 0;
        for (Map.Entry<String, Long> size : sizes) {
            if (blocks < BLOCKS_PER_STEP) {
                nodes.add(size.getKey());
                blocks += size.getValue();
            }
        }
        return BlockTables.ofNodes(nodes.stream());
    }
}
