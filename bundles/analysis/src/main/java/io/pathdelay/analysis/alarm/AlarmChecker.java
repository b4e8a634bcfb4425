package io.pathdelay.analysis.alarm;

import io.pathdelay.analysis.engine.Analyser;
import io.pathdelay.analysis.engine.AnalysisSettings;
import io.pathdelay.analysis.spi.AlarmListener;
import io.pathdelay.analysis.spi.AlarmNotice;
import io.pathdelay.core.Registration;
import io.pathdelay.core.Threads;
import io.pathdelay.core.WarningLog;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.query.Parameters;
import io.pathdelay.core.query.QueryParser;
import io.pathdelay.core.runtime.Followed;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.status.Tally;
import io.pathdelay.core.store.Page;
import io.pathdelay.core.text.Text;
import io.pathdelay.core.view.Tree;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Checks for alarms again and again, logs them and tells the listeners. */
public final class AlarmChecker {

    public static final Counter RAISED = Counter.of("alarmsRaised", "Alarms that were raised");
    public static final Counter CLEARED = Counter.of("alarmsCleared", "Alarms that have cleared");
    static final Counter FAILED =
            Counter.problem("alarmChecksFailed", "Checks for alarms that failed; the part alarms says why");
    static final Counter UNDELIVERED =
            Counter.problem("alarmsUndelivered", "Alarms that a listener failed to pass on; the log says why");

    private static final Logger LOG = LoggerFactory.getLogger(AlarmChecker.class);
    private static final String PART = "alarms";

    /** The pause after a check is at least so many times its length, so that checks never crowd the store. */
    private static final int REST = 4;

    /** Far beyond the time limits of the stores. */
    private static final Duration LONGEST_CHECK = Duration.ofMinutes(5);

    private final Alarms alarms;
    private final Analyser analyser;
    private final AnalysisSettings settings;
    private final Tally tally;
    private final Clock clock;
    private final Followed<AlarmListener> listeners;
    private final WarningLog warnings = new WarningLog(LOG);

    private volatile PartStatus status = new PartStatus(PART, PartStatus.State.OK, "not checked yet");
    private volatile @Nullable Instant checked;
    private volatile boolean stopping;
    private long lastEndNanos = System.nanoTime();
    private volatile long restNanos;

    /** When the last check ended, or checks were last impossible. */
    private volatile Instant idleSince;

    public AlarmChecker(
            Alarms alarms,
            Analyser analyser,
            AnalysisSettings settings,
            Followed<AlarmListener> listeners,
            Tally tally,
            Clock clock) {
        this.listeners = listeners;
        this.alarms = alarms;
        this.analyser = analyser;
        this.settings = settings;
        this.tally = tally;
        this.clock = clock;
        this.idleSince = clock.instant();
        Stream.of(RAISED, CLEARED, FAILED, UNDELIVERED).forEach(counter -> tally.add(counter, 0));
    }

    public Registration start() {
        Registration thread = Threads.repeat(PART, Duration.ofMillis(500), this::checkIfDue);
        return () -> {
            stopping = true;
            thread.close();
        };
    }

    public PartStatus status() {
        if (!settings.get(AnalysisSettings.ALARMS)) {
            return new PartStatus(PART, PartStatus.State.OK, "switched off by alarms.enabled");
        }
        if (!analyser.hasStore()) {
            return new PartStatus(
                    PART,
                    PartStatus.State.WARNING,
                    "No alarm is raised or cleared: no store is running",
                    status.gauges());
        }
        Instant due = idleSince.plusNanos(pauseNanos());
        return clock.instant().isAfter(due.plus(LONGEST_CHECK))
                ? new PartStatus(
                        PART,
                        PartStatus.State.FAULT,
                        "No alarm is raised or cleared: the check that was due at "
                                + due.truncatedTo(ChronoUnit.SECONDS)
                                + " has not ended. See the log, and restart pathdelay-analysis",
                        status.gauges())
                : status;
    }

    public Page<Alarm> list(Parameters parameters) throws IOException {
        parameters.allowOnly(List.of("all", "limit"));
        return Page.first(
                QueryParser.limit(parameters, 2 * Alarms.MAX_OPEN),
                alarms.list(parameters.one("all", Text::flag).orElse(false)));
    }

    public Tree tree(Page<Alarm> page, NameSource names) {
        PartStatus now = status();
        return new Tree()
                .put("enabled", settings.get(AnalysisSettings.ALARMS))
                .put("checked", checked)
                .put("problem", now.state() == PartStatus.State.OK ? null : now.summary())
                .put("truncated", page.truncated())
                .put(
                        "alarms",
                        page.items().stream().map(alarm -> alarm.tree(names)).toList());
    }

    private void checkIfDue() {
        long start = System.nanoTime();
        if (!settings.get(AnalysisSettings.ALARMS) || !analyser.hasStore()) {
            idleSince = clock.instant();
        } else if (start - lastEndNanos >= pauseNanos()) {
            try {
                check();
                idleSince = clock.instant();
            } finally {
                lastEndNanos = System.nanoTime();
                restNanos = REST * (lastEndNanos - start);
            }
        }
    }

    private long pauseNanos() {
        return Math.max(restNanos, settings.get(AnalysisSettings.PERIOD).toNanos());
    }

    void check() {
        Instant now = clock.instant().truncatedTo(ChronoUnit.MILLIS);
        long start = System.nanoTime();
        try {
            Alarms.Outcome outcome = alarms.check(now, () -> stopping);
            checked = now;
            outcome.notices().forEach(this::announce);
            String summary = outcome.open() + " open"
                    + (outcome.withheld() == 0
                            ? ""
                            : ", which is the most; " + outcome.withheld()
                                    + " more faults have no alarm, but pathdelay:changes shows them");
            status = new PartStatus(
                    PART,
                    outcome.withheld() == 0 ? PartStatus.State.OK : PartStatus.State.WARNING,
                    summary,
                    Map.of(
                            "alarmsOpen",
                            (long) outcome.open(),
                            "alarmCheckMillis",
                            TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start)));
        } catch (IOException | RuntimeException e) {
            if (!stopping) {
                tally.increment(FAILED);
                status = new PartStatus(
                        PART,
                        PartStatus.State.WARNING,
                        "No alarm is raised or cleared: " + Text.causeOf(e),
                        status.gauges());
                warnings.warn(status.summary(), e instanceof IOException ? null : e);
            }
        }
    }

    private void announce(AlarmNotice notice) {
        tally.increment(notice.cleared() ? CLEARED : RAISED);
        String line =
                "Alarm " + Text.camelCase(notice.kind()) + " " + notice.key() + ": " + Text.printable(notice.summary());
        if (notice.cleared()) {
            LOG.info("{}", line);
        } else {
            LOG.warn("{}", line);
        }
        for (AlarmListener listener : listeners.all()) {
            try {
                listener.onAlarm(notice);
            } catch (RuntimeException e) {
                tally.increment(UNDELIVERED);
                warnings.warn("An alarm was not passed on", e);
            }
        }
    }
}
