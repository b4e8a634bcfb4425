package io.pathdelay.analysis.detect;

import org.jspecify.annotations.Nullable;

/**
 * A time in which a series was away from its level. Times are in milliseconds, and levels in microseconds.
 *
 * @param start of the first interval that shows it
 * @param end the start of the first interval in which it was back; null while it lasts
 * @param normal the value, between the two levels, past which it counts as back
 * @param score the size as a multiple of the least that would have been found, to rank rival explanations
 */
public record Episode(
        Shape shape, long start, @Nullable Long end, double before, double after, double normal, double score) {

    public enum Shape {
        STEP,
        DRIFT,
        /** Rises that come again and again; {@code after} is their usual height. */
        RECURRING,
        DROP,
        /** A rise of the maximum alone; the levels are maxima. */
        BURST
    }

    public double size() {
        return after - before;
    }

    public long until() {
        return end == null ? Long.MAX_VALUE : end;
    }

    public boolean overlaps(long from, long to) {
        return start < to && until() > from;
    }

    Episode as(Shape other) {
        return new Episode(other, start, end, before, after, normal, score);
    }
}
