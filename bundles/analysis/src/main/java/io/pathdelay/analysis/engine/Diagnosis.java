package io.pathdelay.analysis.engine;

import static java.util.Objects.requireNonNull;

import io.pathdelay.analysis.change.Change;
import io.pathdelay.analysis.link.MeasuredLinks;
import io.pathdelay.analysis.network.Measurements;
import io.pathdelay.analysis.path.PathDelay;
import io.pathdelay.analysis.path.PathMeter;
import io.pathdelay.analysis.path.TrafficRoute;
import io.pathdelay.analysis.totals.Flows;
import io.pathdelay.analysis.totals.Mean;
import io.pathdelay.analysis.totals.Row;
import io.pathdelay.analysis.totals.TotalsTable;
import io.pathdelay.analysis.totals.Window;
import io.pathdelay.analysis.wiring.LinkKey;
import io.pathdelay.core.store.StoreException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How some traffic stood at a time, and why. A figure that is not known is NaN.
 *
 * @param changes all up to that time, oldest first
 * @param causes those that still held
 * @param before the delay of the affected traffic before the first cause
 * @param now its delay at that time; without a cause, that of all the traffic
 * @param lastReport when the traffic was last reported
 * @param hop the hop to blame, or without a cause the slowest
 */
public record Diagnosis(
        Coverage coverage,
        long at,
        List<Change> changes,
        List<Change> causes,
        double before,
        double now,
        int flows,
        int affectedFlows,
        long lastReport,
        Change.@Nullable HopChange hop) {

    /** A delay before or now is taken from the first of these numbers of intervals that holds traffic. */
    private static final int[] INTERVALS = {3, 10, 60};

    /** Empty if there was no such traffic. */
    public static Optional<Diagnosis> of(Analysis analysis, long at) throws StoreException {
        Measurements measurements = analysis.measurements();
        Window range = measurements.network().range();
        List<TrafficRoute> routes = measurements.selected().routes().stream()
                .filter(route -> route.span().overlaps(range))
                .toList();
        if (routes.isEmpty()) {
            return Optional.empty();
        }
        long step = measurements.network().interval();
        List<Change> changes = analysis.changes().stream()
                .filter(change -> change.time() <= at + step)
                .sorted(Comparator.comparingLong(Change::time))
                .toList();
        List<Change> causes = changes.stream()
                .filter(change -> change.kind() != Change.Kind.CLOCK && !isOver(change, at))
                .toList();
        long lastReport =
                routes.stream().mapToLong(route -> route.span().to()).max().orElseThrow();
        long settled = causes.isEmpty() ? at : causes.get(causes.size() - 1).time() + (INTERVALS[0] + 1) * step;
        Snapshot now = Snapshot.before(Math.min(lastReport, Math.max(at, settled)), routes, measurements);

        Set<TrafficRoute> affected = new LinkedHashSet<>();
        causes.forEach(cause -> cause.impact().routes().forEach(route -> affected.addAll(route.alternatives())));
        Mean was = new Mean();
        Mean is = new Mean();
        if (causes.isEmpty()) {
            is.add(now.delay(routes), 1);
        } else {
            compare(
                    Snapshot.before(causes.get(0).time() - step, List.copyOf(affected), measurements),
                    now,
                    affected,
                    was,
                    is);
        }
        if (!causes.isEmpty() && is.weight() == 0) {
            for (Change.Move move : causes.get(0).impact().moves()) {
                was.add(move.before().total(), move.after().packets());
                is.add(move.after().total(), move.after().packets());
            }
        }
        return Optional.of(new Diagnosis(
                analysis.coverage(),
                at,
                changes,
                causes,
                was.value(),
                is.value(),
                now.flows(routes),
                now.flows(affected),
                lastReport,
                (causes.isEmpty() ? now.slowestHop(routes) : culprit(causes)).orElse(null)));
    }

    /** The same traffic before and now, so that another mix of it does not count as a change. */
    private static void compare(Snapshot before, Snapshot now, Set<TrafficRoute> affected, Mean was, Mean is) {
        for (List<TrafficRoute> same : affected.stream()
                .filter(TrafficRoute::isWhole)
                .map(TrafficRoute::alternatives)
                .distinct()
                .toList()) {
            Mean old = before.meter().total(same, before.window());
            Mean current = now.meter().total(same, now.window());
            if (old.weight() > 0 && current.weight() > 0) {
                was.add(old.value(), current.weight());
                is.add(current.value(), current.weight());
            }
        }
    }

    public boolean isOver(Change change) {
        return isOver(change, at);
    }

    private static boolean isOver(Change change, long at) {
        Long end = change.end();
        return end != null && end <= at;
    }

    /** The hop by which the changes have added most; after a reroute, the slowest of the hops that are new. */
    static Optional<Change.HopChange> culprit(List<Change> changes) {
        Change worst = changes.stream()
                .filter(change -> change.kind() != Change.Kind.CLOCK)
                .max(Comparator.comparingDouble(Diagnosis::added))
                .orElse(null);
        if (worst == null || worst.hop() != null || !(added(worst) > 0)) {
            return Optional.ofNullable(worst).map(Change::hop);
        }
        Change.Move move = worst.impact().moves().get(0);
        Set<LinkKey> old = hops(move.before()).map(Change.HopChange::link).collect(Collectors.toSet());
        return hops(move.after())
                .filter(hop -> !old.contains(hop.link()))
                .max(Comparator.comparingDouble(Change.HopChange::after));
    }

    private static Stream<Change.HopChange> hops(PathDelay path) {
        return path.hops().stream()
                .filter(hop -> !Double.isNaN(hop.added()))
                .map(hop -> Change.HopChange.of(requireNonNull(hop.link()).key(), Double.NaN, hop.added()));
    }

    private static double added(Change change) {
        Change.HopChange hop = change.hop();
        double added = hop != null
                ? hop.after() - hop.before()
                : change.impact().moves().get(0).after().total()
                        - change.impact().moves().get(0).before().total();
        return Double.isNaN(added) ? 0 : added;
    }

    /** The last few intervals before a time in which some routes had traffic. */
    private record Snapshot(Window window, PathMeter meter, TotalsTable table, Flows counter) {

        static Snapshot before(long time, List<TrafficRoute> routes, Measurements measurements) throws StoreException {
            long step = measurements.network().interval();
            Window widest = new Window(time - INTERVALS[INTERVALS.length - 1] * step, time);
            MeasuredLinks links = measurements.around(widest, measurements.rowsBehind(routes));
            PathMeter meter = new PathMeter(links, measurements.flows());
            Window window = Arrays.stream(INTERVALS)
                    .mapToObj(intervals -> new Window(time - intervals * step, time))
                    .filter(some -> meter.total(routes, some).weight() > 0)
                    .findFirst()
                    .orElse(widest);
            return new Snapshot(window, meter, links.table(), measurements.flows());
        }

        /** At the end of the routes that have one. */
        double delay(List<TrafficRoute> routes) {
            return meter.total(
                            routes.stream().filter(route -> !route.endsMidway()).toList(), window)
                    .value();
        }

        int flows(Collection<TrafficRoute> routes) {
            List<Row> first = routes.stream()
                    .filter(route -> !route.startsMidway() && route.packets(table, window) > 0)
                    .flatMap(route -> route.first().rows().stream())
                    .distinct()
                    .toList();
            return Row.group(first, Row::node).values().stream()
                    .mapToInt(rows -> Math.max(1, counter.count(rows, window)))
                    .sum();
        }

        Optional<Change.HopChange> slowestHop(List<TrafficRoute> routes) {
            return PathMeter.byNodes(routes).stream()
                    .flatMap(same -> meter.measure(same, window).stream())
                    .flatMap(Diagnosis::hops)
                    .max(Comparator.comparingDouble(Change.HopChange::after));
        }
    }
}
