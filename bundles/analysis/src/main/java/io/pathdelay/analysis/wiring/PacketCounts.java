package io.pathdelay.analysis.wiring;

import static java.util.Objects.requireNonNull;

import io.pathdelay.analysis.totals.Attribute;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Connects interfaces whose counts of packets agree over time. This needs no key that both ends share. */
final class PacketCounts {

    /** Counts this close are the same packets, whatever else is known. */
    private static final double EQUAL = 0.0005;

    /** Counts may be this much further apart if the destinations agree, or the counts rise and fall together. */
    private static final double CLOSE = 0.03;

    /** Traffic that is wholly unlike weighs as much against a pair as this distance of the counts. */
    private static final double UNLIKE = 0.005;

    private static final int MAX_CANDIDATES = 100;
    private static final double CORRELATED = 0.7;

    /** Totals that differ by a larger factor are not compared. */
    private static final double MAX_RATIO = 1.5;

    /** Smaller counts are often equal by chance. */
    private static final int TELLING_PACKETS = 1_000;

    /** Which pairs are taken. Each accepts more, so other evidence gets its turn in between. */
    enum Accept {
        UNRIVALLED,
        /** Also the nearest of several whose counts agree. */
        NEAREST,
        /** Also pairs whose TTL shows nodes between them. */
        OVER_SILENT_NODES
    }

    private record Candidate(PortTraffic near, PortTraffic far, double distance, double likeness) {
        double cost() {
            return distance + UNLIKE * (1 - likeness);
        }

        double added() {
            return far.micros - near.micros;
        }

        /** Whether the counts speak for another pair about as well. */
        boolean isRivalledBy(Candidate other) {
            return other.distance <= 2 * distance + EQUAL && other.cost() <= 2 * cost() + EQUAL + UNLIKE / 10;
        }
    }

    private final Ports ports;
    private final List<Candidate> candidates = new ArrayList<>();
    private final Map<PortTraffic, List<Candidate>> byPort = new HashMap<>();

    /** Compares the ports that are open now. */
    PacketCounts(Ports ports) {
        this.ports = ports;
        List<PortTraffic> fars =
                ports.openIn().stream().filter(far -> far.port.hasInterface()).toList();
        for (PortTraffic near : ports.openOut()) {
            if (near.port.hasInterface()) {
                candidates.addAll(candidates(near, fars));
            }
        }
        candidates.sort(Comparator.comparingDouble(Candidate::cost));
        for (Candidate candidate : candidates) {
            byPort.computeIfAbsent(candidate.near(), any -> new ArrayList<>()).add(candidate);
            byPort.computeIfAbsent(candidate.far(), any -> new ArrayList<>()).add(candidate);
        }
    }

    /** None if so many agree that the counts tell nothing, as with generated traffic. */
    private static List<Candidate> candidates(PortTraffic near, List<PortTraffic> fars) {
        List<Candidate> found = new ArrayList<>();
        for (PortTraffic far : fars) {
            if (haveLikeTotals(near, far) && isInOrder(near, far)) {
                candidate(near, far).ifPresent(found::add);
            }
            if (found.size() > MAX_CANDIDATES) {
                return List.of();
            }
        }
        return found;
    }

    void connect(Accept accept) {
        for (Candidate best : candidates) {
            while (isOpen(best, accept)) {
                Candidate nearest = nearest(best, accept);
                boolean rivalled = rivals(nearest, accept).findAny().isPresent();
                if (accept == Accept.UNRIVALLED && (rivalled || !nearest.equals(best))) {
                    break;
                }
                ports.connect(nearest.near(), nearest.far(), Evidence.PACKET_COUNTS).guessed =
                        rivalled && ttlGap(nearest.near(), nearest.far()) == 0;
            }
        }
    }

