package io.pathdelay.core.totals.packed;

import io.pathdelay.core.totals.TotalsQuery;
import io.pathdelay.core.totals.TotalsSeries;
import java.util.Map;
import java.util.TreeMap;

/** One series of an answer, from points in any order. They lie in short pages, so that a late one moves few others. */
final class SeriesBuilder {
    private static final int PAGE_INTERVALS = 256;

    private final long pageMillis;
    private final long originMillis;

    /** Most series have one page, and never need the map. */
    private Map<Long, PointArray> pages = Map.of();

    private PointArray page = new PointArray();
    private long pageStart;
    private int size;
    private long firstMillis = Long.MAX_VALUE;
    private long lastMillis = Long.MIN_VALUE;
    private boolean hasNegative;

    SeriesBuilder(TotalsQuery query) {
        pageMillis = PAGE_INTERVALS * Math.max(1, query.stepMillis());
        originMillis = query.intervalOf(query.selection().range().fromMillis());
    }

    /** Says whether the interval is a new one. */
    boolean add(long intervalMillis, Point point) {
        if (size == 0 || intervalMillis < pageStart || intervalMillis - pageStart >= pageMillis) {
            turnTo(intervalMillis - Math.floorMod(intervalMillis - originMillis, pageMillis));
        }
        firstMillis = Math.min(firstMillis, point.firstMillis);
        lastMillis = Math.max(lastMillis, point.lastMillis);
        hasNegative |= point.negativePackets > 0;
        boolean isNew = page.add(intervalMillis, point);
        size += isNew ? 1 : 0;
        return isNew;
    }

    TotalsSeries build(KeyCodec.Decoded key) {
        int negatives = hasNegative ? size : 0;
        TotalsSeries series = new TotalsSeries(
                key.values(),
                key.folded(),
                firstMillis,
                lastMillis,
                new long[size],
                new long[size],
                new double[size],
                new double[size],
                new double[size],
                new double[negatives],
                new double[negatives]);
        if (pages.isEmpty()) {
            copy(page, series, 0);
        }
        int copied = 0;
        for (PointArray each : pages.values()) {
            copy(each, series, copied);
            copied += each.size();
        }
        return series;
    }

    private void turnTo(long start) {
        if (size > 0) {
            if (pages.isEmpty()) {
                pages = new TreeMap<>(Map.of(pageStart, page));
            }
            page = pages.computeIfAbsent(start, absent -> new PointArray());
        }
        pageStart = start;
    }

    private void copy(PointArray points, TotalsSeries series, int offset) {
        Point point = new Point();
        for (int i = 0; i < points.size(); i++) {
            points.get(i, point);
            int at = offset + i;
            series.times()[at] = point.firstMillis;
            series.records()[at] = point.records;
            series.packets()[at] = point.packets;
            series.sumNanos()[at] = point.sumNanos;
            series.maxNanos()[at] = point.maxNanos;
            if (hasNegative) {
                series.negativePackets()[at] = point.negativePackets;
                series.negativeSumNanos()[at] = point.negativeSumNanos;
            }
        }
    }
}
