package io.pathdelay.analysis.path;

import io.pathdelay.analysis.read.Sample;
import io.pathdelay.analysis.read.Station;
import io.pathdelay.core.model.IpAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** All that one node reported of a flow during a spell. */
final class Visit {

    /** TTLs further apart than this are those of different headers. */
    private static final int LONGEST_PATH = 24;

    private final Map<Station, Sample> stations;
    private final Station common;
    private final Sample total;

    Visit(Map<Station, Sample> stations) {
        this.stations = stations;
        this.common = stations.keySet().stream().reduce(Station::common).orElseThrow();
        this.total = stations.values().stream().reduce(Sample::plus).orElseThrow();
    }

    static List<Visit> of(Spells.Spell spell) {
        Map<IpAddress, Map<Station, Sample>> nodes = new TreeMap<>();
        spell.intervals()
                .values()
                .forEach(interval -> interval.forEach(
                        (station, sample) -> nodes.computeIfAbsent(station.node(), node -> new LinkedHashMap<>())
                                .merge(station, sample, Sample::plus)));
        return nodes.values().stream().map(Visit::new).toList();
    }

    /** In the order of the evidence, and where there is none or it is circular, of the delay. */
    static List<Visit> inOrder(List<Visit> visits) {
        List<Visit> left = new ArrayList<>(visits);
        left.sort(Comparator.comparingDouble(visit -> visit.total.mean()));
        List<Visit> ordered = new ArrayList<>();
        while (!left.isEmpty()) {
            Visit next = left.stream()
                    .filter(visit -> left.stream().noneMatch(other -> other.precedes(visit)))
                    .findFirst()
                    .orElse(left.get(0));
            left.remove(next);
            ordered.add(next);
        }
        return ordered;
    }

    Map<Station, Sample> stations() {
        return stations;
    }

    Station common() {
        return common;
    }

    double packets() {
        return total.packets();
    }

    boolean isEntry() {
        return total.sumMicros() == 0;
    }

    boolean names(Visit next) {
        return !equals(next)
                && stations.keySet().stream()
                        .anyMatch(station -> next.common.node().equals(station.nextHop()));
    }

    /** Why the other node comes later; {@link Evidence#DELAY} if nothing says that it does. */
    Evidence evidenceFor(Visit later) {
        if (names(later)) {
            return Evidence.NEXT_HOP;
        }
        if (ttlSteps(later) > 0) {
            return Evidence.TTL;
        }
        Long here = common.segmentsLeft();
        Long there = later.common.segmentsLeft();
        boolean sameList = Objects.equals(common.segmentList(), later.common.segmentList());
        return sameList && here != null && there != null && here > there ? Evidence.SEGMENTS_LEFT : Evidence.DELAY;
    }

    /** By how much the TTL has fallen at the other node; 0 if that cannot be told. */
    long ttlSteps(Visit later) {
        Long here = common.ttl();
        Long there = later.common.ttl();
        return here == null || there == null || Math.abs(here - there) > LONGEST_PATH ? 0 : here - there;
    }

    boolean precedes(Visit other) {
        // The node that encapsulates may report the TTL of the customer's header.
        if (isEntry() != other.isEntry()) {
            return isEntry();
        }
        return evidenceFor(other).compareTo(other.evidenceFor(this)) < 0;
    }
}
