package io.pathdelay.analysis.change;

import io.pathdelay.analysis.path.TrafficRoute;
import io.pathdelay.analysis.totals.Attribute;
import io.pathdelay.analysis.totals.Row;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.text.Text;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How one route differs from another.
 *
 * @param node the node at which they part, or whose records differ
 * @param places the nodes and links that were given up, after a minus, and taken up, after a plus
 */
record RouteDifference(Change.Kind kind, IpAddress node, Set<String> places, Change.@Nullable Values values) {

    /** Empty if the routes are the same, or if a node only fell silent or began to report. */
    static Optional<RouteDifference> between(TrafficRoute before, TrafficRoute after) {
        List<IpAddress> old = before.nodes();
        List<IpAddress> now = after.nodes();
        if (old.equals(now)) {
            return atSameNodes(before, after);
        }
        if ((now.containsAll(old) || old.containsAll(now)) && sharedNodesAgree(before, after)) {
            return Optional.empty();
        }
        int common = 0;
        while (common < Math.min(old.size(), now.size()) && old.get(common).equals(now.get(common))) {
            common++;
        }
        return Optional.of(
                new RouteDifference(Change.Kind.PATH, old.get(Math.max(0, common - 1)), difference(old, now), null));
    }

    private static boolean sharedNodesAgree(TrafficRoute before, TrafficRoute after) {
        return before.hops().stream()
                .allMatch(hop -> after.hops().stream()
                        .filter(other -> other.node().equals(hop.node()))
                        .allMatch(other -> other.row().in().equals(hop.row().in())
                                && other.row().out().equals(hop.row().out())
                                && Objects.equals(
                                        other.row().get(Attribute.TTL),
                                        hop.row().get(Attribute.TTL))));
    }

    private static Optional<RouteDifference> atSameNodes(TrafficRoute before, TrafficRoute after) {
        return differing(before, after, Change.Kind.SEGMENT_LIST, Dimension.SEGMENT_LIST)
                .or(() -> differing(before, after, Change.Kind.EGRESS_INTERFACE, Dimension.EGRESS_INTERFACE))
                .or(() -> differing(before, after, Change.Kind.NEXT_HOP, Dimension.NEXT_HOP))
                .or(() -> differing(before, after, Change.Kind.INGRESS_INTERFACE, Dimension.INGRESS_INTERFACE))
                .or(() -> differing(before, after, Change.Kind.PATH, Dimension.TTL));
    }

    private static Optional<RouteDifference> differing(
            TrafficRoute before, TrafficRoute after, Change.Kind kind, Dimension dimension) {
        boolean showsWayThere = kind == Change.Kind.INGRESS_INTERFACE || kind == Change.Kind.PATH;
        for (int i = 0; i < (showsWayThere ? 1 : before.hops().size()); i++) {
            Row row = before.hops().get(i).row();
            Object old = row.get(dimension);
            Object now = after.hops().get(i).row().get(dimension);
            if (old != null && now != null && !old.equals(now) && !(showsWayThere && row.isEncapsulating())) {
                Set<String> places = new TreeSet<>(linksLeftOtherwise(before, after));
                places.add("-at " + row.node());
                if (kind == Change.Kind.SEGMENT_LIST) {
                    places.addAll(difference(Text.items(old.toString()), Text.items(now.toString())));
                }
                return Optional.of(new RouteDifference(kind, row.node(), places, new Change.Values(old, now)));
            }
        }
        return Optional.empty();
    }

    private static List<String> linksLeftOtherwise(TrafficRoute before, TrafficRoute after) {
        return IntStream.range(0, before.hops().size() - 1)
                .filter(i -> !before.hops()
                        .get(i)
                        .row()
                        .out()
                        .equals(after.hops().get(i).row().out()))
                .mapToObj(i -> "-" + link(before.nodes().get(i), before.nodes().get(i + 1)))
                .toList();
    }

    private static Set<String> difference(List<?> before, List<?> after) {
        Set<String> old = parts(before);
        Set<String> now = parts(after);
        Set<String> places = new TreeSet<>();
        old.stream().filter(part -> !now.contains(part)).forEach(part -> places.add("-" + part));
        now.stream().filter(part -> !old.contains(part)).forEach(part -> places.add("+" + part));
        return places;
    }

    private static Set<String> parts(List<?> nodes) {
        Set<String> parts = new TreeSet<>();
        for (int i = 0; i < nodes.size(); i++) {
            parts.add(nodes.get(i).toString());
            if (i > 0) {
                parts.add(link(nodes.get(i - 1), nodes.get(i)));
            }
        }
        return parts;
    }

    private static String link(Object one, Object other) {
        return Stream.of(one, other).map(Object::toString).sorted().collect(Collectors.joining(" "));
    }
}
