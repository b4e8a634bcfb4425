package io.pathdelay.analysis.detect;

import java.util.Arrays;

/** Order statistics, which outliers do not move. All are NaN for no values. */
public final class Quantiles {

    private Quantiles() {}

    public static double median(double[] values) {
        return median(values, 0, values.length);
    }

    static double median(double[] values, int from, int to) {
        double[] sorted = Arrays.copyOfRange(values, from, to);
        Arrays.sort(sorted);
        return ofSorted(sorted, sorted.length, 0.5);
    }

    public static double of(double[] values, double share) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return ofSorted(sorted, sorted.length, share);
    }

    static double ofSorted(double[] sorted, int count, double share) {
        if (count == 0) {
            return Double.NaN;
        }
        double position = share * (count - 1);
        int below = (int) position;
        return sorted[below] + (position - below) * (sorted[Math.min(below + 1, count - 1)] - sorted[below]);
    }

    static double roughMedian(double[] values) {
        return rough(values, 0.5);
    }

    /** By evenly spaced values, which is close enough for a scale and much cheaper. */
    static double rough(double[] values, double share) {
        double[] sample = new double[Math.min(values.length, 63)];
        Arrays.setAll(sample, i -> values[(int) ((long) i * values.length / sample.length)]);
        return of(sample, share);
    }
}
