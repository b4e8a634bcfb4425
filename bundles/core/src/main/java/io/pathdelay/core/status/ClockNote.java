package io.pathdelay.core.status;

import io.pathdelay.core.text.Durations;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Notes when an exporter's clock is far from ours: its records then fall outside "the last 15 minutes". */
public final class ClockNote {
    public static final String TOPIC = "clock";

    private static final long TOLERANCE_MILLIS = TimeUnit.MINUTES.toMillis(2);

    private ClockNote() {}

    public static void update(Tally exporter, long exportMillis, long receivedMillis) {
        long ahead = exportMillis - receivedMillis;
        if (ahead > -TOLERANCE_MILLIS && ahead < TOLERANCE_MILLIS) {
            exporter.clearNote(TOPIC);
        } else {
            exporter.note(
                    TOPIC,
                    "Its export time is " + Durations.format(Duration.ofMinutes(Math.abs(ahead / 60_000)))
                            + (ahead > 0 ? " ahead of" : " behind") + " the collector's clock");
        }
    }
}
