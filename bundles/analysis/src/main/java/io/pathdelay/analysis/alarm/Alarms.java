package io.pathdelay.analysis.alarm;

import static java.util.Objects.requireNonNull;

import io.pathdelay.analysis.engine.Analyser;
import io.pathdelay.analysis.engine.Analysis;
import io.pathdelay.analysis.engine.Tuning;
import io.pathdelay.analysis.report.Naming;
import io.pathdelay.analysis.report.Wording;
import io.pathdelay.analysis.spi.AlarmNotice;
import io.pathdelay.analysis.spi.AlarmState;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.store.DelayQuery;
import io.pathdelay.core.store.DelayRow;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.store.TimeRange;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
    public record Outcome(List<AlarmNotice> notices, int open, int withheld, boolean sampled) {}

    private final StoredList<Alarm> stored;
    private final Analyser analyser;
    private final Objectives objectives;
    private final Tuning tuning;
    private final NameSource names;

    public Alarms(AlarmState state, Analyser analyser, Objectives objectives, Tuning tuning, NameSource names) {
        this.stored = new StoredList<>(state, "alarms", Alarm.class);
        this.analyser = analyser;
        this.objectives = objectives;
        this.tuning = tuning;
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
        TimeRange window = new TimeRange(now.minus(tuning.get(Tuning.INTERVAL).multipliedBy(WINDOW)), now);
        List<Measurement> measurements = new ArrayList<>();
        for (Measurement earlier : objectives.list()) {
            measurements.add(objectives.measure(earlier.objective()));
            if (cancelled.getAsBoolean()) {
                throw new InterruptedIOException("Cancelled");
            }
        }
        Analysis analysis = analyser.fresh(new Selection(window, List.of()));
        Findings findings = new Findings(now.toEpochMilli(), analysis, measurements, new Wording(new Naming(names)));
        Map<String, Long> nodeIds = uncovered(findings, stored.load()).isEmpty() ? Map.of() : nodeIds(window);
        StoredList.Update<Alarm> update = stored.update(before -> next(before, findings, nodeIds));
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
                uncovered(findings, update.after()).size(),
                analysis.isSampled());
    }

    private List<Alarm> next(List<Alarm> before, Findings findings, Map<String, Long> nodeIds) {
        List<Alarm> alarms = before.stream()
                .map(alarm -> alarm.open() ? review(alarm, findings) : alarm)
                .collect(Collectors.toCollection(ArrayList::new));
        for (Fault fault : findings.faults()) {
            if (alarms.stream().noneMatch(alarm -> alarm.covers(fault))
                    && alarms.stream().filter(Alarm::open).count() < MAX_OPEN) {
                alarms.add(new Alarm(
                        fault.withNodeId(fault.node() == null ? null : nodeIds.get(fault.node())),
                        findings.now(),
                        null,
                        null,
                        null));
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
                        >= verdict.patience * tuning.get(Tuning.CLEAR_AFTER).toMillis()
                ? quiet.clear(findings.now(), verdict.reason)
                : quiet;
    }

    private static List<Fault> uncovered(Findings findings, List<Alarm> alarms) {
        return findings.faults().stream()
                .filter(fault -> alarms.stream().noneMatch(alarm -> alarm.covers(fault)))
                .toList();
    }

    private Map<String, Long> nodeIds(TimeRange window) throws StoreException {
        Map<String, Long> ids = new HashMap<>();
        for (DelayRow row : analyser.store()
                .aggregate(DelayQuery.totals(new Selection(window, List.of()), Dimension.NODE, Dimension.NODE_ID))
                .items()) {
            if (row.key().get(1) instanceof Long id) {
                ids.put(String.valueOf(row.key().get(0)), id);
            }
        }
        return ids;
    }
}
