package io.pathdelay.core.totals.packed;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The minutes of each key of one node, hour and level, within that level's bound. */
final class KeyTable {
    // How many times the bound may gather before the lightest keys are folded. More keeps the choice closer to the
    // best.
    private static final int SLACK_FOR_RECORDS = 2;
    private static final int SLACK_FOR_BLOCKS = 16;

    private final TotalsBlock.Header header;
    private final int maxKeys;
    private final Map<Key, Points> kept = new HashMap<>();

    /** By their key of interfaces. */
    private final Map<Key, Points> folded = new HashMap<>();

    /** Once keys have been folded, a record brings a new one only with more packets than the lightest that was kept. */
    private double admission = -1;

    /**
     * Once keys have been folded, a bit for the hash of each that is kept. Most records then have another key, and these
     * few kilobytes say so without the cache misses of the map.
     */
    private @Nullable BitSet keptHashes;

    private int points;

    KeyTable(TotalsBlock.Header header) {
        this.header = header;
        this.maxKeys = header.level().maxKeys();
    }

    int points() {
        return points;
    }

    void addRecord(Key key, Key interfaces, Point record) {
        Points series = keptHashes == null || keptHashes.get(bitOf(key)) ? kept.get(key) : null;
        if (series == null) {
            foldIfOver((long) SLACK_FOR_RECORDS * maxKeys);
            series = record.packets > admission ? keep(key) : seriesOf(folded, interfaces);
        }
        add(series, record);
    }

    void addBlock(ByteReader keys) {
        Point point = new Point();
        while (keys.hasMore()) {
            Key key = Key.read(keys);
            Points series = kept.get(key);
            if (series == null) {
                foldIfOver((long) SLACK_FOR_BLOCKS * maxKeys);
                series = KeyCodec.decode(key, null).folded() ? seriesOf(folded, KeyCodec.interfacesOf(key)) : keep(key);
            }
            ByteReader minutes = keys.section();
            while (minutes.hasMore()) {
                add(series, point.read(minutes, header.hourMillis(), Resolution.MINUTE));
            }
        }
    }

    void write(Resolution resolution, Consumer<TotalsBlock> blocks) {
        foldIfOver(maxKeys);
        BlockWriter writer = new BlockWriter(
                new TotalsBlock.Header(header.level(), resolution, header.hourMillis(), header.node()), blocks);
        kept.forEach(writer::add);
        folded.forEach((interfaces, series) -> writer.add(KeyCodec.folded(interfaces), series));
        writer.flush();
    }

    private void add(Points series, Point point) {
        if (series.add(Resolution.MINUTE.floor(point.firstMillis), point)) {
            points++;
        }
    }

    private void foldIfOver(long keys) {
        if (kept.size() <= keys) {
            return;
        }
        List<Map.Entry<Key, Points>> heaviestFirst = new ArrayList<>(kept.entrySet());
        heaviestFirst.sort(Comparator.comparingDouble(entry -> -entry.getValue().packets()));
        admission = heaviestFirst.get(maxKeys - 1).getValue().packets();
        List<Key> lightest =
                heaviestFirst.stream().skip(maxKeys).map(Map.Entry::getKey).toList();
        Point point = new Point();
        for (Key key : lightest) {
            Points series = requireNonNull(kept.remove(key));
            Points rest = seriesOf(folded, KeyCodec.interfacesOf(key));
            points -= series.size();
            for (int i = 0; i < series.size(); i++) {
                add(rest, series.get(i, point));
            }
        }
        keptHashes = new BitSet();
        for (Key key : kept.keySet()) {
            keptHashes.set(bitOf(key));
        }
    }

    private Points keep(Key key) {
        if (keptHashes != null) {
            keptHashes.set(bitOf(key));
        }
        return seriesOf(kept, key);
    }

    private static int bitOf(Key key) {
        return key.hashCode() >>> Short.SIZE;
    }

    private static Points seriesOf(Map<Key, Points> table, Key key) {
        Points series = table.get(key);
        if (series == null) {
            series = new Points();
            table.put(key.copy(), series);
        }
        return series;
    }
}
