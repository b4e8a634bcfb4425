package io.pathdelay.core.totals.packed;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.totals.SignedDelay;
import io.pathdelay.core.totals.TooManyTotalsException;
import io.pathdelay.core.totals.TotalsQuery;
import io.pathdelay.core.totals.TotalsSeries;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Answers one query from the blocks and records that its {@link #plan} names, given in any order. Not thread-safe. */
public final class BlockReader {
    /** Stored keys recur from block to block, so their series are remembered, up to this many. */
    private static final int MOST_REMEMBERED = 150_000;

    private final TotalsQuery query;
    private final TotalsPlan plan;
    private final boolean keepsStoredKeys;
    private final long fromMinute;
    private final long toMinute;
    private final Map<KeyCodec.Decoded, SeriesBuilder> answer = new HashMap<>();
    private final Map<@Nullable IpAddress, Map<Key, SeriesBuilder>> remembered = new HashMap<>();

    /** Stands for the keys that the query does not select. */
    private final SeriesBuilder unwanted;

    private final Point point = new Point();
    private int rememberedKeys;
    private int points;

    public BlockReader(TotalsQuery query) {
        this.query = query;
        this.unwanted = new SeriesBuilder(query);
        this.plan = TotalsPlan.of(query);
        this.keepsStoredKeys = query.groupBy().containsAll(plan.level().dimensions());
        this.fromMinute = BlockStep.MINUTE.ceiling(query.selection().range().fromMillis());
        this.toMinute = BlockStep.MINUTE.floor(query.selection().range().toMillis());
    }

    public TotalsQuery query() {
        return query;
    }

    public TotalsPlan plan() {
        return plan;
    }

    /**
     * Adds the blocks of a blob. It passes over those of other levels, nodes and hours, and those that are coarser than
     * the plan's. The store must not give it the same traffic at two resolutions.
     */
    public void add(byte[] blob) throws StoreException {
        TotalsBlock.forEach(blob, (header, keys) -> {
            if (isWanted(header)) {
                addBlock(header, keys);
            }
        });
    }

    /** Adds a record that is in no block that was given, if the query selects it. */
    public void add(DelayRecord record) throws TooManyTotalsException {
        long time = record.timeMillis();
        SignedDelay delay = SignedDelay.of(record.delay());
        if (delay != null
                && time >= query.selection().range().fromMillis()
                && time < query.selection().range().toMillis()
                && query.selects(record.values(), false)) {
            addSelected(record.values(), point.set(time, delay));
        }
    }

    /** Adds records of one interval that the store has selected itself. The values need only those of the key. */
    public void addSelected(DimensionValues values, Point totals) throws TooManyTotalsException {
        add(seriesOf(values, false), totals);
    }

    public List<TotalsSeries> build() {
        List<TotalsSeries> series = new ArrayList<>(answer.size());
        answer.forEach((key, builder) -> series.add(builder.build(key)));
        return series;
    }

    private boolean isWanted(TotalsBlock.Header header) {
        Set<IpAddress> nodes = plan.nodes();
        if (header.level() != plan.level() || (nodes != null && !nodes.contains(header.node()))) {
            return false;
        }
        for (TotalsPlan.Piece piece : plan.pieces()) {
            if (header.hourMillis() >= piece.fromHour() && header.hourMillis() < piece.toHour()) {
                return header.resolution().compareTo(piece.resolution()) <= 0;
            }
        }
        return false;
    }

    private void addBlock(TotalsBlock.Header header, ByteReader keys) throws TooManyTotalsException {
        Map<Key, SeriesBuilder> known = remembered.computeIfAbsent(header.node(), node -> new HashMap<>());
        while (keys.hasMore()) {
            Key key = Key.read(keys);
            ByteReader stored = keys.section();
            SeriesBuilder series = known.get(key);
            while (stored.hasMore() && series != unwanted) {
                point.read(stored, header.hourMillis(), header.resolution());
                if (point.firstMillis >= toMinute) {
                    break;
                }
                if (point.firstMillis >= fromMinute) {
                    series = series == null ? lookUp(key, header.node(), known) : series;
                    add(series, point);
                }
            }
        }
    }

    private SeriesBuilder lookUp(Key key, @Nullable IpAddress node, Map<Key, SeriesBuilder> known) {
        KeyCodec.Decoded decoded = KeyCodec.decode(key, node);
        SeriesBuilder series = unwanted;
        if (query.selects(decoded.values(), decoded.folded())) {
            series = keepsStoredKeys ? seriesOf(decoded) : seriesOf(decoded.values(), decoded.folded());
        }
        if (rememberedKeys < MOST_REMEMBERED) {
            rememberedKeys++;
            known.put(key.copy(), series);
        }
        return series;
    }

    private SeriesBuilder seriesOf(DimensionValues values, boolean folded) {
        return seriesOf(new KeyCodec.Decoded(query.keyOf(values), folded));
    }

    private SeriesBuilder seriesOf(KeyCodec.Decoded key) {
        return answer.computeIfAbsent(key, absent -> new SeriesBuilder(query));
    }

    private void add(SeriesBuilder series, Point totals) throws TooManyTotalsException {
        if (series != unwanted
                && series.add(query.intervalOf(totals.firstMillis), totals)
                && ++points > query.maxPoints()) {
            throw new TooManyTotalsException(query.maxPoints());
        }
    }
}
