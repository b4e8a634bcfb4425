package io.pathdelay.analysis.engine;

import io.pathdelay.analysis.detect.Sensitivity;
import io.pathdelay.core.config.Configurable;
import io.pathdelay.core.config.Setting;
import io.pathdelay.core.config.Settings;
import io.pathdelay.core.text.Text;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The settings of the analysis and its alarms. */
public final class AnalysisSettings implements Configurable {

    private static final Setting<Duration> SET_INTERVAL = Setting.duration("analysis.interval", "1m", "1s", "1h", "");

    /** Empty for {@code auto}. */
    public static final Setting<Optional<Duration>> INTERVAL = Setting.of(
            SET_INTERVAL.key(),
            "auto",
            "The shortest interval in which nodes are compared. With auto it is a minute, or the exporters' own shorter"
                    + " interval where the data or the range is 10 minutes at most",
            text -> Text.trim(text).equalsIgnoreCase("auto")
                    ? Optional.empty()
                    : Optional.of(SET_INTERVAL.parser().apply(text)));

    public static final Setting<Integer> ROWS = Setting.number(
            "analysis.rows",
            400_000,
            1_000,
            5_000_000,
            "How many totals (kinds of traffic x nodes x intervals) one table of an analysis holds; beyond that, its"
                    + " intervals get longer");
    public static final Setting<Integer> SHIFT_PERCENT = Setting.number(
            "shift.percent",
            10,
            1,
            1000,
            "The least rise that is a shift, in percent of the quickest path over the link");
    public static final Setting<Duration> SHIFT_MINIMUM =
            Setting.duration("shift.minimum", "10us", "1us", "10s", "The least rise that is a shift on any path");
    public static final Setting<Integer> SHIFT_INTERVALS =
            Setting.number("shift.intervals", 2, 2, 10, "For how many intervals a rise must have lasted");
    public static final Setting<Boolean> ALARMS =
            Setting.flag("alarms.enabled", true, "Whether to watch for changes and breached objectives");
    public static final Setting<Duration> PERIOD =
            Setting.duration("alarms.period", "20s", "1s", "1h", "The pause between two checks");
    public static final Setting<Duration> CLEAR_AFTER = Setting.duration(
            "alarms.clear.after", "5m", "1s", "1d", "For how long a fault must be gone before its alarm clears");

    private volatile Settings values = Settings.DEFAULTS;

    public <T> T get(Setting<T> setting) {
        return values.get(setting);
    }

    /** In milliseconds; empty if it is taken from the data. */
    Optional<Long> interval() {
        return get(INTERVAL).map(Duration::toMillis);
    }

    public Duration intervalOrMinute() {
        return get(INTERVAL).orElse(Duration.ofMinutes(1));
    }

    Settings current() {
        return values;
    }

    Sensitivity sensitivity() {
        return new Sensitivity(get(SHIFT_PERCENT) / 100.0, get(SHIFT_MINIMUM).toNanos() / 1000.0, get(SHIFT_INTERVALS));
    }

    @Override
    public String pid() {
        return "io.pathdelay.analysis";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(INTERVAL, ROWS, SHIFT_PERCENT, SHIFT_MINIMUM, SHIFT_INTERVALS, ALARMS, PERIOD, CLEAR_AFTER);
    }

    @Override
    public void apply(Settings changed) {
        values = changed;
    }
}
