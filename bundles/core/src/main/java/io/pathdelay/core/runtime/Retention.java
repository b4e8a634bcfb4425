package io.pathdelay.core.runtime;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.Threads;
import io.pathdelay.core.config.Setting;
import io.pathdelay.core.config.Settings;
import io.pathdelay.core.text.Durations;
import io.pathdelay.core.text.Text;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * How long a store keeps something. Deleting cannot be undone, so a shorter period takes effect only after ten minutes,
 * in which the store's status says how much will go. The same wait follows a start, when the earlier period is unknown.
 */
public final class Retention {
    public static final Duration GRACE = Duration.ofMinutes(10);

    /** What the notice says until the amount is known. */
    public static final String COUNTING = "still counting";

    private static final Logger LOG = LoggerFactory.getLogger(Retention.class);
    private static final Pattern MONTH_OR_MINUTE = Pattern.compile("\\d\\s*M(?!\\p{L})");

    /** After a start, data that is no further than this beyond the period has expired in the ordinary way. */
    private static final Duration USUAL_OVERHANG = Duration.ofDays(2);

    /** Tells what a period would delete now. It runs on a thread of its own, and may ask the store. */
    public interface Estimate {
        /** Like {@code 1,200 records}; empty if nothing is that old. */
        Optional<String> olderThan(Duration period) throws IOException;
    }

    /** @param before what holds until {@code due}; null after a start */
    private record Wanted(Duration period, @Nullable Duration before, Instant due) {}

    private final Setting<Duration> setting;
    private final Clock clock;
    private final Estimate estimate;
    private @Nullable Wanted wanted;
    private @Nullable String amount;
    private Duration periodAtStart = Duration.ZERO;

    public Retention(Setting<Duration> setting, Clock clock, Estimate estimate) {
        this.setting = setting;
        this.clock = clock;
        this.estimate = estimate;
    }

    /** A period of up to ten years. It refuses {@code 6M}, which may mean months and would be read as minutes. */
    public static Setting<Duration> setting(String key, String byDefault, String min, String description) {
        Setting<Duration> plain = Setting.duration(key, byDefault, min, "10y", description);
        return Setting.of(key, byDefault, description, text -> {
            boolean iso = Text.trim(text).regionMatches(true, 0, "PT", 0, 2);
            if (!iso && MONTH_OR_MINUTE.matcher(text).find()) {
                throw new InvalidInputException(
                        Text.quoted(text) + " may mean months or minutes; write it out, like 6 months or 6 minutes");
            }
            return plain.parser().apply(text);
        });
    }

    public synchronized void apply(Settings settings) {
        if (settings.isStandIn(setting)) {
            wanted = null;
            return;
        }
        Duration period = settings.get(setting);
        if (wanted != null && wanted.period().equals(period)) {
            return;
        }
        Duration before = inForce().orElse(null);
        boolean longer = before != null && period.compareTo(before) >= 0;
        if (wanted == null) {
            periodAtStart = period;
        }
        boolean atStart = before == null && period.compareTo(periodAtStart) >= 0;
        Wanted next = new Wanted(
                period, before, longer ? Instant.MIN : clock.instant().plus(GRACE));
        wanted = next;
        amount = longer || atStart ? null : COUNTING;
        if (!longer) {
            Threads.start("retention", () -> count(next, atStart));
        }
    }

    /** The period by which to delete now; empty while nothing may be deleted. */
    public synchronized Optional<Duration> inForce() {
        if (wanted == null) {
            return Optional.empty();
        }
        return Optional.ofNullable(isWaiting(wanted) ? wanted.before() : wanted.period());
    }

    /** What the store's status must show as a warning, if anything. */
    public synchronized Optional<String> notice() {
        if (wanted == null) {
            return Optional.of("Nothing is deleted until " + setting.key() + " can be read; correct it");
        }
        if (amount == null || !isWaiting(wanted)) {
            return Optional.empty();
        }
        return Optional.of(setting.key() + " = " + Durations.format(wanted.period()) + " will delete what is older ("
                + amount + ") at " + wanted.due().truncatedTo(ChronoUnit.SECONDS)
                + "; to keep it, set a longer period before then");
    }

    private boolean isWaiting(Wanted change) {
        return clock.instant().isBefore(change.due());
    }

    private void count(Wanted change, boolean atStart) {
        Duration period = change.period();
        Duration overhang = period.compareTo(USUAL_OVERHANG) < 0 ? period : USUAL_OVERHANG;
        String counted;
        try {
            if (atStart && estimate.olderThan(period.plus(overhang)).isEmpty()) {
                return;
            }
            counted = estimate.olderThan(period).orElse("nothing so far");
        } catch (IOException e) {
            if (atStart) {
                // The store is not up yet, which its own status says.
                return;
            }
            counted = "it cannot be counted: " + Text.causeOf(e);
        }
        synchronized (this) {
            if (change.equals(wanted)) {
                amount = counted;
                notice().ifPresent(text -> LOG.warn("{}", Text.printable(text)));
            }
        }
    }
}
