package io.pathdelay.analysis.change;

import io.pathdelay.analysis.network.Measurements;
import io.pathdelay.analysis.path.Hop;
import io.pathdelay.analysis.path.TrafficRoute;
import io.pathdelay.analysis.totals.Attribute;
import io.pathdelay.analysis.totals.Flows;
import io.pathdelay.analysis.totals.Mean;
import io.pathdelay.analysis.totals.Row;
import io.pathdelay.analysis.totals.Window;
import io.pathdelay.core.store.StoreException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Makes one change of all moves at about the same time that give up, or take up, the same link or node. */
final class Reroutes {

    private static final int TOGETHER = 3;

    /** Sparse traffic may show a move this many intervals early or late. */
    private static final int LOOSELY_TOGETHER = 10;

    private static final class Group {
        final List<RouteMove> moves = new ArrayList<>();
        final Set<String> places = new TreeSet<>();
        boolean partlyUnknown;

        void add(RouteMove move) {
            moves.add(move);
            places.addAll(move.difference().places());
            partlyUnknown |= move.isPartlyUnknown();
        }

        boolean takes(RouteMove move) {
            RouteMove latest = Collections.max(moves, Comparator.comparingLong(RouteMove::time));
            long apart = Math.abs(move.time() - latest.time()) / Math.max(move.step(), latest.step());
            // A route that flaps makes the same move again, and that is another change.
            boolean again = moves.stream()
                    .anyMatch(other -> other.before().equals(move.before())
                            && move.time() - other.time() > TOGETHER * move.step());
            if (!Collections.disjoint(places, move.difference().places())) {
                return apart <= LOOSELY_TOGETHER && !again;
            }
            return apart <= TOGETHER
                    && (partlyUnknown || move.isPartlyUnknown())
                    && moves.stream().noneMatch(other -> other.after().equals(move.before()));
        }
    }

    private Reroutes() {}

    static List<Change> of(List<RouteMove> moves, Measurements measurements) throws StoreException {
        List<Group> groups = new ArrayList<>();
        for (RouteMove move :
                moves.stream().sorted(Comparator.comparingLong(RouteMove::time)).toList()) {
            Group joined = new Group();
            for (Iterator<Group> earlier = groups.iterator(); earlier.hasNext(); ) {
                Group group = earlier.next();
                if (group.takes(move)) {
                    earlier.remove();
                    group.moves.forEach(joined::add);
                }
            }
            joined.add(move);
            groups.add(joined);
        }
        List<Change> changes = new ArrayList<>();
        for (Group group : groups) {
            long step = group.moves.stream().mapToLong(RouteMove::step).min().orElseThrow();
            // Moves with longer intervals date the change less well.
            long time = (long) Mean.quantile(
                    group.moves.stream().filter(move -> move.step() == step).mapToDouble(RouteMove::time), 0.25);
            if (time + step > measurements.network().range().from()) {
                change(group, time, step, measurements.flows()).ifPresent(changes::add);
            }
        }
        return changes;
    }

    private record Shown(RouteDifference difference, Change.Move move) {}

    private static Optional<Change> change(Group group, long time, long step, Flows flows) {
        List<Shown> shown = new ArrayList<>();
        for (List<RouteMove> same : byPaths(group.moves)) {
            RouteMove first = same.get(0);
            Comparison comparison = new Comparison(
                    first.table(),
                    RouteMove.windowBefore(first.time(), first.step()),
                    first.table(),
                    RouteMove.windowAfter(first.time(), first.step()));
            comparison
                    .move(routes(same, RouteMove::before), routes(same, RouteMove::after), flows, first.step())
                    .ifPresent(move -> shown.add(new Shown(first.difference(), move)));
        }
        if (shown.isEmpty()) {
            return Optional.empty();
        }
        shown.sort(Comparator.comparing((Shown one) -> one.difference().kind())
                .thenComparingDouble(one -> -one.move().before().packets()));
        List<TrafficRoute> old = routes(group.moves, RouteMove::before);
        // The new route may have had other flows all along, so the traffic is that which left the old one.
        List<Row> rows = old.stream()
                .flatMap(route -> narrowest(route).rows().stream())
                .distinct()
                .toList();
        Traffic traffic = Traffic.of(rows, old, new Window(time - 10 * step, time + step), flows);
        RouteDifference leading = shown.get(0).difference();
        return Optional.of(new Change(
                leading.kind(),
                null,
                time,
                null,
                step,
                leading.node(),
                group.places.stream().map(place -> place.substring(1)).collect(Collectors.toCollection(TreeSet::new)),
                null,
                leading.values(),
                new Change.Impact(
                        shown.stream()
                                .limit(Change.Impact.MAX_MOVES)
                                .map(Shown::move)
                                .toList(),
                        shown.size(),
                        traffic,
                        routes(group.moves, RouteMove::after))));
    }

    /** The hop with the fewest packets among those that see the same header as the first. */
    private static Hop narrowest(TrafficRoute route) {
        Row first = route.first().row();
        return route.hops().stream()
                .filter(hop -> Objects.equals(hop.row().get(Attribute.SOURCE), first.get(Attribute.SOURCE))
                        && Objects.equals(hop.row().get(Attribute.COMMUNITIES), first.get(Attribute.COMMUNITIES)))
                .min(Comparator.comparingDouble(hop -> Row.packets(hop.rows())))
                .orElseThrow();
    }

    private static Collection<List<RouteMove>> byPaths(List<RouteMove> moves) {
        return moves.stream()
                .collect(Collectors.groupingBy(
                        move -> List.of(move.before().nodes(), move.after().nodes()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values();
    }

    private static List<TrafficRoute> routes(List<RouteMove> moves, Function<RouteMove, TrafficRoute> side) {
        return moves.stream().map(side).distinct().toList();
    }
}
