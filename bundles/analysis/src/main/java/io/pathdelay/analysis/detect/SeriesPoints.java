package io.pathdelay.analysis.detect;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The intervals of a series that have a value. The detector counts in these, so that gaps do not matter. */
final class SeriesPoints {

    /** A longer gap is an outage, and says nothing of when a change came. */
    private static final int LONGEST_EXPORT_GAP = 5;

    private final Series series;
    private final Sensitivity sensitivity;
    private final int[] intervals;
    private final double[] values;
    private final double usualPackets;

    /** What the rest of the path adds to this series. */
    private final double restOfPath;

    SeriesPoints(Series series, Sensitivity sensitivity, double pathMicros) {
        this.series = series;
        this.sensitivity = sensitivity;
        double[] micros = series.micros();
        double[] weights = series.weights();
        int[] measured = new int[micros.length];
        int count = 0;
        for (int i = 0; i < micros.length; i++) {
            if (Double.isFinite(micros[i]) && (weights == null || weights[i] > 0)) {
                measured[count++] = i;
            }
        }
        intervals = Arrays.copyOf(measured, count);
        values = pick(micros);
        usualPackets = weights == null ? Double.POSITIVE_INFINITY : Quantiles.roughMedian(pick(weights));
        restOfPath = Double.isNaN(pathMicros) ? 0 : restOf(pathMicros, values);
    }

    /** A path is never quicker than one of its links, unless an offset between clocks inflates that link's series. */
    private static double restOf(double pathMicros, double[] values) {
        double rest = pathMicros - Quantiles.roughMedian(values);
        return rest >= 0 ? rest : Math.min(0, pathMicros - Quantiles.of(values, 0.25));
    }

    int size() {
        return values.length;
    }

    double value(int point) {
        return values[point];
    }

    double median(int from, int to) {
        return Quantiles.median(values, from, to);
    }

    /** Whether all values are so close together that there is nothing to look for. Most series are. */
    boolean isFlat() {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            low = value < low ? value : low;
            high = value > high ? value : high;
        }
        return size() <= Baseline.SHORTEST || high - low <= leastChange(low) / 2;
    }

    /** The standard deviation, from the differences between neighbours, so that changes of level do not count. */
    double jitter(int from, int to) {
        double[] differences = new double[Math.max(0, to - from - 1)];
        Arrays.setAll(differences, i -> Math.abs(values[from + i + 1] - values[from + i]));
        return differences.length == 0 ? 0 : 1.05 * Quantiles.roughMedian(differences);
    }

    /** The least change from this level that the settings allow. */
    double leastChange(double level) {
        return sensitivity.leastChange(restOfPath + level);
    }

    int leastIntervals() {
        return sensitivity.intervals();
    }

    double slack(int point) {
        double[] slack = series.slack();
        return slack == null || Double.isNaN(slack[intervals[point]]) ? 0 : Math.abs(slack[intervals[point]]);
    }

    double packets(int point) {
        double[] weights = series.weights();
        return weights == null ? Double.POSITIVE_INFINITY : weights[intervals[point]];
    }

    /** 1 for a point with the usual number of packets or more, and less for a thinner, noisier one. */
    double reliability(int point) {
        return packets(point) >= usualPackets ? 1 : packets(point) / usualPackets;
    }

    long time(int point) {
        return series.time(intervals[point]);
    }

    /** When a change that first shows at this point came: after a short gap, in the middle of it. */
    long onset(int point) {
        int missing = point == 0 ? 0 : intervals[point] - intervals[point - 1] - 1;
        return series.time(intervals[point] - (missing <= LONGEST_EXPORT_GAP ? missing / 2 : 0));
    }

    /** Null for the point after the last. */
    @Nullable
    Long endTime(int point) {
        return point < size() ? time(point) : null;
    }

    /** The first point at or after the time, or else the size. */
    int at(long time) {
        int point = 0;
        for (int stride = Integer.highestOneBit(size()); stride > 0; stride /= 2) {
            if (point + stride <= size() && time(point + stride - 1) < time) {
                point += stride;
            }
        }
        return point;
    }

    /** The point from which on the values are best taken as having left the level and passed the border. */
    int crossing(int from, int to, double level, double border) {
        double width = Math.abs(border - level);
        double sum = 0;
        double best = Double.NEGATIVE_INFINITY;
        int crossing = from;
        for (int i = to - 1; i >= from; i--) {
            double past = Math.signum(border - level) * (values[i] - border);
            sum += reliability(i) * Math.max(-2 * width, Math.min(2 * width, past));
            if (sum > best) {
                best = sum;
                crossing = i;
            }
        }
        return crossing;
    }

    private double[] pick(double[] all) {
        double[] picked = new double[intervals.length];
        for (int i = 0; i < picked.length; i++) {
            // Adding 0 turns -0.0 into 0.0, which a binary search would tell apart.
            picked[i] = all[intervals[i]] + 0.0;
        }
        return picked;
    }
}
