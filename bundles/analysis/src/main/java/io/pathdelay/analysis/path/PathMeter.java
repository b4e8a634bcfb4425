package io.pathdelay.analysis.path;

import static java.util.Objects.requireNonNull;

import io.pathdelay.analysis.link.MeasuredLink;
import io.pathdelay.analysis.link.MeasuredLinks;
import io.pathdelay.analysis.totals.Attribute;
import io.pathdelay.analysis.totals.Flows;
import io.pathdelay.analysis.totals.Mean;
import io.pathdelay.analysis.totals.Points;
import io.pathdelay.analysis.totals.TotalsTable;
import io.pathdelay.analysis.totals.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Adds up the links of routes. All hops of a route weigh the same, so they add up although nodes sample differently. */
public final class PathMeter {

    private final MeasuredLinks links;
    private final TotalsTable table;
    private final Flows flows;

    public PathMeter(MeasuredLinks links, Flows flows) {
        this.links = links;
        this.table = links.table();
        this.flows = flows;
    }

    public static Collection<List<TrafficRoute>> byNodes(Collection<TrafficRoute> routes) {
        return routes.stream()
                .collect(Collectors.groupingBy(TrafficRoute::nodes, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    /** The routes must have the same nodes. Empty if none had traffic in the window. */
    public Optional<PathDelay> measure(List<TrafficRoute> routes, Window window) {
        return measure(routes, window, true);
    }

    /** One point for each interval with traffic, which starts at {@code seen().from()}. */
    public List<PathDelay> series(List<TrafficRoute> routes, Window window, long step) {
        List<PathDelay> points = new ArrayList<>();
        for (long time = Window.floor(window.from(), step); time < window.to(); time += step) {
            measure(routes, new Window(time, time + step).intersect(window), false)
                    .ifPresent(points::add);
        }
        return points;
    }

    /** The delay at the end of the routes, weighted by their packets. */
    public Mean total(Collection<TrafficRoute> routes, Window window) {
        Mean total = new Mean();
        for (List<TrafficRoute> same : byNodes(routes)) {
            measure(same, window, false).ifPresent(path -> total.add(path.total(), path.packets()));
        }
        return total;
    }

    private Optional<PathDelay> measure(List<TrafficRoute> routes, Window window, boolean summary) {
        Map<TrafficRoute, Double> packets = new LinkedHashMap<>();
        for (TrafficRoute route : routes) {
            double own = route.packets(table, window);
            if (own > 0) {
                packets.put(route, own);
            }
        }
        if (packets.isEmpty()) {
            return Optional.empty();
        }
        Map<List<?>, List<TrafficRoute>> byInterfaces = packets.keySet().stream()
                .collect(Collectors.groupingBy(PathMeter::interfaces, LinkedHashMap::new, Collectors.toList()));
        TrafficRoute usual = Collections.max(
                        byInterfaces.values(),
                        Comparator.comparingDouble(same -> same.stream()
                                .mapToDouble(route -> packets.getOrDefault(route, 0.0))
                                .sum()))
                .get(0);
        return Optional.of(new PathDelay(
                hops(usual, packets, window),
                packets.values().stream().mapToDouble(Double::doubleValue).sum(),
                summary ? countFlows(packets.keySet(), window) : 0,
                summary ? seen(packets.keySet(), window) : window,
                byInterfaces.size() > 1,
                usual.first().row().isEncapsulating(),
                packets.keySet().stream().allMatch(TrafficRoute::startsMidway),
                packets.keySet().stream().allMatch(TrafficRoute::endsMidway),
                List.of()));
    }

    private List<PathDelay.Node> hops(TrafficRoute usual, Map<TrafficRoute, Double> packets, Window window) {
        List<PathDelay.Node> hops = new ArrayList<>();
        double cumulative = Double.NaN;
        for (int i = 0; i < usual.hops().size(); i++) {
            double added = i == 0 ? Double.NaN : mean(packets, i, hop -> added(hop, window));
            cumulative += added;
            if (Double.isNaN(cumulative)) {
                cumulative = mean(packets, i, hop -> reported(hop, window));
            }
            Hop hop = usual.hops().get(i);
            hops.add(new PathDelay.Node(
                    hop.node(), hop.row().in().ifIndex(), hop.row().out().ifIndex(), hop.link(), added, cumulative));
        }
        return hops;
    }

    private static double mean(Map<TrafficRoute, Double> packets, int index, ToDoubleFunction<Hop> figure) {
        Mean mean = new Mean();
        packets.forEach(
                (route, weight) -> mean.add(figure.applyAsDouble(route.hops().get(index)), weight));
        return mean.value();
    }

    private double added(Hop hop, Window window) {
        MeasuredLink link = links.of(requireNonNull(hop.link()));
        Mean mean = new Mean();
        hop.rows().stream()
                .map(link::partOf)
                .filter(Objects::nonNull)
                .distinct()
                .forEach(part -> {
                    Mean own = part.mean(window.intersect(link.link().validity()));
                    mean.add(own.value(), own.weight());
                });
        return mean.value();
    }

    private double reported(Hop hop, Window window) {
        return Points.of(table.like(hop.rows()), table.step()).mean(window).value();
    }

    /** A node that has only the outer header counts a tunnel as one flow, so only nodes with the first one's count. */
    private int countFlows(Set<TrafficRoute> routes, Window window) {
        TrafficRoute any = routes.iterator().next();
        Object source = any.first().row().get(Attribute.SOURCE);
        return IntStream.range(0, any.hops().size())
                .filter(i -> Objects.equals(any.hops().get(i).row().get(Attribute.SOURCE), source))
                .map(i -> flows.count(
                        routes.stream()
                                .flatMap(route -> route.hops().get(i).rows().stream())
                                .distinct()
                                .toList(),
                        window))
                .filter(count -> count > 0)
                .min()
                .orElse(1);
    }

    private static Window seen(Set<TrafficRoute> routes, Window window) {
        Window seen = routes.stream()
                .map(TrafficRoute::span)
                .reduce(Window::union)
                .orElseThrow()
                .intersect(window);
        return seen.isEmpty() ? window : seen;
    }

    private static List<?> interfaces(TrafficRoute route) {
        return route.hops().stream()
                .map(hop ->
                        Arrays.asList(hop.row().in().ifIndex(), hop.row().out().ifIndex()))
                .toList();
    }
}
