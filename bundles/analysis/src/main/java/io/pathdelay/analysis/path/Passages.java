package io.pathdelay.analysis.path;

import io.pathdelay.analysis.read.FlowKey;
import io.pathdelay.analysis.read.Sample;
import io.pathdelay.analysis.read.Station;
import io.pathdelay.core.model.IpAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns a spell into a passage for each of its ways. */
final class Passages {

    /** A station with the packets of just one branch has that branch's count, give or take this share. */
    private static final double SAME_PACKETS = 0.02;

    private final Spells.Spell spell;
    private final Set<IpAddress> exporters;
    private final List<List<Visit>> ways;

    private Passages(Spells.Spell spell, List<Visit> visits, Set<IpAddress> exporters) {
        this.spell = spell;
        this.exporters = exporters;
        this.ways = Branches.of(visits);
    }

    static List<Passage> of(FlowKey flow, long step, Spells.Spell spell, List<Visit> visits, Set<IpAddress> exporters) {
        Passages passages = new Passages(spell, visits, exporters);
        return passages.ways.stream()
                .map(way -> passages.along(way, flow, step))
                .filter(passage -> !passage.observations().isEmpty())
                .toList();
    }

    private Passage along(List<Visit> way, FlowKey flow, long step) {
        List<Hop> hops = new ArrayList<>();
        List<Set<Station>> counted = new ArrayList<>();
        boolean previousIsPart = false;
        for (int i = 0; i < way.size(); i++) {
            Visit visit = way.get(i);
            Visit previous = i == 0 ? null : way.get(i - 1);
            boolean join = previous != null && neighbours(visit, -1) > 1;
            Station own = previous != null && join ? withPacketsOf(visit, previous) : null;
            Station station = own != null ? own : leaving(visit, i + 1 < way.size() ? way.get(i + 1) : null);
            boolean mixes = own == null && (join || previousIsPart);
            hops.add(
                    previous == null
                            ? new Hop(station, null, false, false, visit.isEntry())
                            : new Hop(
                                    station,
                                    previous.evidenceFor(visit),
                                    isSilenceBetween(previous, visit),
                                    mixes,
                                    false));
            counted.add(own == null ? visit.stations().keySet() : Set.of(own));
            previousIsPart = own != null;
        }
        return new Passage(flow, new Itinerary(hops, ways.size() > 1), step, observations(counted));
    }

    private List<Observation> observations(List<Set<Station>> hops) {
        List<Observation> observations = new ArrayList<>();
        spell.intervals().forEach((time, reports) -> {
            List<@Nullable Sample> samples = new ArrayList<>(hops.size());
            for (Set<Station> stations : hops) {
                Sample total = null;
                for (Station station : stations) {
                    Sample sample = reports.get(station);
                    if (sample != null) {
                        total = total == null ? sample : total.plus(sample);
                    }
                }
                samples.add(total);
            }
            // A flow that takes turns among its ways was not on this one if a node of it saw nothing.
            if (ways.size() == 1 || !samples.contains(null)) {
                observations.add(new Observation(time, samples));
            }
        });
        return observations;
    }

    private Station leaving(Visit visit, @Nullable Visit next) {
        if (next == null || neighbours(visit, 1) < 2) {
            return visit.common();
        }
        Station byPackets = withPacketsOf(visit, next);
        return visit.stations().keySet().stream()
                .filter(station -> next.common().node().equals(station.nextHop()))
                .reduce(Station::common)
                .orElse(byPackets == null ? visit.common() : byPackets);
    }

    /** How many different nodes come right before (-1) or after (1) this one. */
    private long neighbours(Visit visit, int side) {
        return ways.stream()
                .filter(way -> way.contains(visit) && way.indexOf(visit) + side >= 0)
                .flatMap(way ->
                        way.stream().skip((long) way.indexOf(visit) + side).limit(1))
                .distinct()
                .count();
    }

    private static @Nullable Station withPacketsOf(Visit visit, Visit branch) {
        List<Station> matching = visit.stations().entrySet().stream()
                .filter(station ->
                        Math.abs(station.getValue().packets() - branch.packets()) <= SAME_PACKETS * branch.packets())
                .map(Map.Entry::getKey)
                .toList();
        return matching.size() == 1 && visit.stations().size() > 1 ? matching.get(0) : null;
    }

    /** A next hop that is no exporter's address says nothing: it may be an interface of the next node. */
    private boolean isSilenceBetween(Visit previous, Visit visit) {
        if (previous.names(visit)) {
            return false;
        }
        IpAddress nextHop = previous.common().nextHop();
        return previous.ttlSteps(visit) > 1 || (nextHop != null && exporters.contains(nextHop));
    }
}
