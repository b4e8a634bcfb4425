package io.pathdelay.shell;

import io.pathdelay.core.format.Formats;
import io.pathdelay.core.store.TimeRange;
import java.math.BigDecimal;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** Figures as people read them, for the commands of other bundles. All is ASCII, which every terminal can show. */
public final class Units {
    private Units() {}

    /** Three significant digits in the unit that fits, like {@code 1.25 ms}; null stays null. */
    public static @Nullable String delay(@Nullable BigDecimal micros) {
        return Formats.delay(micros);
    }

    /** A whole number with its thousands grouped; null stays null. */
    public static @Nullable String count(@Nullable Number count) {
        return Formats.count(count);
    }

    /** Like {@code Europe/Zurich} or {@code UTC+02:00}. */
    public static String zone(ZoneId zone) {
        return Formats.zone(zone);
    }

    public static String range(TimeRange range, ZoneId zone) {
        return Formats.range(range, zone);
    }

    /** The options that select all of a range, ready to paste. */
    public static String rangeOptions(TimeRange range) {
        return Formats.rangeOptions(range);
    }
}
