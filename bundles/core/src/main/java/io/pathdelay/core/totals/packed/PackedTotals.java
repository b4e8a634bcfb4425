package io.pathdelay.core.totals.packed;

import static java.util.Objects.requireNonNull;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.totals.SignedDelay;
import io.pathdelay.core.totals.TotalsLevel;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Adds up records, or blocks of minutes, and packs the sum into blocks. A level's bound applies to each node and hour.
 * It is not thread-safe.
 */
public final class PackedTotals {
    private static final TotalsLevel[] LEVELS = TotalsLevel.values();

    private record NodeHour(@Nullable IpAddress node, long hourMillis) {}

    private final Map<NodeHour, Map<TotalsLevel, KeyTable>> tables = new LinkedHashMap<>();
    private final ByteWriter key = new ByteWriter();
    private final Point point = new Point();

    // Records come message by message, so most have the node and hour of the one before.
    private NodeHour last = new NodeHour(null, Long.MIN_VALUE);
    private Map<TotalsLevel, KeyTable> lastTables = Map.of();

    /** Adds the record to every level. */
    public void add(DelayRecord record) {
        SignedDelay delay = SignedDelay.of(record.delay());
        if (delay != null) {
            add(record.values(), record.timeMillis(), delay);
        }
    }

    public void add(DimensionValues values, long timeMillis, SignedDelay delay) {
        IpAddress node = values.address(Dimension.NODE);
        long hour = BlockStep.HOUR.floor(timeMillis);
        if (hour != last.hourMillis() || !Objects.equals(node, last.node())) {
            last = new NodeHour(node, hour);
            lastTables = tablesOf(last);
        }
        point.set(timeMillis, delay);
        key.clear();
        Key interfaces = null;
        for (TotalsLevel level : LEVELS) {
            KeyCodec.append(level, values, key);
            Key ofLevel = new Key(key.array(), 0, key.length());
            interfaces = interfaces == null ? ofLevel : interfaces;
            requireNonNull(lastTables.get(level)).addRecord(ofLevel, interfaces, point);
        }
    }

    /** Adds a blob's blocks of minutes, each to its own level. Coarser blocks only repeat them, and are passed over. */
    public void add(byte[] blob) throws StoreException {
        TotalsBlock.forEach(blob, (header, keys) -> {
            if (header.resolution() == BlockStep.MINUTE) {
                Map<TotalsLevel, KeyTable> levels = tablesOf(new NodeHour(header.node(), header.hourMillis()));
                requireNonNull(levels.get(header.level())).addBlock(keys);
            }
        });
    }

    /** How many minutes of keys it holds. Each takes 60 to 250 bytes of memory. */
    public long points() {
        return tables.values().stream()
                .flatMap(levels -> levels.values().stream())
                .mapToLong(KeyTable::points)
                .sum();
    }

    /** Of every level. */
    public List<TotalsBlock> blocks(BlockStep resolution) {
        List<TotalsBlock> blocks = new ArrayList<>();
        for (TotalsLevel level : LEVELS) {
            blocks.addAll(blocks(level, resolution));
        }
        return blocks;
    }

    public List<TotalsBlock> blocks(TotalsLevel level, BlockStep resolution) {
        List<TotalsBlock> blocks = new ArrayList<>();
        tables.values().forEach(levels -> requireNonNull(levels.get(level)).write(resolution, blocks::add));
        return blocks;
    }

    private Map<TotalsLevel, KeyTable> tablesOf(NodeHour place) {
        return tables.computeIfAbsent(place, absent -> {
            Map<TotalsLevel, KeyTable> levels = new EnumMap<>(TotalsLevel.class);
            for (TotalsLevel level : LEVELS) {
                levels.put(
                        level,
                        new KeyTable(
                                new TotalsBlock.Header(level, BlockStep.MINUTE, place.hourMillis(), place.node())));
            }
            return levels;
        });
    }
}
