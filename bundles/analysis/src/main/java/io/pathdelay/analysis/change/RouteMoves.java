package io.pathdelay.analysis.change;

import io.pathdelay.analysis.link.MeasuredLinks;
import io.pathdelay.analysis.network.Measurements;
import io.pathdelay.analysis.network.Network;
import io.pathdelay.analysis.path.Hop;
import io.pathdelay.analysis.path.PathMeter;
import io.pathdelay.analysis.path.TrafficRoute;
import io.pathdelay.analysis.totals.Flows;
import io.pathdelay.analysis.totals.Points;
import io.pathdelay.analysis.totals.Row;
import io.pathdelay.analysis.totals.TotalsTable;
import io.pathdelay.analysis.totals.Window;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.store.StoreException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Finds the traffic that left one route for another. */
final class RouteMoves {

    /** Moving among paths that all stay in use is no change, unless the delay changes by this share. */
    private static final double NOTICEABLE = 0.2;

    /** A coarse table shows a branch begin or end if it should have had so many more records. */
    private static final double MISSED_RECORDS = 16;

    private static final int LOOK_AROUND = 15;
    private static final int MAX_LOOKS = 8;

    private final Measurements measurements;
    private final Network network;
    private final int leastIntervals;
    private final Set<TrafficRoute> selected;
    private final Map<List<IpAddress>, List<TrafficRoute>> byNodes;

    /** The hops that have other branches beside them. */
    private final Set<Hop> forks = new LinkedHashSet<>();

    RouteMoves(Measurements measurements, int leastIntervals) {
        this.measurements = measurements;
        this.network = measurements.network();
        this.leastIntervals = leastIntervals;
        selected = new HashSet<>(measurements.selected().routes());
        byNodes = network.routes().stream().collect(Collectors.groupingBy(TrafficRoute::nodes));
        for (TrafficRoute route : measurements.selected().routes()) {
            route.hops().stream().filter(hop -> hop.branches().size() > 1).forEach(hop -> forks.addAll(hop.branches()));
        }
    }

    List<RouteMove> find() throws StoreException {
        List<RouteMove> moves = new ArrayList<>();
        if (measurements.detail().table().step() <= network.interval()) {
            find(measurements.detail(), forks, moves);
            return moves;
        }
        for (MeasuredLinks recent : measurements.recent()) {
            find(recent, forks, moves);
        }
        for (Map.Entry<Long, Set<Hop>> suspect : suspects()) {
            long reach = LOOK_AROUND * network.interval();
            List<TrafficRoute> routes = suspect.getValue().stream()
                    .flatMap(hop -> hop.routes().get(0).alternatives().stream())
                    .distinct()
                    .toList();
            Window window = new Window(suspect.getKey() - reach, suspect.getKey() + 2 * reach);
            find(measurements.around(window, measurements.rowsBehind(routes)), suspect.getValue(), moves);
        }
        return moves;
    }

    /** A coarse table still tells to the minute when each row began and ended. The times that most forks share first. */
    private List<Map.Entry<Long, Set<Hop>>> suspects() {
        Window all = network.table().window();
        Map<Long, Set<Hop>> suspects = new TreeMap<>();
        for (Hop hop : forks) {
            Window span = Row.span(hop.rows());
            double rate = (double) Row.records(hop.rows()) / span.length();
            for (long[] edge :
                    new long[][] {{span.from(), span.from() - all.from()}, {span.to(), all.to() - span.to()}}) {
                if (rate * edge[1] >= MISSED_RECORDS
                        && rate * span.length() >= 3
                        && edge[0] >= network.range().from() - 10 * network.interval()) {
                    suspects.computeIfAbsent(
                                    Window.floor(edge[0], LOOK_AROUND * network.interval()),
                                    any -> new LinkedHashSet<>())
                            .addAll(hop.branches());
                }
            }
        }
        return suspects.entrySet().stream()
                .sorted(Comparator.comparingInt(suspect -> -suspect.getValue().size()))
                .limit(MAX_LOOKS)
                .toList();
    }

    private void find(MeasuredLinks links, Set<Hop> hops, List<RouteMove> moves) {
        TotalsTable table = links.table();
        Handovers handovers = new Handovers(table.step(), leastIntervals);
        // Within a tunnel, the routes of many customers pass the same rows.
        Map<List<List<Row>>, List<Handovers.Handover>> known = new HashMap<>();
        for (Hop hop : hops) {
            List<Hop> others =
                    hop.branches().stream().filter(other -> !other.equals(hop)).toList();
            List<Row> own = table.like(hop.rows());
            List<Row> rest = table.like(
                    others.stream().flatMap(other -> other.rows().stream()).toList());
            if (own.isEmpty() || rest.isEmpty()) {
                continue;
            }
            List<Handovers.Handover> found = known.computeIfAbsent(
                    List.of(own, rest),
                    any -> handovers.find(Points.of(own, table.step()), Points.of(rest, table.step())));
            for (Handovers.Handover handover : found) {
                List<TrafficRoute> elsewhere = others.stream()
                        .flatMap(other -> other.routes().stream())
                        .toList();
                (handover.lost()
                                ? move(links, handover, hop.routes(), elsewhere)
                                : move(links, handover, elsewhere, hop.routes()))
                        .ifPresent(moves::add);
            }
        }
    }

    private Optional<RouteMove> move(
            MeasuredLinks links, Handovers.Handover handover, List<TrafficRoute> from, List<TrafficRoute> to) {
        TotalsTable table = links.table();
        Window before = RouteMove.windowBefore(handover.time(), handover.step());
        Window after = RouteMove.windowAfter(handover.time(), handover.step());
        ToDoubleFunction<TrafficRoute> gain = route -> rate(route, table, after) - rate(route, table, before);
        Optional<TrafficRoute> old =
                from.stream().filter(route -> route.packets(table, before) > 0).min(Comparator.comparingDouble(gain));
        Optional<TrafficRoute> now =
                to.stream().filter(route -> route.packets(table, after) > 0).max(Comparator.comparingDouble(gain));
        if (old.isEmpty() || now.isEmpty() || !(selected.contains(old.get()) || selected.contains(now.get()))) {
            return Optional.empty();
        }
        return RouteDifference.between(old.get(), now.get())
                .filter(difference -> !isAmongEqualPaths(links, old.get(), before, now.get(), after))
                .map(difference ->
                        new RouteMove(handover.time(), handover.step(), old.get(), now.get(), difference, links));
    }

    private static double rate(TrafficRoute route, TotalsTable table, Window window) {
        return route.packets(table, window)
                / Math.max(1, window.intersect(table.window()).length());
    }

    private boolean isAmongEqualPaths(
            MeasuredLinks links, TrafficRoute old, Window before, TrafficRoute now, Window after) {
        if (!isInUse(old, after, links.table()) || !isInUse(now, before, links.table())) {
            return false;
        }
        PathMeter meter = new PathMeter(links, Flows.estimated(network.interval()));
        double was = meter.total(List.of(old), before).value();
        return !(Math.abs(meter.total(List.of(now), after).value() - was) > NOTICEABLE * Math.abs(was));
    }

    /** Whether any traffic passes the same nodes by the same interfaces. */
    private boolean isInUse(TrafficRoute route, Window window, TotalsTable table) {
        return byNodes.getOrDefault(route.nodes(), List.of()).stream()
                .filter(other -> RouteDifference.between(route, other).isEmpty())
                .anyMatch(other -> other.packets(table, window) > 0);
    }
}
