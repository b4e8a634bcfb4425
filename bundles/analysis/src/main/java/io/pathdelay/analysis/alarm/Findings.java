package io.pathdelay.analysis.alarm;

import static java.util.Objects.requireNonNull;

import io.pathdelay.analysis.change.Change;
import io.pathdelay.analysis.change.Levels;
import io.pathdelay.analysis.engine.Analysis;
import io.pathdelay.analysis.report.Traffic;
import io.pathdelay.analysis.report.Wording;
import io.pathdelay.analysis.spi.AlarmNotice;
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

    /** The last so many intervals say how a link stands. */
    private static final int LATEST = 3;

    /** An objective is well met below this share of its limit. */
    private static final double COMFORTABLE = 0.9;

    private static final long DAY = Duration.ofDays(1).toMillis();

    private final long now;
    private final long step;
    private final List<Fault> faults = new ArrayList<>();
    private final Map<String, Levels> links = new HashMap<>();
    private final List<Measurement> objectives;

    Findings(long now, Analysis analysis, List<Measurement> objectives, Wording wording) throws StoreException {
        this.now = now;
        this.step = analysis.step();
        this.objectives = objectives;
        analysis.levels().forEach(link -> links.put(link.link().identity(), link));
        for (Change change : analysis.changes()) {
            if (change.isOpen()
                    || (change.kind().isReroute()
                            && now - change.time()
                                    < RECENT
                                            * change.moves()
                                                    .get(0)
                                                    .after()
                                                    .passages()
                                                    .get(0)
                                                    .step())) {
                faults.add(Fault.of(
                        change,
                        wording.of(change) + " Traffic: "
                                + Traffic.of(change.flows(), analysis.owners()).words() + "."));
            }
        }
        objectives.stream()
                .filter(objective -> objective.state() == Measurement.State.BREACHED)
                .forEach(breach -> faults.add(Fault.of(breach, now)));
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
        if (watch != null) {
            return !seen && faults.stream().anyMatch(other -> replaces(other, fault))
                    ? Verdict.MISTAKEN
                    : onLink(fault, watch);
        }
        if (seen) {
            return Verdict.FAULTY;
        }
        return switch (fault.kind()) {
            case OBJECTIVE -> onObjective(fault.source());
            case PATH -> Verdict.SETTLED;
            case SHIFT, CLOCK -> links.isEmpty() ? Verdict.UNKNOWN : Verdict.WELL;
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

    private Verdict onLink(Fault fault, Fault.Watch watch) {
        Levels link = links.get(watch.series());
        if (link == null || now - link.lastTime() > RECENT * link.step()) {
            return Verdict.UNKNOWN;
        }
        double latest = requireNonNull(link.median(link.lastTime() - (LATEST - 1) * link.step(), Long.MAX_VALUE));
        if ((latest > watch.normalMicros()) != watch.high()) {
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
