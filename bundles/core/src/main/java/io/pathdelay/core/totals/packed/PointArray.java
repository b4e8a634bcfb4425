package io.pathdelay.core.totals.packed;

import java.util.Arrays;

/** A short series in order of time, in one array. Times and counts are far below 2^53, so doubles hold them exactly. */
final class PointArray {
    private static final int TIME = 0;
    private static final int RECORDS = 1;
    private static final int PACKETS = 2;
    private static final int SUM = 3;
    private static final int MAX = 4;
    private static final int NEGATIVE_PACKETS = 5;
    private static final int NEGATIVE_SUM = 6;
    private static final int WIDTH = 7;

    private double[] cells = new double[WIDTH];
    private int used;

    /** Where the last point went. The next one nearly always belongs there or just after. */
    private int cursor;

    private double packets;

    int size() {
        return used / WIDTH;
    }

    /** Of all points. */
    double packets() {
        return packets;
    }

    /** Adds to the interval that starts at that time, and says whether it is a new one. */
    boolean add(long intervalMillis, Point point) {
        boolean isNew = !seek((double) intervalMillis);
        if (isNew) {
            insert((double) intervalMillis);
        }
        cells[cursor + RECORDS] += (double) point.records;
        cells[cursor + PACKETS] += point.packets;
        cells[cursor + SUM] += point.sumNanos;
        cells[cursor + MAX] = Point.higher(cells[cursor + MAX], point.maxNanos);
        cells[cursor + NEGATIVE_PACKETS] += point.negativePackets;
        cells[cursor + NEGATIVE_SUM] += point.negativeSumNanos;
        packets += point.packets;
        return isNew;
    }

    /** Fills the point, whose times become the start of its interval. */
    Point get(int index, Point point) {
        int at = index * WIDTH;
        long time = (long) cells[at + TIME];
        point.set(time, time, (long) cells[at + RECORDS], cells[at + PACKETS], cells[at + SUM], cells[at + MAX]);
        point.negativePackets = cells[at + NEGATIVE_PACKETS];
        point.negativeSumNanos = cells[at + NEGATIVE_SUM];
        return point;
    }

    /** Moves the cursor to the interval, or to where it belongs, and says whether it is there. */
    private boolean seek(double time) {
        while (cursor > 0 && cells[cursor - WIDTH + TIME] >= time) {
            cursor -= WIDTH;
        }
        while (cursor < used && cells[cursor + TIME] < time) {
            cursor += WIDTH;
        }
        return cursor < used && cells[cursor + TIME] == time;
    }

    private void insert(double time) {
        if (used == cells.length) {
            cells = Arrays.copyOf(cells, 2 * used);
        }
        System.arraycopy(cells, cursor, cells, cursor + WIDTH, used - cursor);
        used += WIDTH;
        Arrays.fill(cells, cursor, cursor + WIDTH, 0);
        cells[cursor + TIME] = time;
        cells[cursor + MAX] = Double.NaN;
    }
}
