package io.pathdelay.analysis.wiring;

import io.pathdelay.analysis.totals.Attribute;
import io.pathdelay.analysis.totals.Port;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.topology.Topology;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Connects the ports for which something names the neighbour: a trace, an inventory or a next hop. */
final class NamedNeighbours {

    /** With less of their destinations in common, two ports are not the ends of one link. */
    private static final double LEAST_OVERLAP = 0.05;

    private static final double COUNTS_AGREE = 0.05;

    /** The node that a port leads to, and its interface if that is known too. */
    private record Target(Topology.Port port, Evidence evidence) {}

    private record Candidate(PortTraffic near, PortTraffic far, Evidence evidence, double score) {}

    private final Ports ports;
    private final Inventory inventory;
    private final Map<Topology.Port, List<Target>> edges = new HashMap<>();

    NamedNeighbours(Ports ports, Inventory inventory) {
        this.ports = ports;
        this.inventory = inventory;
        inventory.file().forEach(edge -> add(edge, Evidence.FILE));
        inventory.host().edges().forEach(edge -> add(edge, Evidence.INVENTORY));
    }

    private void add(Topology.Edge edge, Evidence evidence) {
        edges.computeIfAbsent(edge.one(), any -> new ArrayList<>()).add(new Target(edge.other(), evidence));
        edges.computeIfAbsent(edge.other(), any -> new ArrayList<>()).add(new Target(edge.one(), evidence));
    }

    void connect() {
        ports.in.values().forEach(this::connectByTrace);
        List<Candidate> candidates = new ArrayList<>();
        for (PortTraffic near : ports.openOut()) {
            target(near.port).ifPresent(target -> candidates.addAll(candidates(near, target)));
        }
        candidates.sort(Comparator.comparingDouble(candidate -> -candidate.score()));
        // An interface usually has one neighbour. Only what is left over may share one, as on a switched segment.
        for (boolean mayShare : new boolean[] {false, true}) {
            for (Candidate candidate : candidates) {
                if (ports.isOpenOut(candidate.near()) && (mayShare || ports.isOpenIn(candidate.far()))) {
                    ports.connect(candidate.near(), candidate.far(), candidate.evidence());
                }
            }
        }
    }

    private void connectByTrace(PortTraffic far) {
        IpAddress previous = far.port.neighbour();
        if (previous == null) {
            return;
        }
        Long ifIndex = far.port.neighbourIfIndex();
        String adjacent = " " + previous + " " + far.port.node() + " ";
        for (PortTraffic near : ports.outOf(previous)) {
            if (far.port.node().equals(near.port.neighbour())
                    && (ifIndex == null || ifIndex.equals(near.port.ifIndex()))) {
                ports.connect(near, far, Evidence.TRACE).skipsNodes = far.rows.stream()
                        .map(row -> row.get(Attribute.TRACE_PATH))
                        .anyMatch(path -> path != null && !(" " + path + " ").contains(adjacent));
            }
        }
    }

    /** An inventory may be out of date, so a next hop that names another node wins. */
    private Optional<Target> target(Port near) {
        Optional<Target> byNextHop = nextHop(near).map(port -> new Target(port, Evidence.NEXT_HOP));
        List<Target> declared = edges.getOrDefault(new Topology.Port(near.node(), near.ifIndex()), List.of());
        return declared.stream()
                .filter(edge -> byNextHop.isEmpty()
                        ? declared.stream()
                                .allMatch(other -> other.evidence() != edge.evidence() || sameNode(other, edge))
                        : sameNode(byNextHop.get(), edge))
                .findFirst()
                .or(() -> byNextHop);
    }

    private static boolean sameNode(Target one, Target other) {
        return one.port().node().equals(other.port().node());
    }

    private Optional<Topology.Port> nextHop(Port near) {
        IpAddress address = near.neighbour();
        if (address == null) {
            return Optional.empty();
        }
        // An exporter's own address is often a loopback, which says nothing of the interface.
        Topology.Port owner = ports.isNode(address)
                ? new Topology.Port(address, null)
                : inventory.host().addresses().get(address);
        return Optional.ofNullable(owner).filter(port -> !port.node().equals(near.node()));
    }

    private List<Candidate> candidates(PortTraffic near, Target target) {
        List<PortTraffic> all = ports.into(target.port().node());
        List<Candidate> candidates = new ArrayList<>();
        for (PortTraffic far : all) {
            if (far.port.ifIndex() != null
                    && far.port.ifIndex().equals(target.port().ifIndex())) {
                return List.of(new Candidate(near, far, target.evidence(), Double.MAX_VALUE));
            }
            double distance = near.counts().distance(far.counts());
            boolean unrelated =
                    distance > COUNTS_AGREE && near.bestOverlap(far, Attribute::isDestination) < LEAST_OVERLAP;
            if (!unrelated && near.span.overlaps(far.span.aligned(5 * ports.interval))) {
                double score = 1 - distance + near.likeness(far) + wayBack(far.port, near.port.node());
                candidates.add(new Candidate(near, far, target.evidence(), score));
            }
        }
        return candidates;
    }

    /** Interfaces work both ways: what the far node sends by an interface shows whose traffic enters by it. */
    private double wayBack(Port far, IpAddress sender) {
        if (!far.hasInterface()) {
            return 0;
        }
        return ports.outOf(far.node()).stream()
                .filter(back -> Objects.equals(back.port.ifIndex(), far.ifIndex()))
                .flatMap(back -> target(back.port).stream())
                .mapToDouble(target -> target.port().node().equals(sender) ? 1 : -1)
                .max()
                .orElse(0);
    }
}
