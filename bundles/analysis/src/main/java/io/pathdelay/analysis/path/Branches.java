package io.pathdelay.analysis.path;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the ways that a flow takes at once. Nodes that share its packets are parallel, not in a row. */
final class Branches {

    private static final int MAX_WAYS = 16;

    /** Counts of packets that are this close count as equal. */
    private static final double TOLERANCE = 0.1;

    private final List<Visit> order;
    private final Map<Visit, List<Visit>> successors = new HashMap<>();
    private final List<List<Visit>> ways = new ArrayList<>();

    private Branches(List<Visit> order) {
        this.order = order;
    }

    static List<List<Visit>> of(List<Visit> visits) {
        Branches branches = new Branches(Visit.inOrder(visits));
        branches.connectByPackets();
        branches.connectByNextHops();
        branches.walk(List.of(branches.order.get(0)));
        return branches.ways;
    }

    private void connectByPackets() {
        List<Visit> tails = List.of(order.get(0));
        for (int i = 1; i < order.size(); ) {
            List<List<Visit>> lanes = lanesFrom(i);
            List<Visit> heads = lanes.stream().map(lane -> lane.get(0)).toList();
            tails.forEach(tail -> successors.put(tail, heads));
            for (List<Visit> lane : lanes) {
                for (int j = 1; j < lane.size(); j++) {
                    successors.put(lane.get(j - 1), List.of(lane.get(j)));
                }
                i += lane.size();
            }
            tails = lanes.stream().map(Branches::tail).toList();
        }
    }

    /** The next nodes side by side, if their packets add up to those of the node before them; else just the next. */
    private List<List<Visit>> lanesFrom(int index) {
        double all = order.get(index - 1).packets();
        List<List<Visit>> lanes = new ArrayList<>();
        double taken = 0;
        int next = index;
        for (; next < order.size() && order.get(next).packets() < all * (1 - TOLERANCE / 2); next++) {
            Visit visit = order.get(next);
            boolean full = isNear(taken, all) && !isNear(taken + visit.packets(), all);
            Optional<List<Visit>> lane = lanes.stream()
                    .filter(candidate -> full || tail(candidate).precedes(visit))
                    .min(Comparator.comparing(
                                    (List<Visit> candidate) -> !tail(candidate).names(visit))
                            .thenComparingDouble(
                                    candidate -> Math.abs(tail(candidate).packets() - visit.packets())));
            if (lane.isPresent()) {
                lane.get().add(visit);
            } else {
                lanes.add(new ArrayList<>(List.of(visit)));
                taken += visit.packets();
            }
        }
        // Two nodes in a row that sample half as often look the same, but for the node after them or a fork before.
        boolean bounded = next < order.size()
                ? isNear(order.get(next).packets(), all)
                : order.get(index - 1).stations().size() > 1;
        return lanes.size() > 1 && isNear(taken, all) && bounded ? lanes : List.of(List.of(order.get(index)));
    }

    /** A node that names several next hops is believed, whatever the counts say. */
    private void connectByNextHops() {
        Set<Visit> heads = order.stream()
                .map(this::namedBy)
                .filter(named -> named.size() > 1)
                .flatMap(List::stream)
                .collect(Collectors.toSet());
        if (heads.isEmpty()) {
            return;
        }
        for (Visit visit : order) {
            List<Visit> named = namedBy(visit);
            successors.put(
                    visit,
                    named.isEmpty()
                            ? after(visit)
                                    .filter(later -> !heads.contains(later))
                                    .limit(1)
                                    .toList()
                            : named);
        }
    }

    private List<Visit> namedBy(Visit visit) {
        return after(visit).filter(visit::names).toList();
    }

    private Stream<Visit> after(Visit visit) {
        return order.stream().skip(order.indexOf(visit) + 1L);
    }

    private void walk(List<Visit> way) {
        List<Visit> onward = successors.getOrDefault(tail(way), List.of());
        if (onward.isEmpty()) {
            ways.add(way);
        }
        for (Visit next : onward) {
            if (ways.size() < MAX_WAYS) {
                walk(Stream.concat(way.stream(), Stream.of(next)).toList());
            }
        }
    }

    private static Visit tail(List<Visit> lane) {
        return lane.get(lane.size() - 1);
    }

    private static boolean isNear(double packets, double expected) {
        return Math.abs(packets - expected) <= TOLERANCE * expected;
    }
}
