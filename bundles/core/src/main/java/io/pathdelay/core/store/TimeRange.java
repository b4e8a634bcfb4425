package io.pathdelay.core.store;

import io.pathdelay.core.InvalidInputException;
import java.time.Duration;
import java.time.Instant;

/** The times t with {@code from <= t < to}. */
public record TimeRange(Instant from, Instant to) {
    /** Every time that a record can have. */
    public static final TimeRange ALL = new TimeRange(Instant.EPOCH, Instant.parse("2200-01-01T00:00:00Z"));

    public TimeRange {
        if (!from.isBefore(to)) {
            throw new InvalidInputException("from (" + from + ") must be before to (" + to + ")");
        }
    }

    public static TimeRange ofMillis(long from, long to) {
        return new TimeRange(Instant.ofEpochMilli(from), Instant.ofEpochMilli(to));
    }

    /** The first whole millisecond in the range. Records have whole milliseconds. */
    public long fromMillis() {
        return ceilingMillis(from);
    }

    /** The first whole millisecond after the range. */
    public long toMillis() {
        return ceilingMillis(to);
    }

    public Duration length() {
        return Duration.between(from, to);
    }

    private static long ceilingMillis(Instant time) {
        return time.plusNanos(999_999).toEpochMilli();
    }
}
