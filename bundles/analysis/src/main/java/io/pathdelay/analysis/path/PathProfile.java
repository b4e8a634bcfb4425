package io.pathdelay.analysis.path;

import io.pathdelay.core.model.IpAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The delay along one sequence of nodes, over all passages that took it. */
public final class PathProfile {

    private final List<Passage> passages;
    private final Itinerary usual;
    private final boolean interfacesVary;
    private final List<Mean> cumulative = new ArrayList<>();
    private final List<Mean> added = new ArrayList<>();
    private double packets;

    /** At least one passage; all have the same nodes. */
    public PathProfile(List<Passage> passages) {
        this.passages = passages;
        Map<Itinerary, Double> ways = new LinkedHashMap<>();
        passages.forEach(passage -> ways.merge(passage.itinerary(), passage.packets(), Double::sum));
        usual = Collections.max(ways.entrySet(), Map.Entry.comparingByValue()).getKey();
        interfacesVary =
                ways.keySet().stream().map(PathProfile::interfaces).distinct().count() > 1;
        for (int hop = 0; hop < usual.hops().size(); hop++) {
            cumulative.add(new Mean());
            added.add(new Mean());
        }
        passages.forEach(passage -> passage.observations().forEach(seen -> add(passage, seen)));
    }

    /** One for each sequence of nodes, the slowest first. */
    public static List<PathProfile> of(Collection<Passage> passages) {
        return byNodes(passages).values().stream()
                .map(PathProfile::new)
                .sorted(Comparator.comparingDouble((PathProfile path) -> -Objects.requireNonNullElse(path.total(), 0.0))
                        .thenComparing(path -> path.nodes().toString()))
                .toList();
    }

    public static Map<List<IpAddress>, List<Passage>> byNodes(Collection<Passage> passages) {
        return passages.stream()
                .collect(Collectors.groupingBy(
                        passage -> passage.itinerary().nodes(), LinkedHashMap::new, Collectors.toList()));
    }

    public List<Passage> passages() {
        return passages;
    }

    /** The interfaces and evidence of most of its packets. */
    public Itinerary usual() {
        return usual;
    }

    public List<IpAddress> nodes() {
        return usual.nodes();
    }

    public boolean interfacesVary() {
        return interfacesVary;
    }

    /** Whether somewhere nothing but the delay orders the nodes. The node that encapsulates is first for sure. */
    public boolean orderIsGuess() {
        List<Hop> hops = usual.hops();
        return hops.stream()
                .skip(hops.size() == 2 && hops.get(0).entry() ? 2 : 1)
                .anyMatch(hop -> hop.orderedBy() == Evidence.DELAY);
    }

    public @Nullable Double cumulative(int hop) {
        return cumulative.get(hop).value();
    }

    public @Nullable Double added(int hop) {
        return added.get(hop).value();
    }

    /** The delay at the last node. */
    public @Nullable Double total() {
        return cumulative(cumulative.size() - 1);
    }

    public double packets() {
        return packets;
    }

    public long flows() {
        return passages.stream().map(Passage::flow).distinct().count();
    }

    public long start() {
        return passages.stream().mapToLong(Passage::start).min().orElseThrow();
    }

    public long end() {
        return passages.stream().mapToLong(Passage::end).max().orElseThrow();
    }

    /** The same for each interval that has reports. */
    public SortedMap<Long, PathProfile> series(long step) {
        Map<Long, List<Passage>> parts = new HashMap<>();
        for (Passage passage : passages) {
            passage.observations().stream()
                    .collect(Collectors.groupingBy(seen -> seen.time() / step * step))
                    .forEach((time, seen) -> parts.computeIfAbsent(time, key -> new ArrayList<>())
                            .add(passage.with(seen)));
        }
        SortedMap<Long, PathProfile> series = new TreeMap<>();
        parts.forEach((time, part) -> series.put(time, new PathProfile(part)));
        return series;
    }

    private void add(Passage passage, Observation seen) {
        double weight = passage.packets(seen);
        packets += weight;
        for (int hop = 0; hop < added.size(); hop++) {
            cumulative.get(hop).add(seen.cumulative(hop), weight);
            added.get(hop).add(passage.added(seen, hop), weight);
        }
    }

    private static List<List<Long>> interfaces(Itinerary way) {
        return way.hops().stream()
                .map(hop -> Arrays.asList(hop.station().ingress(), hop.station().egress()))
                .toList();
    }
}
