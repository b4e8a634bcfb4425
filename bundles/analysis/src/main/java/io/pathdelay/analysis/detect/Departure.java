package io.pathdelay.analysis.detect;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Judges the points that follow one which has left the baseline. */
final class Departure {

    /** How many standard errors a step must measure. It is high because hundreds of series are tested every minute. */
    private static final double STANDARD_ERRORS = 7;

    /** Means of so few packets keep the long tail of single delays, so a step in them must measure more. */
    private static final int FEW_PACKETS = 5;

    private static final double STANDARD_ERRORS_IF_FEW = 9;

    /** A mean of fewer packets may be the bad luck of those packets. */
    private static final int ENOUGH_PACKETS = 20;

    private static final int EXTRA_POINTS_IF_SPARSE = 1;
    static final int POINTS_TO_RECOVER = 3;

    /** A burst that is over by its second interval has less than this share of its first. */
    private static final double SUSTAINED = 0.6;

    /** A step of so many times the least that counts does not wait for the interval that would rule out a burst. */
    private static final double URGENT = 3;

    /** A step may build up over so many points before it reaches half of its size. */
    private static final int LONGEST_ONSET = 3;

    /**
     * A confirmed change of level.
     *
     * @param confirmed the first point after those that proved it
     * @param end the first point that is back, or else the first that was not looked at
     * @param threshold the least size that would have been confirmed by then
     * @param margin within this distance from the old level it is back
     */
    record Step(int start, int confirmed, int end, double threshold, double margin) {}

    private final SeriesPoints points;
    private final int first;
    private final int sign;
    private final double level;
    private final double noise;
    private final double leastChange;
    private final int baselineSize;

    Departure(SeriesPoints points, int first, double level, double noise, int baselineSize) {
        this.points = points;
        this.first = first;
        this.sign = points.value(first) < level ? -1 : 1;
        this.level = level;
        this.noise = noise;
        this.leastChange = points.leastChange(level);
        this.baselineSize = baselineSize;
    }

    /** How far from the level a point must be to count as off. */
    static double gate(double leastChange, double noise) {
        return Math.max(leastChange / 2, 1.5 * noise);
    }

    boolean isRise() {
        return sign > 0;
    }

    /**
     * The step that the next points prove, if any. A clear one needs few points, and one near the noise many.
     *
     * @param floor the earliest point at which it may start
     * @param horizon how many points may be used as proof
     */
    @Nullable
    Step confirm(int floor, int to, int horizon) {
        double[] excesses = new double[horizon];
        double evidence = 0;
        double packets = 0;
        int back = 0;
        int unbroken = 0;
        int longest = 0;
        int off = 0;
        int longestOff = 0;
        for (int count = 1; count <= horizon && first + count <= to; count++) {
            int point = first + count - 1;
            back = isOff(point) ? 0 : back + 1;
            if (back == POINTS_TO_RECOVER) {
                return null;
            }
            off = back == 0 ? off + 1 : 0;
            longestOff = Math.max(longestOff, off);
            excesses[count - 1] = excess(point) - points.slack(point);
            unbroken = excesses[count - 1] > leastChange ? unbroken + 1 : 0;
            longest = Math.max(longest, unbroken);
            evidence += points.reliability(point);
            packets += points.packets(point);
            boolean sparse = packets < ENOUGH_PACKETS;
            int needed = points.leastIntervals() + (sparse ? EXTRA_POINTS_IF_SPARSE : 0);
            if (back > 0 || longest < needed) {
                continue;
            }
            Arrays.sort(excesses, 0, count);
            // More than half of the points must be past the threshold, and never fewer than are needed.
            double size = excesses[count - Math.max(needed, count / 2 + 1)];
            double error = noise * Math.sqrt(1 / evidence + 1.0 / baselineSize);
            double threshold = Math.max(
                    leastChange, (packets / count < FEW_PACKETS ? STANDARD_ERRORS_IF_FEW : STANDARD_ERRORS) * error);
            if (size > threshold && (longestOff > points.leastIntervals() || goesOn(point, off, to, size))) {
                double margin = Math.max(leastChange / 2, Math.min(size / 2, 2 * noise));
                return new Step(start(floor, point + 1, size), point + 1, end(point, to, margin), threshold, margin);
            }
        }
        return null;
    }

    /** Whether the first point is too high to be noise, and is a mean of enough packets to be believed alone. */
    boolean isSpike() {
        double error = noise / Math.sqrt(points.reliability(first));
        return points.packets(first) >= ENOUGH_PACKETS
                && excess(first) - points.slack(first) > Math.max(leastChange / 2, 5 * error);
    }

    /** A burst of a few seconds can touch two intervals, but does not reach a third. */
    private boolean goesOn(int last, int inARow, int to, double size) {
        if (inARow < points.leastIntervals()) {
            return false;
        }
        if (last + 1 < to) {
            return isOff(last + 1);
        }
        return excess(last) >= SUSTAINED * excess(last - 1) && size >= URGENT * leastChange;
    }

    private int start(int floor, int to, double size) {
        int half = points.crossing(first, to, level, level + sign * size / 2);
        int start = half;
        while (start > Math.max(floor, half - LONGEST_ONSET)
                && excess(start - 1) - points.slack(start - 1) > Math.max(leastChange / 4, 3 * noise)) {
            start--;
        }
        return start;
    }

    private int end(int from, int to, double margin) {
        int back = 0;
        for (int i = from; i < to; i++) {
            back = excess(i) > margin ? 0 : back + 1;
            if (back == POINTS_TO_RECOVER) {
                return i + 1 - back;
            }
        }
        return to;
    }

    private boolean isOff(int point) {
        return excess(point) > gate(leastChange, noise);
    }

    private double excess(int point) {
        return sign * (points.value(point) - level);
    }
}
