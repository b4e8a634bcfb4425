package io.pathdelay.analysis.totals;

import io.pathdelay.core.store.TimeRange;

/** The times t with {@code from <= t < to}, in milliseconds. Unlike a {@link TimeRange}, it may be empty. */
public record Window(long from, long to) {
    public static final Window ALWAYS = of(TimeRange.ALL);

    public static Window of(TimeRange range) {
        return new Window(range.fromMillis(), range.toMillis());
    }

    public static long floor(long time, long step) {
        return Math.floorDiv(time, step) * step;
    }

    public long length() {
        return Math.max(0, to - from);
    }

    public boolean isEmpty() {
        return to <= from;
    }

    public boolean contains(long time) {
        return time >= from && time < to;
    }

    public boolean overlaps(Window other) {
        return !intersect(other).isEmpty();
    }

    public Window intersect(Window other) {
        return new Window(Math.max(from, other.from), Math.min(to, other.to));
    }

    /** The smallest window that holds both. */
    public Window union(Window other) {
        return new Window(Math.min(from, other.from), Math.max(to, other.to));
    }

    /** Widened to whole intervals. */
    public Window aligned(long step) {
        return new Window(floor(from, step), floor(to - 1, step) + step);
    }

    public TimeRange toRange() {
        return TimeRange.ofMillis(from, to);
    }
}
