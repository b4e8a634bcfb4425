package io.pathdelay.core.totals.packed;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/** The minutes of each key of one node, hour and level, within that level's bound. */
final class KeyTable {
    // How many times the bound may gather before the lightest keys are folded. More keeps the choice closer to the
    // best.
    private static final int SLACK_FOR_RECORDS = 2;
    private static final int SLACK_FOR_BLOCKS = 16;

    private final TotalsBlock.Header header;
    private final int maxKeys;
    private final Map<Key, PointArray> kept = new HashMap<>();

    /** By their key of interfaces. */
    private final Map<Key, PointArray> folded = new HashMap<>();

    /**
     * Once keys have been folded, a record brings a new one only with over twice the packets of the lightest that was
     * kept. Keys of about the same weight would otherwise replace each other all the time.
     */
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
        PointArray series = keptHashes == null || keptHashes.get(bitOf(key)) ? kept.get(key) : null;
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
            PointArray series = kept.get(key);
            if (series == null) {
                foldIfOver((long) SLACK_FOR_BLOCKS * maxKeys);
                series = KeyCodec.decode(key, null).folded() ? seriesOf(folded, KeyCodec.interfacesOf(key)) : keep(key);
            }
            ByteReader minutes = keys.section();
            while (minutes.hasMore()) {
                add(series, point.read(minutes, header.hourMillis(), BlockStep.MINUTE));
            }
        }
    }

    void write(BlockStep resolution, Consumer<TotalsBlock> blocks) {
        foldIfOver(maxKeys);
        BlockWriter writer = new BlockWriter(
                new TotalsBlock.Header(header.level(), resolution, header.hourMillis(), header.node()), blocks);
        kept.forEach(writer::add);
        folded.forEach((interfaces, series) -> writer.add(KeyCodec.folded(interfaces), series));
        writer.flush();
    }

    private void add(PointArray series, Point point) {
        if (series.add(BlockStep.MINUTE.floor(point.firstMillis), point)) {
            points++;
        }
    }

    private void foldIfOver(long keys) {
        if (kept.size() <= keys) {
            return;
        }
        double[] weights =
                kept.values().stream().mapToDouble(PointArray::packets).toArray();
        Arrays.sort(weights);
        double lightestKept = weights[weights.length - maxKeys];
        foldWhile(weight -> weight < lightestKept);
        foldWhile(weight -> weight == lightestKept && kept.size() > maxKeys);
        admission = 2 * lightestKept;
        keptHashes = new BitSet();
        for (Key key : kept.keySet()) {
            keptHashes.set(bitOf(key));
        }
    }

    private void foldWhile(DoublePredicate isTooLight) {
        Point point = new Point();
        for (Iterator<Map.Entry<Key, PointArray>> all = kept.entrySet().iterator(); all.hasNext(); ) {
            Map.Entry<Key, PointArray> entry = all.next();
            PointArray series = entry.getValue();
            if (isTooLight.test(series.packets())) {
                PointArray rest = seriesOf(folded, KeyCodec.interfacesOf(entry.getKey()));
                all.remove();
                points -= series.size();
                for (int i = 0; i < series.size(); i++) {
                    add(rest, series.get(i, point));
                }
            }
        }
    }

    private PointArray keep(Key key) {
        if (keptHashes != null) {
            keptHashes.set(bitOf(key));
        }
        return seriesOf(kept, key);
    }

    private static int bitOf(Key key) {
        return key.hashCode() >>> Short.SIZE;
    }

    private static PointArray seriesOf(Map<Key, PointArray> table, Key key) {
        PointArray series = table.get(key);
        if (series == null) {
            series = new PointArray();
            table.put(key.copy(), series);
        }
        return series;
    }
}
