package io.pathdelay.core.text;

import io.pathdelay.core.InvalidInputException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Lengths of time as people type them: {@code 15m}, {@code 1h30m}, {@code 2.5 days}, {@code 250us}, {@code PT15M}. */
public final class Durations {
    private static final Pattern PART = Pattern.compile("\\G\\s*(\\d{1,15}(?:\\.\\d{1,9})?)\\s*(\\p{L}+)\\s*");
    private static final Duration LONGEST = Duration.ofDays(36_500);

    private record Unit(Duration length, List<String> names) {
        Unit(Duration length, String names) {
            this(length, Text.items(names));
        }
    }

    /** Read, and never written. A month and a year are the longest of their kind, so a retention never falls short. */
    private static final List<Unit> LONG_UNITS = List.of(
            new Unit(Duration.ofDays(366), "y yr yrs year years"),
            new Unit(Duration.ofDays(31), "mo mon month months"),
            new Unit(Duration.ofDays(7), "w wk week weeks"));

    private static final List<Unit> UNITS = List.of(
            new Unit(Duration.ofDays(1), "d day days"),
            new Unit(Duration.ofHours(1), "h hr hrs hour hours"),
            new Unit(Duration.ofMinutes(1), "m min mins minute minutes"),
            new Unit(Duration.ofSeconds(1), "s sec secs second seconds"),
            new Unit(Duration.ofMillis(1), "ms msec millisecond milliseconds"),
            new Unit(Duration.ofNanos(1000), "us µs μs usec microsecond microseconds"),
            new Unit(Duration.ofNanos(1), "ns nsec nanosecond nanoseconds"));

    private Durations() {}

    public static Duration parse(String text) {
        String typed = Text.trim(text);
        Optional<Duration> duration = typed.regionMatches(true, 0, "P", 0, 1) ? parseIso(typed) : parseParts(typed);
        return duration.filter(length -> !length.isNegative() && length.compareTo(LONGEST) <= 0)
                .orElseThrow(() -> new InvalidInputException(Text.quoted(text)
                        + " is not a duration; give a number and a unit, like 500ms, 90s, 15m, 1h30m or 7d"));
    }

    /** The short form that {@link #parse} reads back, like {@code 1h30m}. */
    public static String format(Duration duration) {
        StringBuilder text = new StringBuilder();
        Duration rest = duration;
        for (Unit unit : UNITS) {
            long count = rest.dividedBy(unit.length());
            if (count > 0) {
                text.append(count).append(unit.names().get(0));
                rest = rest.minus(unit.length().multipliedBy(count));
            }
        }
        return text.isEmpty() ? "0s" : text.toString();
    }

    private static Optional<Duration> parseIso(String text) {
        try {
            return Optional.of(Duration.parse(text));
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }

    private static Optional<Duration> parseParts(String text) {
        Matcher part = PART.matcher(text.toLowerCase(Locale.ROOT));
        BigDecimal nanos = BigDecimal.ZERO;
        int end = 0;
        while (part.find()) {
            Optional<Unit> unit = Stream.concat(LONG_UNITS.stream(), UNITS.stream())
                    .filter(candidate -> candidate.names().contains(part.group(2)))
                    .findFirst();
            if (unit.isEmpty()) {
                return Optional.empty();
            }
            nanos = nanos.add(new BigDecimal(part.group(1))
                    .multiply(BigDecimal.valueOf(unit.get().length().toNanos())));
            end = part.end();
        }
        boolean whole = end > 0 && end == text.length() && nanos.toBigInteger().bitLength() < Long.SIZE;
        return whole ? Optional.of(Duration.ofNanos(nanos.longValue())) : Optional.empty();
    }
}
