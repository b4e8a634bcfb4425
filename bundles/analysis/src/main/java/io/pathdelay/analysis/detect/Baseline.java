package io.pathdelay.analysis.detect;

import java.util.Arrays;

/** The level and the noise of the latest ordinary values. They are sorted only when one of these is asked for. */
final class Baseline {

    static final int SHORTEST = 5;
    static final int LONGEST = 60;

    private final double[] values;
    private final double[] sorted = new double[LONGEST];
    private int count;

    /** How many values there were when {@link #sorted} was last brought up to date. */
    private int sortedCount;

    Baseline(int capacity) {
        values = new double[capacity];
    }

    void add(double value) {
        values[count++] = value;
    }

    void clear() {
        count = 0;
        sortedCount = 0;
    }

    int size() {
        return Math.min(count, LONGEST);
    }

    double level() {
        return quantile(0.5);
    }

    /** The standard deviation by the quartiles, or more if the values have a long upper tail or are few. */
    double noise() {
        double tail = size() < LONGEST / 3 ? 0 : quantile(0.95) - level();
        return Math.max((quantile(0.75) - quantile(0.25)) / 1.349, tail / 2.5) * (1 + 3.0 / size());
    }

    private double quantile(double share) {
        if (count - sortedCount > LONGEST / 4) {
            System.arraycopy(values, count - size(), sorted, 0, size());
            Arrays.sort(sorted, 0, size());
            sortedCount = count;
        }
        for (; sortedCount < count; sortedCount++) {
            sortIn(sortedCount);
        }
        return Quantiles.ofSorted(sorted, size(), share);
    }

    /** Puts the value in the place of the oldest, and moves it to where it belongs. */
    private void sortIn(int index) {
        double value = values[index];
        int last = Math.min(index, LONGEST - 1);
        int place = index < LONGEST ? index : Arrays.binarySearch(sorted, values[index - LONGEST]);
        for (; place > 0 && sorted[place - 1] > value; place--) {
            sorted[place] = sorted[place - 1];
        }
        for (; place < last && sorted[place + 1] < value; place++) {
            sorted[place] = sorted[place + 1];
        }
        sorted[place] = value;
    }
}
