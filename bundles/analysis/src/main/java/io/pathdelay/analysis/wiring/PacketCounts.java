package io.pathdelay.analysis.wiring;

import static java.util.Objects.requireNonNull;

import io.pathdelay.analysis.totals.Attribute;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Connects interfaces whose counts of packets agree over time. This needs no key that both ends share. */
final class PacketCounts {

    /** Counts this close are the same packets, whatever else is known. */
    private static final double EQUAL = 0.0005;

    /** Counts may be this much further apart if the destinations agree, or the counts rise and fall together. */
    private static final double CLOSE = 0.03;

    private static final double CORRELATED = 0.7;

    /** Totals that differ by a larger factor are not compared. */
    private static final double MAX_RATIO = 1.5;

    /** Smaller counts are often equal by chance. */
    private static final int TELLING_PACKETS = 1_000;

    private record Candidate(PortTraffic near, PortTraffic far, double cost, boolean orderedByTtl) {
        double added() {
            return far.micros - near.micros;
        }
    }

    /** Which pairs are taken. Each accepts more, so other evidence gets its turn in between. */
    enum Accept {
        UNRIVALLED,
        /** Also the nearest of several whose counts agree. */
        NEAREST,
        /** Also pairs whose TTL shows nodes between them. */
        OVER_SILENT_NODES
    }

    private PacketCounts() {}

    static void connect(Ports ports, Accept accept) {
        List<PortTraffic> fars =
                ports.openIn().stream().filter(far -> far.port.hasInterface()).toList();
        List<Candidate> candidates = new ArrayList<>();
        for (PortTraffic near : ports.openOut()) {
            for (PortTraffic far : fars) {
                if (near.port.hasInterface() && mayBeOneLink(near, far)) {
                    candidate(near, far, accept == Accept.OVER_SILENT_NODES).ifPresent(candidates::add);
                }
            }
        }
        candidates.sort(Comparator.comparingDouble(Candidate::cost));
        for (Candidate best : candidates) {
            while (isOpen(ports, best)) {
                // Along a chain of nodes that carry the same traffic, all counts agree. The nearest comes next.
                List<Candidate> rivals = candidates.stream()
                        .filter(other -> other.cost() <= best.cost() + EQUAL + CLOSE / 10 && isOpen(ports, other))
                        .toList();
                Candidate nearest = nearestAround(best, rivals);
                boolean rivalled = rivals.stream()
                                .filter(other -> sharesPort(nearest, other))
                                .count()
                        > 1;
                if (rivalled && accept == Accept.UNRIVALLED) {
                    break;
                }
                ports.connect(nearest.near(), nearest.far(), Evidence.PACKET_COUNTS).guessed =
                        rivalled && !nearest.orderedByTtl();
            }
        }
    }

    /** Interfaces work both ways, so a link that is known shows the link back. */
    static void connectWaysBack(Ports ports) {
        for (Map.Entry<LinkKey, Connection> known : List.copyOf(ports.connections.entrySet())) {
            LinkKey key = known.getKey();
            Connection forth = known.getValue();
            List<PortTraffic> nears = at(ports.outOf(key.to()), key.ingress(), ports::isOpenOut);
            List<PortTraffic> fars = at(ports.into(requireNonNull(key.from())), key.egress(), ports::isOpenIn);
            if (nears.size() == 1 && fars.size() == 1 && !forth.guessed && mayBeOneLink(nears.get(0), fars.get(0))) {
                ports.connect(nears.get(0), fars.get(0), Evidence.PACKET_COUNTS).skipsNodes = forth.skipsNodes;
            }
        }
    }

    private static List<PortTraffic> at(List<PortTraffic> ports, @Nullable Long ifIndex, Predicate<PortTraffic> open) {
        return ports.stream()
                .filter(one -> one.port.hasInterface() && Objects.equals(one.port.ifIndex(), ifIndex) && open.test(one))
                .toList();
    }

    private static Candidate nearestAround(Candidate start, List<Candidate> rivals) {
        Candidate nearest = start;
        while (true) {
            Candidate current = nearest;
            nearest = rivals.stream()
                    .filter(other -> sharesPort(current, other) && other.added() < current.added())
                    .findFirst()
                    .orElse(null);
            if (nearest == null) {
                return current;
            }
        }
    }

    private static boolean sharesPort(Candidate one, Candidate other) {
        return one.near().port.equals(other.near().port) || one.far().port.equals(other.far().port);
    }

    private static boolean isOpen(Ports ports, Candidate candidate) {
        return ports.isOpenOut(candidate.near()) && ports.isOpenIn(candidate.far());
    }

    private static boolean mayBeOneLink(PortTraffic near, PortTraffic far) {
        return !near.port.node().equals(far.port.node())
                && Math.max(near.packets, far.packets) <= MAX_RATIO * Math.min(near.packets, far.packets)
                && !(near.bestOverlap(far, Attribute::isSource) < 0.5)
                && !(near.overlap(far, Attribute.COMMUNITIES) < 0.5);
    }

    private static Optional<Candidate> candidate(PortTraffic near, PortTraffic far, boolean overSilentNodes) {
        double ttlGap = PortTraffic.meanTtl(near.rows) - PortTraffic.meanTtl(far.rows);
        boolean byTtl = Math.abs(ttlGap) <= SharedKey.MAX_TTL_GAP;
        boolean inOrder = byTtl ? ttlGap > 0.5 && (overSilentNodes || ttlGap < 1.5) : far.micros > near.micros;
        double distance = inOrder ? near.countDistance(far) : 1;
        if (distance > EQUAL + CLOSE) {
            return Optional.empty();
        }
        double overlap = near.bestOverlap(far, Attribute::isDestination);
        double alike = Double.isNaN(overlap) ? 0 : overlap * overlap;
        double support = Math.max(alike, near.correlation(far) >= CORRELATED ? 1 : 0);
        if (distance > EQUAL + CLOSE * support || (support < 0.5 && near.packets < TELLING_PACKETS)) {
            return Optional.empty();
        }
        return Optional.of(new Candidate(near, far, distance + CLOSE / 10 * (1 - near.likeness(far)), byTtl));
    }
}
