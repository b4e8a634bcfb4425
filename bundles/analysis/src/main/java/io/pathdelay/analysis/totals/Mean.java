package io.pathdelay.analysis.totals;

import java.util.stream.DoubleStream;

/** A weighted mean. */
public final class Mean {
    private double sum;
    private double weight;

    /** NaN and a weight of 0 add nothing. */
    public void add(double value, double by) {
        if (!Double.isNaN(value) && by > 0) {
            sum += value * by;
            weight += by;
        }
    }

    /** NaN if nothing was added. */
    public double value() {
        return sum / weight;
    }

    public double weight() {
        return weight;
    }

    /** The value below which this share of the values lie. NaN values are left out; NaN if there are no others. */
    public static double quantile(DoubleStream values, double share) {
        double[] sorted = values.filter(Double::isFinite).sorted().toArray();
        return sorted.length == 0 ? Double.NaN : sorted[(int) (share * (sorted.length - 1) + 0.5)];
    }

    public static double median(DoubleStream values) {
        return quantile(values, 0.5);
    }
}