    /** Interfaces work both ways, so a link that is known shows the link back. */
    void connectWaysBack() {
        for (Map.Entry<LinkKey, Connection> known : List.copyOf(ports.connections.entrySet())) {
            LinkKey key = known.getKey();
            Connection forth = known.getValue();
            List<PortTraffic> nears = at(ports.outOf(key.to()), key.ingress(), ports::isOpenOut);
            List<PortTraffic> fars = at(ports.into(requireNonNull(key.from())), key.egress(), ports::isOpenIn);
            if (nears.size() == 1
                    && fars.size() == 1
                    && !forth.guessed
                    && haveLikeTotals(nears.get(0), fars.get(0))
                    && mayBeSameTraffic(nears.get(0), fars.get(0))) {
                ports.connect(nears.get(0), fars.get(0), Evidence.PACKET_COUNTS).skipsNodes = forth.skipsNodes;
            }
        }
    }

    private static List<PortTraffic> at(List<PortTraffic> ports, @Nullable Long ifIndex, Predicate<PortTraffic> open) {
        return ports.stream()
                .filter(one -> one.port.hasInterface() && Objects.equals(one.port.ifIndex(), ifIndex) && open.test(one))
                .toList();
    }

    /** Along a chain of nodes that carry the same traffic, all counts agree. The nearest comes next. */
    private Candidate nearest(Candidate pair, Accept accept) {
        return rivals(pair, accept)
                .filter(other -> other.added() < pair.added())
                .findFirst()
                .map(nearer -> nearest(nearer, accept))
                .orElse(pair);
    }

    private Stream<Candidate> rivals(Candidate pair, Accept accept) {
        return Stream.of(pair.near(), pair.far())
                .flatMap(port -> byPort.getOrDefault(port, List.of()).stream())
                .filter(other -> !other.equals(pair)
                        && (pair.isRivalledBy(other) || leadsVia(pair, other))
                        && isOpen(other, accept));
    }

    /** Two nodes that export at the same moment agree best, even if a third that passes all their traffic is between. */
    private boolean leadsVia(Candidate pair, Candidate first) {
        return first.near().equals(pair.near())
                && first.added() < pair.added()
                && byPort.getOrDefault(pair.far(), List.of()).stream()
                        .anyMatch(last ->
                                last.near().port.node().equals(first.far().port.node()));
    }

    private boolean isOpen(Candidate pair, Accept accept) {
        return ports.isOpenOut(pair.near())
                && ports.isOpenIn(pair.far())
                && (accept == Accept.OVER_SILENT_NODES || ttlGap(pair.near(), pair.far()) <= 1);
    }

    /** 0 if the TTL tells nothing: switches leave it alone, and a tunnel has one of its own. */
    private static long ttlGap(PortTraffic near, PortTraffic far) {
        double gap = near.ttl - far.ttl;
        return Math.abs(gap) <= SharedKey.MAX_TTL_GAP ? Math.round(gap) : 0;
    }

    private static boolean isInOrder(PortTraffic near, PortTraffic far) {
        long gap = ttlGap(near, far);
        return gap == 0 ? far.micros > near.micros : gap > 0;
    }

    private static boolean haveLikeTotals(PortTraffic near, PortTraffic far) {
        return Math.max(near.packets, far.packets) <= MAX_RATIO * Math.min(near.packets, far.packets)
                && !near.port.node().equals(far.port.node());
    }

    private static boolean mayBeSameTraffic(PortTraffic near, PortTraffic far) {
        return !(near.bestOverlap(far, Attribute::isSource) < 0.5) && !(near.overlap(far, Attribute.COMMUNITIES) < 0.5);
    }

    private static Optional<Candidate> candidate(PortTraffic near, PortTraffic far) {
        double distance = near.counts().distance(far.counts());
        if (distance > EQUAL + CLOSE && near.counts().distanceOfSums(far.counts()) > CLOSE / 3) {
            return Optional.empty();
        }
        double overlap = near.bestOverlap(far, Attribute::isDestination);
        double support = Double.isNaN(overlap) ? 0 : overlap * overlap;
        boolean agree = distance <= EQUAL + CLOSE * support && (support >= 0.5 || near.packets >= TELLING_PACKETS);
        return (agree || near.counts().correlation(far.counts()) >= CORRELATED) && mayBeSameTraffic(near, far)
                ? Optional.of(new Candidate(near, far, distance, near.likeness(far)))
                : Optional.empty();
    }
}
