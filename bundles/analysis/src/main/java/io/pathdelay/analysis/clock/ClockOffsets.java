package io.pathdelay.analysis.clock;

import static java.util.Objects.requireNonNull;

import io.pathdelay.analysis.detect.Quantiles;
import io.pathdelay.analysis.detect.Series;
import io.pathdelay.core.model.IpAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The offsets of the nodes' clocks, in microseconds. They assume that a link takes as long in both directions. */
public final class ClockOffsets {

    /** The fit starts from a spanning tree, so only the small errors around loops are left to spread. */
    private static final int SWEEPS = 30;

    /** A direct link's measured delay, which may be negative. */
    public record Direction(IpAddress from, IpAddress to, Series hop) {}

    private static final class NodeClock {
        /** How far this clock is ahead of each neighbour's. */
        final Map<NodeClock, Double> aheadOf = new LinkedHashMap<>();

        /** The clocks that can be compared with this one; empty until it is fitted. */
        List<NodeClock> group = List.of();

        double offset;
    }

    private final Map<IpAddress, NodeClock> clocks = new LinkedHashMap<>();

    private ClockOffsets() {}

    /** For the range, in milliseconds. Series that begin before it tell congestion throughout it from an offset. */
    public static ClockOffsets fit(List<Direction> directions, long from, long to) {
        Map<List<IpAddress>, List<Series>> byEnds = new LinkedHashMap<>();
        for (Direction direction : directions) {
            byEnds.computeIfAbsent(List.of(direction.from(), direction.to()), ends -> new ArrayList<>())
                    .add(direction.hop());
        }
        ClockOffsets offsets = new ClockOffsets();
        Map<List<IpAddress>, List<Series>> unpaired = new HashMap<>();
        byEnds.forEach((ends, towards) -> {
            List<Series> back = unpaired.remove(List.of(ends.get(1), ends.get(0)));
            if (back == null) {
                unpaired.put(ends, towards);
            } else {
                offsets.connect(ends.get(1), ends.get(0), PairOffset.of(towards, back, from, to));
            }
        });
        for (NodeClock clock : offsets.clocks.values()) {
            if (clock.group.isEmpty()) {
                fitGroup(clock);
            }
        }
        return offsets;
    }

    /** How far the node's clock is ahead of the median of those it can be compared with; NaN if there are none. */
    public double offset(IpAddress node) {
        NodeClock clock = clocks.get(node);
        return clock == null ? Double.NaN : clock.offset;
    }

    /** What the clocks add to a hop's measured delay; NaN if that is unknown. A pair's own two directions come first. */
    public double between(IpAddress from, IpAddress to) {
        NodeClock near = clocks.get(from);
        NodeClock far = clocks.get(to);
        if (near == null || far == null || !near.group.get(0).equals(far.group.get(0))) {
            return Double.NaN;
        }
        return far.aheadOf.getOrDefault(near, far.offset - near.offset);
    }

    private void connect(IpAddress node, IpAddress neighbour, double ahead) {
        if (!Double.isNaN(ahead)) {
            NodeClock one = clocks.computeIfAbsent(node, address -> new NodeClock());
            NodeClock other = clocks.computeIfAbsent(neighbour, address -> new NodeClock());
            one.aheadOf.put(other, ahead);
            other.aheadOf.put(one, -ahead);
        }
    }

    /** Least squares, by setting each clock in turn to the mean of what its neighbours say of it. */
    private static void fitGroup(NodeClock root) {
        List<NodeClock> group = new ArrayList<>(List.of(root));
        root.group = group;
        for (int i = 0; i < group.size(); i++) {
            NodeClock clock = group.get(i);
            for (NodeClock neighbour : clock.aheadOf.keySet()) {
                if (neighbour.group.isEmpty()) {
                    neighbour.group = group;
                    neighbour.offset = clock.offset - requireNonNull(clock.aheadOf.get(neighbour));
                    group.add(neighbour);
                }
            }
        }
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (NodeClock clock : group) {
                double sum = 0;
                for (Map.Entry<NodeClock, Double> neighbour : clock.aheadOf.entrySet()) {
                    sum += neighbour.getKey().offset + neighbour.getValue();
                }
                clock.offset = sum / clock.aheadOf.size();
            }
        }
        double median = Quantiles.median(
                group.stream().mapToDouble(clock -> clock.offset).toArray());
        group.forEach(clock -> clock.offset -= median);
    }
}
