package io.pathdelay.core.format;

import io.pathdelay.core.store.TimeRange;
import io.pathdelay.core.text.Times;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Figures as people read them. All is ASCII, which every terminal can show. */
public final class Formats {
    private static final List<String> DELAY_UNITS = List.of("ns", "us", "ms", "s");
    private static final MathContext THREE_DIGITS = new MathContext(3, RoundingMode.HALF_UP);

    private Formats() {}

    /** Three significant digits in the unit that fits, like {@code 1.25 ms}; null stays null. */
    public static @Nullable String delay(@Nullable BigDecimal micros) {
        if (micros == null) {
            return null;
        }
        BigDecimal nanos =
                micros.movePointRight(3).setScale(0, RoundingMode.HALF_UP).round(THREE_DIGITS);
        int unit = Math.min(DELAY_UNITS.size() - 1, (nanos.precision() - nanos.scale() - 1) / 3);
        return nanos.movePointLeft(3 * unit).toPlainString() + " " + DELAY_UNITS.get(unit);
    }

    /** A whole number with its thousands grouped; null stays null. */
    public static @Nullable String count(@Nullable Number count) {
        return count == null ? null : String.format(Locale.ROOT, "%,d", count);
    }

    /** Like {@code Europe/Zurich} or {@code UTC+02:00}. */
    public static String zone(ZoneId zone) {
        if (zone.normalized().equals(ZoneOffset.UTC)) {
            return "UTC";
        }
        return zone instanceof ZoneOffset ? "UTC" + zone : zone.getId();
    }

    public static String range(TimeRange range, ZoneId zone) {
        return Times.format(range.from(), zone) + " to " + Times.format(range.to(), zone) + " " + zone(zone);
    }

    /** The options that select all of a range, ready to paste. */
    public static String rangeOptions(TimeRange range) {
        TimeRange around = wholeSeconds(range);
        return "--from " + around.from() + " --to " + around.to();
    }

    public static TimeRange wholeSeconds(TimeRange range) {
        return new TimeRange(
                range.from().truncatedTo(ChronoUnit.SECONDS),
                range.to().plusNanos(999_999_999).truncatedTo(ChronoUnit.SECONDS));
    }
}
