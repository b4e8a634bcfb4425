package io.pathdelay.store.duckdb;

import io.pathdelay.core.store.TimeRange;
import java.util.ArrayList;
import java.util.List;

/** The milliseconds t with {@code from <= t < to}. It may be empty. */
record Span(long from, long to) {
    static Span of(TimeRange range) {
        return new Span(range.fromMillis(), range.toMillis());
    }

    long length() {
        return to - from;
    }

    /** The whole intervals in it, since the epoch. */
    Span shrunkTo(long step) {
        return new Span(-Math.floorDiv(-Math.max(0, from), step) * step, Math.floorDiv(to, step) * step);
    }

    /** What is left beside the holes, which must be in order. */
    List<Span> without(List<Span> holes) {
        List<Span> left = new ArrayList<>();
        long next = from;
        for (Span hole : holes) {
            left.add(new Span(next, Math.min(to, hole.from)));
            next = Math.max(next, hole.to);
        }
        left.add(new Span(next, to));
        left.removeIf(span -> span.length() <= 0);
        return left;
    }

    String condition() {
        return "time_ms >= " + from + " AND time_ms < " + to;
    }
}
