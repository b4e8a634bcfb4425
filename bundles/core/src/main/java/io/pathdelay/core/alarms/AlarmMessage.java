package io.pathdelay.core.alarms;

import io.pathdelay.analysis.spi.AlarmNotice;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The raise or the clear of an alarm.
 *
 * @param alarmId the same in both, and as in {@code GET alarms}
 * @param time when it was raised or, for a clear, cleared
 * @param objective the name of the objective that is breached, if that is the alarm's kind
 */
public record AlarmMessage(
        String alarmId,
        AlarmNotice notice,
        Instant raised,
        Instant time,
        @Nullable String objective) {
    /** Tells a receiver that it has had this message before. */
    public String id() {
        return alarmId + (notice.cleared() ? "-cleared" : "-raised");
    }
}
