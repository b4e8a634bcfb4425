package io.pathdelay.core.totals.packed;

import java.util.function.Consumer;

/** Writes series of minutes at the header's resolution, into as many blocks as they need. */
final class BlockWriter {
    private final TotalsBlock.Header header;
    private final Consumer<TotalsBlock> blocks;
    private final ByteWriter keys = new ByteWriter();
    private final ByteWriter entry = new ByteWriter();
    private final ByteWriter points = new ByteWriter();
    private final Point interval = new Point();
    private final Point minute = new Point();

    BlockWriter(TotalsBlock.Header header, Consumer<TotalsBlock> blocks) {
        this.header = header;
        this.blocks = blocks;
    }

    void add(Key key, PointArray minutes) {
        writePoints(minutes);
        entry.clear();
        key.write(entry);
        entry.section(points.array(), 0, points.length());
        if (keys.length() + entry.length() > TotalsBlock.USUAL_BYTES) {
            flush();
        }
        keys.raw(entry.array(), 0, entry.length());
    }

    void flush() {
        if (keys.length() > 0) {
            blocks.accept(TotalsBlock.of(header, keys));
            keys.clear();
        }
    }

    private void writePoints(PointArray minutes) {
        BlockStep resolution = header.resolution();
        points.clear();
        int next = 0;
        while (next < minutes.size()) {
            minutes.get(next++, interval);
            long end = resolution.floor(interval.firstMillis) + resolution.millis();
            while (next < minutes.size() && minutes.get(next, minute).firstMillis < end) {
                interval.add(minute);
                next++;
            }
            interval.write(points, header.hourMillis(), resolution);
        }
    }
}
