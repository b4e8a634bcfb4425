package io.pathdelay.analysis.path;

import io.pathdelay.analysis.read.Sample;
import io.pathdelay.core.model.IpAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A brief flow has no other interval to show that a report was lost. The flows that went the same way show it. */
final class Completion {

    /** A way that lacks a node is taken for a loss if the whole way is seen this many times as often. */
    private static final int RARITY = 4;

    private record Port(
            IpAddress node,
            @Nullable Long ingress,
            @Nullable Long egress,
            boolean entry) {}

    private final Map<List<Port>, Integer> sightings = new LinkedHashMap<>();
    private final Map<List<Port>, Itinerary> itineraries = new HashMap<>();
    private final Map<Port, List<List<Port>>> through = new HashMap<>();
    private final Map<List<Port>, Optional<Itinerary>> wholes = new HashMap<>();

    Completion(List<Passage> passages) {
        for (Passage passage : passages) {
            if (!passage.itinerary().parallel()) {
                List<Port> ports = ports(passage.itinerary());
                sightings.merge(ports, passage.observations().size(), Integer::sum);
                if (itineraries.putIfAbsent(ports, passage.itinerary()) == null) {
                    ports.forEach(port -> through.computeIfAbsent(port, key -> new ArrayList<>())
                            .add(ports));
                }
            }
        }
    }

    Passage complete(Passage passage) {
        if (passage.observations().size() > Spells.BLUR || passage.itinerary().parallel()) {
            return passage;
        }
        return wholes.computeIfAbsent(ports(passage.itinerary()), this::wholeOf)
                .map(whole -> onto(whole, passage))
                .orElse(passage);
    }

    private Optional<Itinerary> wholeOf(List<Port> part) {
        return through.getOrDefault(part.get(0), List.of()).stream()
                .filter(whole ->
                        whole.size() > part.size() && count(whole) >= RARITY * count(part) && whole.containsAll(part))
                .max(Comparator.comparingInt(this::count))
                .map(itineraries::get);
    }

    private int count(List<Port> way) {
        return sightings.getOrDefault(way, 0);
    }

    private static Passage onto(Itinerary whole, Passage part) {
        List<IpAddress> reported = part.itinerary().nodes();
        List<Observation> observations = new ArrayList<>();
        for (Observation seen : part.observations()) {
            List<@Nullable Sample> samples = new ArrayList<>();
            whole.nodes()
                    .forEach(node ->
                            samples.add(reported.contains(node) ? seen.samples().get(reported.indexOf(node)) : null));
            observations.add(new Observation(seen.time(), samples));
        }
        return new Passage(part.flow(), whole, part.step(), observations);
    }

    private static List<Port> ports(Itinerary itinerary) {
        return itinerary.hops().stream()
                .map(hop -> new Port(
                        hop.node(), hop.station().ingress(), hop.station().egress(), hop.entry()))
                .toList();
    }
}
