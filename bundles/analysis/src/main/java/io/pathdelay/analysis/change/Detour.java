package io.pathdelay.analysis.change;

import io.pathdelay.analysis.path.Hop;
import io.pathdelay.analysis.path.Itinerary;
import io.pathdelay.analysis.read.Station;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.text.Text;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How one way differs from another.
 *
 * @param node the node at which they part, or whose report differs
 * @param places the links and nodes that were given up (-) or taken up (+); links have no direction here
 */
record Detour(Change.Kind kind, IpAddress node, Set<String> places) {

    /** Empty if the ways are the same, or if a node only fell silent or began to report. */
    static Optional<Detour> between(Itinerary before, Itinerary after) {
        List<IpAddress> old = before.nodes();
        List<IpAddress> now = after.nodes();
        boolean keepsAll = now.containsAll(old);
        boolean addsNone = old.containsAll(now);
        if (keepsAll && addsNone) {
            return atSameNodes(before, after);
        }
        boolean sameStations = before.hops().stream()
                .allMatch(hop -> after.at(hop.node())
                        .map(other -> !differs(hop.station(), other.station()))
                        .orElse(true));
        if ((keepsAll || addsNone) && sameStations) {
            return Optional.empty();
        }
        int common = 0;
        while (common < Math.min(old.size(), now.size()) && old.get(common).equals(now.get(common))) {
            common++;
        }
        return Optional.of(
                new Detour(Change.Kind.PATH, old.get(Math.max(0, common - 1)), difference(parts(old), parts(now))));
    }

    private static Optional<Detour> atSameNodes(Itinerary before, Itinerary after) {
        for (Change.Kind kind : Change.Kind.values()) {
            for (Hop hop : kind == Change.Kind.INGRESS_INTERFACE ? before.hops().subList(0, 1) : before.hops()) {
                Object old = valueOf(kind, hop.station());
                Object now = valueOf(kind, after.at(hop.node()).orElseThrow().station());
                if (differ(old, now) && !(kind == Change.Kind.INGRESS_INTERFACE && hop.entry())) {
                    return Optional.of(new Detour(
                            kind,
                            hop.node(),
                            placesOf(kind, before, after, hop, String.valueOf(old), String.valueOf(now))));
                }
            }
        }
        return Optional.empty();
    }

    /** What a node reports of the thing that this kind of change is about. */
    static @Nullable Object valueOf(Change.Kind kind, Station station) {
        return switch (kind) {
            case SEGMENT_LIST -> station.segmentList();
            case EGRESS_INTERFACE -> station.egress();
            case NEXT_HOP -> station.nextHop();
            case INGRESS_INTERFACE -> station.ingress();
            case PATH, SHIFT, CLOCK -> null;
        };
    }

    private static Set<String> placesOf(
            Change.Kind kind, Itinerary way, Itinerary next, Hop hop, String old, String now) {
        Set<String> places = new TreeSet<>(List.of("-at " + hop.node()));

        if (kind == Change.Kind.SEGMENT_LIST) {
            places.addAll(difference(parts(Text.items(old)), parts(Text.items(now))));
        }
        for (int i = 0; i + 1 < way.hops().size(); i++) {
            Station was = way.hops().get(i).station();
            Station is = next.at(was.node()).orElseThrow().station();
            if (differ(was.egress(), is.egress()) || differ(was.nextHop(), is.nextHop())) {
                places.add("-" + link(was.node(), way.hops().get(i + 1).node()));
            }
        }
        return places;
    }

    private static boolean differs(Station one, Station other) {
        return differ(one.ingress(), other.ingress())
                || differ(one.egress(), other.egress())
                || differ(one.nextHop(), other.nextHop())
                || differ(one.ttl(), other.ttl())
                || differ(one.segmentList(), other.segmentList());
    }

    private static boolean differ(@Nullable Object one, @Nullable Object other) {
        return one != null && other != null && !one.equals(other);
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

    private static Set<String> difference(Set<String> old, Set<String> now) {
        Set<String> places = new TreeSet<>();
        old.stream().filter(part -> !now.contains(part)).forEach(part -> places.add("-" + part));
        now.stream().filter(part -> !old.contains(part)).forEach(part -> places.add("+" + part));
        return places;
    }
}
