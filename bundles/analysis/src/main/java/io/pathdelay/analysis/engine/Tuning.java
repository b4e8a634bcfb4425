package io.pathdelay.analysis.engine;

import io.pathdelay.analysis.change.Sensitivity;
import io.pathdelay.core.config.Configurable;
import io.pathdelay.core.config.Setting;
import io.pathdelay.core.config.Settings;
import io.pathdelay.core.store.DelayQuery;
import java.time.Duration;
import java.util.List;

/** The settings of the analysis and its alarms. */
public final class Tuning implements Configurable {

    public static final Setting<Duration> INTERVAL = Setting.duration(
            "analysis.interval",
            "1m",
            "1s",
            "1h",
            "The shortest interval in which nodes are compared; set it to the routers' export interval");
    public static final Setting<Integer> ROWS = Setting.number(
            "analysis.rows",
            150_000,
            1_000,
            DelayQuery.MAX_ROWS,
            "How many reports (flows x nodes x intervals) one analysis reads; beyond that, flows are left out");
    public static final Setting<Integer> SHIFT_PERCENT = Setting.number(
            "shift.percent",
            10,
            1,
            1000,
            "The least rise that is a shift, in percent of the quickest path over the link");
    public static final Setting<Duration> SHIFT_MINIMUM =
            Setting.duration("shift.minimum", "50us", "1us", "10s", "The least rise that is a shift on any path");
    public static final Setting<Integer> SHIFT_INTERVALS =
            Setting.number("shift.intervals", 2, 2, 10, "For how many intervals a rise must have lasted");
    public static final Setting<Boolean> ALARMS =
            Setting.flag("alarms.enabled", true, "Whether to watch for changes and breached objectives");
    public static final Setting<Duration> PERIOD =
            Setting.duration("alarms.period", "20s", "1s", "1h", "The pause between two checks");
    public static final Setting<Duration> CLEAR_AFTER = Setting.duration(
            "alarms.clear.after", "5m", "1s", "1d", "For how long a fault must be gone before its alarm clears");

    private volatile Settings settings = Settings.DEFAULTS;

    public <T> T get(Setting<T> setting) {
        return settings.get(setting);
    }

    Settings current() {
        return settings;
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
        settings = changed;
    }
}
