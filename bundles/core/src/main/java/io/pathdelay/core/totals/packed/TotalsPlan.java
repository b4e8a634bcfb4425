package io.pathdelay.core.totals.packed;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.store.Filter;
import io.pathdelay.core.store.TimeRange;
import io.pathdelay.core.totals.TotalsLevel;
import io.pathdelay.core.totals.TotalsQuery;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a store must read for a query: blocks for the whole minutes of its range, and records for the rest.
 *
 * @param level of the blocks; it means nothing if there are no pieces
 * @param pieces in order of time, each hour in one of them
 * @param fromRecords the ragged ends of the range, or all of it if totals cannot answer
 * @param nodes the only nodes whose blocks matter; null if any may
 */
public record TotalsPlan(
        TotalsLevel level,
        List<Piece> pieces,
        List<TimeRange> fromRecords,
        @Nullable Set<IpAddress> nodes) {

    /**
     * The blocks of the hours h with {@code fromHour <= h < toHour}, in milliseconds. Blocks of minutes can stand in for
     * coarser ones that have not been made yet.
     */
    public record Piece(BlockStep resolution, long fromHour, long toHour) {}

    public static TotalsPlan of(TotalsQuery query) {
        TimeRange range = query.selection().range();
        long from = BlockStep.MINUTE.ceiling(range.fromMillis());
        long to = BlockStep.MINUTE.floor(range.toMillis());
        Optional<TotalsLevel> level = query.level();
        if (level.isEmpty() || query.stepMillis() % BlockStep.MINUTE.millis() != 0 || from >= to) {
            return new TotalsPlan(TotalsLevel.INTERFACES, List.of(), List.of(range), null);
        }
        List<TimeRange> ends = new ArrayList<>();
        if (range.fromMillis() < from) {
            ends.add(TimeRange.ofMillis(range.fromMillis(), from));
        }
        if (to < range.toMillis()) {
            ends.add(TimeRange.ofMillis(to, range.toMillis()));
        }
        return new TotalsPlan(level.get(), pieces(from, to, query.stepMillis()), ends, nodes(query));
    }

    /** The first and the last hour may be cut, and then need finer blocks than those between them. */
    private static List<Piece> pieces(long from, long to, long step) {
        long firstWhole = Math.min(to, BlockStep.HOUR.ceiling(from));
        long[] cuts = {from, firstWhole, Math.max(firstWhole, BlockStep.HOUR.floor(to)), to};
        List<Piece> pieces = new ArrayList<>();
        for (int i = 0; i + 1 < cuts.length; i++) {
            if (cuts[i] < cuts[i + 1]) {
                BlockStep resolution = coarsest(cuts[i], cuts[i + 1], step);
                long fromHour = BlockStep.HOUR.floor(cuts[i]);
                if (!pieces.isEmpty() && pieces.get(pieces.size() - 1).resolution() == resolution) {
                    fromHour = pieces.remove(pieces.size() - 1).fromHour();
                }
                pieces.add(new Piece(resolution, fromHour, BlockStep.HOUR.ceiling(cuts[i + 1])));
            }
        }
        return pieces;
    }

    private static BlockStep coarsest(long from, long to, long step) {
        BlockStep best = BlockStep.MINUTE;
        for (BlockStep resolution : BlockStep.values()) {
            long length = resolution.millis();
            if (from % length == 0 && to % length == 0 && step % length == 0) {
                best = resolution;
            }
        }
        return best;
    }

    private static @Nullable Set<IpAddress> nodes(TotalsQuery query) {
        for (Filter filter : query.selection().filters()) {
            Set<IpAddress> nodes = new HashSet<>();
            boolean allNamed = !filter.anyOf().isEmpty();
            for (Filter.Match match : filter.anyOf()) {
                if (match instanceof Filter.OnNode port) {
                    nodes.add(port.node());
                } else if (filter.dimension() == Dimension.NODE && match instanceof Filter.Is is) {
                    nodes.add((IpAddress) is.value());
                } else {
                    allNamed = false;
                }
            }
            if (allNamed) {
                return nodes;
            }
        }
        return null;
    }
}
