package io.pathdelay.analysis.service;

import io.pathdelay.analysis.alarm.Objective;
import io.pathdelay.analysis.network.EndToEnd;
import io.pathdelay.core.store.TimeRange;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one objective was kept. An interval without traffic is neither met nor breached.
 *
 * @param breaches the oldest first
 * @param truncated whether the briefest breaches were left out
 * @param problem what could not be measured, and why
 */
public record Compliance(
        Objective objective,
        long intervalMillis,
        long intervals,
        int measured,
        int met,
        List<Breach> breaches,
        boolean truncated,
        @Nullable String problem) {

    static final int MAX_BREACHES = 200;

    static Compliance of(Objective objective, TimeRange range, EndToEnd.Timeline timeline) {
        long step = timeline.step();
        List<Breach> breaches = new ArrayList<>();
        int measured = 0;
        int met = 0;
        for (EndToEnd.Point point : timeline.points()) {
            double micros = objective.figure() == Objective.Figure.MEAN ? point.meanMicros() : point.maxMicros();
            if (Double.isNaN(micros) || micros < 0) {
                continue;
            }
            measured++;
            if (micros <= objective.limitMicros()) {
                met++;
            } else {
                extend(
                        breaches,
                        new Breach(
                                Math.max(point.time(), range.fromMillis()),
                                Math.min(point.time() + step, range.toMillis()),
                                micros,
                                null));
            }
        }
        List<Breach> longest = breaches.stream()
                .sorted(Comparator.comparingLong(breach -> breach.from() - breach.to()))
                .limit(MAX_BREACHES)
                .sorted(Comparator.comparingLong(Breach::from))
                .toList();
        long intervals = Math.floorDiv(range.toMillis() - 1, step) - Math.floorDiv(range.fromMillis(), step) + 1;
        return new Compliance(
                objective, step, intervals, measured, met, longest, longest.size() < breaches.size(), null);
    }

    /** Of the measured intervals, from 0 to 1; null if there is none. */
    public @Nullable Double metShare() {
        return measured == 0 ? null : (double) met / measured;
    }

    Compliance with(List<Breach> blamed, @Nullable String trouble) {
        return new Compliance(objective, intervalMillis, intervals, measured, met, blamed, truncated, trouble);
    }

    private static void extend(List<Breach> breaches, Breach next) {
        int last = breaches.size() - 1;
        if (last >= 0 && breaches.get(last).to() == next.from()) {
            Breach open = breaches.get(last);
            breaches.set(
                    last, new Breach(open.from(), next.to(), Math.max(open.worstMicros(), next.worstMicros()), null));
        } else {
            breaches.add(next);
        }
    }
}
