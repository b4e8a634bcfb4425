package io.pathdelay.analysis.alarm;

import io.pathdelay.analysis.change.Change;
import io.pathdelay.analysis.change.SeriesId;
import io.pathdelay.analysis.engine.Analysis;
import io.pathdelay.analysis.link.HopSeries;
import io.pathdelay.analysis.report.Naming;
import io.pathdelay.analysis.report.Wording;
import io.pathdelay.analysis.spi.AlarmNotice;
import io.pathdelay.analysis.totals.Window;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.store.StoreException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What one check found. */
final class Findings {

    /** A reroute is news for so many of its intervals. */
    private static final int RECENT = 10;

    /** An objective is well met below this share of its limit. */
    private static final double COMFORTABLE = 0.9;

    private static final long DAY = Duration.ofDays(1).toMillis();

    private final long now;
    private final long step;
    private final List<Fault> faults = new ArrayList<>();
    private final boolean hasTraffic;
    private final List<Measurement> objectives;

    /** The latest level of each series that an open alarm watches, unless it is no longer measured. */
    private final Map<String, Double> levels = new HashMap<>();

    Findings(long now, Analysis analysis, List<Fault> open, List<Measurement> objectives, NameSource names)
            throws StoreException {
        this.now = now;
        this.step = analysis.step();
        this.objectives = objectives;
        Wording wording = new Wording(new Naming(names));
        hasTraffic = !analysis.nodes().isEmpty();
        for (Change change : analysis.changes()) {
            if ((change.isOpen() && change.kind() != Change.Kind.DROP) || isRecentReroute(change)) {
                String summary = wording.of(change) + " Traffic: "
                        + wording.of(change.impact().traffic()) + ".";
                faults.add(Fault.of(change, summary, analysis.nodeIds().get(change.node())));
            }
        }
        for (Fault fault : open) {
            Fault.Watch watch = fault.watch();
            if (watch != null) {
                analysis.series(watch.series()).ifPresent(series -> noteLevel(watch.series(), series));
            }
        }
        objectives.stream()
                .filter(objective -> objective.state() == Measurement.State.BREACHED)
                .forEach(breach -> faults.add(Fault.of(breach, breach.words(names.customers()), now)));
    }

    private boolean isRecentReroute(Change change) {
        return change.kind().isReroute() && now - change.time() < RECENT * Math.max(change.step(), step);
    }

    private void noteLevel(String id, HopSeries series) {
        Window latest = series.latest(Window.ALWAYS);
        if (!latest.isEmpty() && now - latest.to() < RECENT * series.step()) {
            levels.put(id, series.median(latest));
        }
    }

    long now() {
        return now;
    }

    List<Fault> faults() {
        return faults;
    }

    Verdict on(Fault fault) {
        boolean seen = faults.stream().anyMatch(fault::sharesPlaceWith);
        Fault.Watch watch = fault.watch();
        if (watch != null && !SeriesId.isWithoutLevel(watch.series())) {
            return !seen && faults.stream().anyMatch(other -> replaces(other, fault))
                    ? Verdict.MISTAKEN
                    : onLink(fault, watch, seen);
        }
        if (seen) {
            return Verdict.FAULTY;
        }
        return switch (fault.kind()) {
            case OBJECTIVE -> onObjective(fault.source());
            case PATH -> Verdict.SETTLED;
            case SHIFT, CLOCK -> hasTraffic ? Verdict.WELL : Verdict.UNKNOWN;
        };
    }

    /** A shift that turns out to be a clock's jump, or the reverse. */
    private boolean replaces(Fault other, Fault fault) {
        Fault clock = fault.kind() == AlarmNotice.Kind.CLOCK ? fault : other;
        Fault shift = fault.kind() == AlarmNotice.Kind.CLOCK ? other : fault;
        return clock.kind() == AlarmNotice.Kind.CLOCK
                && shift.kind() == AlarmNotice.Kind.SHIFT
                && Math.abs(other.since() - fault.since()) <= 2 * step
                && shift.watch() != null
                && shift.watch().ends().contains(clock.node());
    }

    /** With {@code seen}, the same place has a fault now, if perhaps in another of its series. */
    private Verdict onLink(Fault fault, Fault.Watch watch, boolean seen) {
        Double latest = levels.get(watch.series());
        if (!seen && latest == null) {
            return Verdict.UNKNOWN;
        }
        if (!seen && latest != null && (latest > watch.normalMicros()) != watch.high()) {
            return Verdict.WELL;
        }
        return now - fault.since() > DAY ? Verdict.NEW_NORMAL : Verdict.FAULTY;
    }

    private Verdict onObjective(String name) {
        for (Measurement measurement : objectives) {
            if (measurement.objective().name().equalsIgnoreCase(name)) {
                Double micros = measurement.micros();
                if (micros == null) {
                    return Verdict.UNKNOWN;
                }
                return micros < COMFORTABLE * measurement.objective().limitMicros()
                        ? Verdict.WELL
                        : Verdict.BARELY_WELL;
            }
        }
        return Verdict.REMOVED;
    }
}
