package io.pathdelay.analysis.detect;

import java.util.Arrays;

/** The level and the noise of the latest ordinary values. */
final class Baseline {

    static final int SHORTEST = 5;
    static final int LONGEST = 60;

    private final double[] byAge = new double[LONGEST];
    private final double[] sorted = new double[LONGEST];
    private int size;

    private int next;

    void add(double value) {
        if (size == LONGEST) {
            int oldest = Arrays.binarySearch(sorted, 0, size, byAge[next]);
            System.arraycopy(sorted, oldest + 1, sorted, oldest, --size - oldest);
        }
        int found = Arrays.binarySearch(sorted, 0, size, value);
        int place = found < 0 ? -found - 1 : found;
        System.arraycopy(sorted, place, sorted, place + 1, size++ - place);
        sorted[place] = value;
        byAge[next] = value;
        next = (next + 1) % LONGEST;
    }

    void clear() {
        size = 0;
        next = 0;
    }

    int size() {
        return size;
    }

    double level() {
        return Quantiles.ofSorted(sorted, size, 0.5);
    }

    /** The standard deviation by the quartiles, or more if the values have a long upper tail or are few. */
    double noise() {
        double quartiles = Quantiles.ofSorted(sorted, size, 0.75) - Quantiles.ofSorted(sorted, size, 0.25);
        double tail = size < LONGEST / 3 ? 0 : Quantiles.ofSorted(sorted, size, 0.95) - level();
        return Math.max(quartiles / 1.349, tail / 2.5) * (1 + 3.0 / size);
    }
}
