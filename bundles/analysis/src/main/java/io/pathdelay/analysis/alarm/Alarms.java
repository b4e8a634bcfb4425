package io.pathdelay.analysis.alarm;

import static java.util.Objects.requireNonNull;

import io.pathdelay.analysis.engine.Analyser;
import io.pathdelay.analysis.engine.AnalysisSettings;
import io.pathdelay.analysis.spi.AlarmNotice;
import io.pathdelay.analysis.spi.AlarmState;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.store.TimeRange;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/** Raises and clears alarms. An alarm is stored before it is announced, so a restart never repeats it. */
public final class Alarms {

    static final int MAX_OPEN = 500;
    private static final int MAX_CLEARED = 500;

    /** How many intervals a check looks back. */
    private static final int WINDOW = 40;

    /** What a check has to announce, and how many faults got no alarm because too many are open. */
    public record Outcome(List<AlarmNotice> notices, int open, int withheld) {}

    private final StoredList<Alarm> stored;
    private final Analyser analyser;
    private final Objectives objectives;
    private final AnalysisSettings settings;
    private final NameSource names;

    public Alarms(
            AlarmState state, Analyser analyser, Objectives objectives, AnalysisSettings settings, NameSource names) {
        this.stored = new StoredList<>(state, "alarms", Alarm.class);
        this.analyser = analyser;
        this.objectives = objectives;
        this.settings = settings;
        this.names = names;
    }

    /** The open ones first, and then the newest first. */
    public List<Alarm> list(boolean withCleared) throws IOException {
        return stored.load().stream()
                .filter(alarm -> withCleared || alarm.open())
                .sorted(Comparator.comparing(Alarm::open)
                        .thenComparingLong(Alarm::raised)
                        .reversed())
                .toList();
    }

    /** Changes nothing if the store fails, or if it is cancelled. */
    public Outcome check(Instant now, BooleanSupplier cancelled) throws IOException {
        TimeRange window = new TimeRange(now.minus(settings.intervalOrMinute().multipliedBy(WINDOW)), now);
        List<Measurement> measurements = new ArrayList<>();
        for (Measurement earlier : objectives.list()) {
            measurements.add(objectives.measure(earlier.objective()));
            if (cancelled.getAsBoolean()) {
                throw new InterruptedIOException("Cancelled");
            }
        }
        List<Fault> open =
                stored.load().stream().filter(Alarm::open).map(Alarm::fault).toList();
        Findings findings = analyser.check(
                window, analysis -> new Findings(now.toEpochMilli(), analysis, open, measurements, names));
        StoredList.Update<Alarm> update = stored.update(before -> next(before, findings));
        List<AlarmNotice> notices = update.after().stream()
                .filter(alarm -> update.before().stream()
                        .noneMatch(old -> old.raised() == alarm.raised()
                                && old.open() == alarm.open()
                                && old.fault().equals(alarm.fault())))
                .map(Alarm::notice)
                .toList();
        return new Outcome(
                notices,
                (int) update.after().stream().filter(Alarm::open).count(),
                uncovered(findings, update.after()).size());
    }

    private List<Alarm> next(List<Alarm> before, Findings findings) {
        List<Alarm> alarms = before.stream()
                .map(alarm -> alarm.open() ? review(alarm, findings) : alarm)
                .collect(Collectors.toCollection(ArrayList::new));
        for (Fault fault : findings.faults()) {
            if (alarms.stream().noneMatch(alarm -> alarm.covers(fault))
                    && alarms.stream().filter(Alarm::open).count() < MAX_OPEN) {
                alarms.add(new Alarm(fault, findings.now(), null, null, null));
            }
        }
        alarms.removeAll(alarms.stream()
                .filter(alarm -> !alarm.open())
                .sorted(Comparator.comparingLong(alarm -> -requireNonNull(alarm.cleared())))
                .skip(MAX_CLEARED)
                .toList());
        return alarms;
    }

    private Alarm review(Alarm alarm, Findings findings) {
        Verdict verdict = findings.on(alarm.fault());
        if (verdict == Verdict.FAULTY) {
            return alarm.withQuietSince(null);
        }
        long quietSince = Objects.requireNonNullElse(alarm.quietSince(), findings.now());
        Alarm quiet = alarm.withQuietSince(quietSince);
        return findings.now() - quietSince
                        >= verdict.patience
                                * settings.get(AnalysisSettings.CLEAR_AFTER).toMillis()
                ? quiet.clear(findings.now(), verdict.reason)
                : quiet;
    }

    private static List<Fault> uncovered(Findings findings, List<Alarm> alarms) {
        return findings.faults().stream()
                .filter(fault -> alarms.stream().noneMatch(alarm -> alarm.covers(fault)))
                .toList();
    }
}
