package io.pathdelay.core.text;

import io.pathdelay.core.InvalidInputException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Points in time as people type them. What could mean two different times is refused. */
public final class Times {
    private static final String CLOCK =
            "(?<hour>\\d{1,2}):(?<minute>\\d{2})(?::(?<second>\\d{2})(?:[.,](?<fraction>\\d{1,9}))?)?";

    // In a URL, the plus of an offset turns into a space.
    private static final String OFFSET =
            "(?: ?(?<utc>z|utc|gmt)|(?: ?(?<sign>[-+])| +)(?<offset>\\d{2}(?::?\\d{2})?))?";
    private static final Pattern DATED =
            Pattern.compile("(?<date>\\d{4}-\\d{2}-\\d{2})(?:(?:t| +)" + CLOCK + OFFSET + ")?");
    private static final Pattern TIME_OF_DAY = Pattern.compile(CLOCK);
    private static final Pattern FROM_NOW = Pattern.compile("now(?: *([-+])| ) *(.+)");
    private static final Pattern EPOCH_SECONDS = Pattern.compile("0|[1-9]\\d{8,9}(\\.\\d{1,9})?");
    private static final Pattern EPOCH_MILLIS = Pattern.compile("[1-9]\\d{11,12}");
    private static final DateTimeFormatter READABLE = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

    private Times() {}

    /** A time without an offset is in the zone of {@code now}, and one without a date is on its day. */
    public static Instant parse(String text, ZonedDateTime now) {
        return parse(text, now, now.toLocalDate());
    }

    /** As above, where a time without a date is on the given day. */
    public static Instant parse(String text, ZonedDateTime now, LocalDate day) {
        try {
            return read(Text.trim(text).toLowerCase(Locale.ROOT), now, day)
                    .orElseThrow(() -> new InvalidInputException(Text.quoted(text)
                            + " is not a time; write it like 2026-04-02T10:00:00Z, 2026-04-02 10:00, 10:00 or now-15m,"
                            + " or in seconds or milliseconds since 1970"));
        } catch (DateTimeException e) {
            throw new InvalidInputException(Text.quoted(text) + " is not on the calendar or the clock", e);
        }
    }

    /** The day that a text names, if it begins with one. */
    public static Optional<LocalDate> dayOf(String text) {
        Matcher dated = DATED.matcher(Text.trim(text));
        try {
            return dated.lookingAt() ? Optional.of(LocalDate.parse(dated.group("date"))) : Optional.empty();
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    public static ZoneId parseZone(String text) {
        // A leading space was a plus in a URL.
        String typed = Text.trim(text).replaceFirst("^(?=\\d)", "+");
        String id = ZoneId.getAvailableZoneIds().stream()
                .filter(typed::equalsIgnoreCase)
                .findFirst()
                .orElse(typed);
        try {
            return ZoneId.of(id);
        } catch (DateTimeException e) {
            throw new InvalidInputException(
                    Text.quoted(text) + " is not a time zone; write it like UTC, Europe/Zurich or +02:00", e);
        }
    }

    /** Like {@code 2026-04-02 10:00:00}. Whoever shows it also states the zone. */
    public static String format(Instant time, ZoneId zone) {
        return READABLE.format(time.atZone(zone));
    }

    private static Optional<Instant> read(String typed, ZonedDateTime now, LocalDate day) {
        if (typed.equals("now")) {
            return Optional.of(now.toInstant());
        }
        Matcher fromNow = FROM_NOW.matcher(typed);
        if (fromNow.matches()) {
            Duration distance = Durations.parse(fromNow.group(2));
            return Optional.of(now.toInstant().plus("-".equals(fromNow.group(1)) ? distance.negated() : distance));
        }
        if (EPOCH_SECONDS.matcher(typed).matches()) {
            return Optional.of(Instant.EPOCH.plus(Duration.parse("PT" + typed + "S")));
        }
        if (EPOCH_MILLIS.matcher(typed).matches()) {
            return Optional.of(Instant.ofEpochMilli(Long.parseLong(typed)));
        }
        Matcher timeOfDay = TIME_OF_DAY.matcher(typed);
        if (timeOfDay.matches()) {
            return Optional.of(inZone(day.atTime(clock(timeOfDay)), now.getZone()));
        }
        Matcher dated = DATED.matcher(typed);
        return dated.matches() ? Optional.of(dated(dated, now.getZone())) : Optional.empty();
    }

    private static Instant dated(Matcher typed, ZoneId zone) {
        LocalDate date = LocalDate.parse(typed.group("date"));
        if (typed.group("hour") == null) {
            return date.atStartOfDay(zone).toInstant();
        }
        LocalDateTime local = date.atTime(clock(typed));
        if (typed.group("offset") != null) {
            String sign = Objects.requireNonNullElse(typed.group("sign"), "+");
            return local.toInstant(ZoneOffset.of(sign + typed.group("offset")));
        }
        return inZone(local, typed.group("utc") == null ? zone : ZoneOffset.UTC);
    }

    private static LocalTime clock(Matcher typed) {
        String nanos = Objects.requireNonNullElse(typed.group("fraction"), "") + "000000000";
        return LocalTime.of(
                Integer.parseInt(typed.group("hour")),
                Integer.parseInt(typed.group("minute")),
                Integer.parseInt(Objects.requireNonNullElse(typed.group("second"), "0")),
                Integer.parseInt(nanos.substring(0, 9)));
    }

    private static Instant inZone(LocalDateTime local, ZoneId zone) {
        List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
        if (offsets.size() != 1) {
            throw new InvalidInputException(local + (offsets.isEmpty() ? " is skipped" : " happens twice") + " in "
                    + zone + ", as the clocks change; add an offset, like " + local
                    + zone.getRules().getOffset(local));
        }
        return local.toInstant(offsets.get(0));
    }
}
