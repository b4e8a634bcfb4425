package io.pathdelay.store.duckdb;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.totals.TotalsLevel;
import io.pathdelay.core.totals.packed.BlockStep;
import io.pathdelay.core.totals.packed.TotalsBlock;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.duckdb.DuckDBAppender;
import org.jspecify.annotations.Nullable;

/**
 * The tables of {@link TotalsBlock}s. Each level has one for each resolution, and one for new blocks of minutes, which
 * {@link BlockMerger} moves to the others. A query reads one resolution and the new blocks.
 */
final class BlockTables {
    /** A block of these tables belongs to live records or to one import, so that an import can be taken back. */
    record Origin(@Nullable String importId, long written) {}

    static final List<String> ALL =
            Stream.of(TotalsLevel.values()).flatMap(level -> of(level).stream()).toList();

    private BlockTables() {}

    static void prepare(Connection connection) throws SQLException {
        for (String table : ALL) {
            // Blocks are packed already, and looking for a compression would cost more than packing them did.
            Sql.execute(
                    connection,
                    "CREATE TABLE " + table + " (hour_ms BIGINT, node VARCHAR, import_id VARCHAR, written BIGINT,"
                            + " block BLOB USING COMPRESSION 'uncompressed')");
        }
    }

    static List<String> of(TotalsLevel level) {
        return Stream.concat(
                        Stream.of(unmerged(level)),
                        Stream.of(BlockStep.values()).map(resolution -> merged(level, resolution)))
                .toList();
    }

    static String unmerged(TotalsLevel level) {
        return prefix(level) + "new";
    }

    static String merged(TotalsLevel level, BlockStep resolution) {
        return prefix(level) + resolution.minutes() + "m";
    }

    static void append(Connection connection, String table, List<TotalsBlock> blocks, Origin origin)
            throws SQLException {
        try (DuckDBAppender rows = Sql.appender(connection, table)) {
            for (TotalsBlock block : blocks) {
                rows.beginRow()
                        .append(block.hourMillis())
                        .append(text(block.node()))
                        .append(origin.importId())
                        .append(origin.written())
                        .append(block.bytes())
                        .endRow();
            }
            rows.flush();
        }
    }

    /** A condition for the blocks of these nodes, as the column has them. */
    static String ofNodes(Stream<String> nodes) {
        return nodes.map(Sql::literal).collect(Collectors.joining(", ", "node IN (", ")"));
    }

    static String text(@Nullable IpAddress node) {
        return Objects.toString(node, "");
    }

    private static String prefix(TotalsLevel level) {
        return "totals_" + level.name().toLowerCase(Locale.ROOT) + "_";
    }
}
