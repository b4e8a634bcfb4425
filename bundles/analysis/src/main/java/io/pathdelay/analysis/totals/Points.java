package io.pathdelay.analysis.totals;

import io.pathdelay.core.totals.TotalsSeries;
import java.util.Arrays;
import java.util.List;

/** The sum of some rows in each interval in which they have records, oldest first. */
public final class Points {

    private final long step;
    private final long[] times;
    private final long[] records;
    private final double[] packets;
    private final double[] sumNanos;
    private final double[] maxNanos;

    private Points(long step, long[] times, long[] records, double[] packets, double[] sumNanos, double[] maxNanos) {
        this.step = step;
        this.times = times;
        this.records = records;
        this.packets = packets;
        this.sumNanos = sumNanos;
        this.maxNanos = maxNanos;
    }

    /** The step is that of the rows, or a multiple of it. */
    public static Points of(List<Row> rows, long step) {
        if (rows.size() == 1 && rows.get(0).step() == step) {
            TotalsSeries only = rows.get(0).series();
            return new Points(step, only.times(), only.records(), only.packets(), only.sumNanos(), only.maxNanos());
        }
        long[] times = distinctTimes(rows, step);
        int size = times.length;
        Points sum = new Points(step, times, new long[size], new double[size], new double[size], new double[size]);
        Arrays.fill(sum.maxNanos, Double.NaN);
        rows.forEach(row -> sum.add(row.series()));
        return sum;
    }

    private static long[] distinctTimes(List<Row> rows, long step) {
        long[] times = new long[0];
        for (Row row : rows) {
            long[] own = row.series().times();
            if (row.step() != step) {
                own = Arrays.stream(own).map(time -> Window.floor(time, step)).toArray();
            }
            if (row.step() != step || !Arrays.equals(times, own)) {
                times = merge(times, own);
            }
        }
        return times;
    }

    private static long[] merge(long[] one, long[] other) {
        long[] merged = new long[one.length + other.length];
        int size = 0;
        int i = 0;
        int j = 0;
        while (i < one.length || j < other.length) {
            long next = j == other.length || (i < one.length && one[i] <= other[j]) ? one[i++] : other[j++];
            if (size == 0 || merged[size - 1] != next) {
                merged[size++] = next;
            }
        }
        return Arrays.copyOf(merged, size);
    }

    private void add(TotalsSeries series) {
        int at = firstFrom(times, series.times()[0] - step + 1);
        for (int i = 0; i < series.size(); i++) {
            while (times[at] + step <= series.times()[i]) {
                at++;
            }
            records[at] += series.records()[i];
            packets[at] += series.packets()[i];
            sumNanos[at] += series.sumNanos()[i];
            if (Double.isNaN(maxNanos[at]) || series.maxNanos()[i] > maxNanos[at]) {
                maxNanos[at] = series.maxNanos()[i];
            }
        }
    }

    /** The index of the first of the sorted times that is not before {@code time}. */
    public static int firstFrom(long[] times, long time) {
        int found = Arrays.binarySearch(times, time);
        return found < 0 ? -found - 1 : found;
    }

    public int firstFrom(long time) {
        return firstFrom(times, time);
    }

    public long step() {
        return step;
    }

    public int size() {
        return times.length;
    }

    public long time(int point) {
        return times[point];
    }

    /** Negative if there is no point at that time. */
    public int indexOf(long time) {
        // Most series have no gaps.
        long guess = times.length == 0 ? -1 : (time - times[0]) / step;
        return guess >= 0 && guess < times.length && times[(int) guess] == time
                ? (int) guess
                : Arrays.binarySearch(times, time);
    }

    public long records(int point) {
        return records[point];
    }

    public double packets(int point) {
        return packets[point];
    }

    /** NaN if the records have bounds only. */
    public double micros(int point) {
        return sumNanos[point] / packets[point] / Row.NANOS_PER_MICRO;
    }

    /** NaN if no record has a maximum. */
    public double maxMicros(int point) {
        return maxNanos[point] / Row.NANOS_PER_MICRO;
    }

    /** Over the intervals that overlap the window. */
    public Mean mean(Window window) {
        Mean mean = new Mean();
        for (int i = firstFrom(times, window.from() - step + 1); i < times.length && times[i] < window.to(); i++) {
            mean.add(micros(i), packets[i]);
        }
        return mean;
    }
}
