package io.pathdelay.core.totals;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.core.store.TimeRange;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Answers a query from records, given in any order. It is plain, not quick: it defines the right answer. */
public final class TotalsBuilder {

    private final TotalsQuery query;
    private final Map<DimensionValues, Group> groups = new HashMap<>();
    private int points;

    public TotalsBuilder(TotalsQuery query) {
        this.query = query;
    }

    public static List<TotalsSeries> of(TotalsQuery query, Iterable<DelayRecord> records)
            throws TooManyTotalsException {
        TotalsBuilder builder = new TotalsBuilder(query);
        for (DelayRecord record : records) {
            builder.add(record);
        }
        return builder.build();
    }

    /** Adds the record if the query selects it. */
    public void add(DelayRecord record) throws TooManyTotalsException {
        long time = record.timeMillis();
        TimeRange range = query.selection().range();
        if (time < range.fromMillis() || time >= range.toMillis() || !query.selects(record.values(), false)) {
            return;
        }
        SignedDelay delay = SignedDelay.of(record.delay());
        if (delay == null) {
            return;
        }
        Group group = groups.computeIfAbsent(query.keyOf(record.values()), key -> new Group());
        group.first = Math.min(group.first, time);
        group.last = Math.max(group.last, time);
        Point point = group.points.computeIfAbsent(query.intervalOf(time), start -> new Point());
        if (point.records == 0 && ++points > query.maxPoints()) {
            throw new TooManyTotalsException(query.maxPoints());
        }
        point.add(delay);
    }

    public List<TotalsSeries> build() {
        List<TotalsSeries> series = new ArrayList<>();
        groups.forEach((key, group) -> series.add(group.toSeries(key)));
        return series;
    }

    private static final class Group {
        final NavigableMap<Long, Point> points = new TreeMap<>();
        long first = Long.MAX_VALUE;
        long last = Long.MIN_VALUE;

        TotalsSeries toSeries(DimensionValues key) {
            int size = points.size();
            int negatives = points.values().stream().anyMatch(point -> point.negativePackets > 0) ? size : 0;
            TotalsSeries series = new TotalsSeries(
                    key,
                    false,
                    first,
                    last,
                    new long[size],
                    new long[size],
                    new double[size],
                    new double[size],
                    new double[size],
                    new double[negatives],
                    new double[negatives]);
            int i = 0;
            for (Map.Entry<Long, Point> entry : points.entrySet()) {
                Point point = entry.getValue();
                series.times()[i] = entry.getKey();
                series.records()[i] = point.records;
                series.packets()[i] = point.packets;
                series.sumNanos()[i] = point.sum;
                series.maxNanos()[i] = point.max;
                if (negatives > 0) {
                    series.negativePackets()[i] = point.negativePackets;
                    series.negativeSumNanos()[i] = point.negativeSum;
                }
                i++;
            }
            return series;
        }
    }

    private static final class Point {
        long records;
        double packets;
        double sum;
        double max = Double.NaN;
        double negativePackets;
        double negativeSum;

        void add(SignedDelay delay) {
            records++;
            packets += delay.packets();
            sum += delay.sumNanos();
            if (Double.isNaN(max) || delay.maxNanos() > max) {
                max = delay.maxNanos();
            }
            if (delay.negative()) {
                negativePackets += delay.packets();
                negativeSum += delay.sumNanos();
            }
        }
    }
}
