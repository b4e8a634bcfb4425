package io.pathdelay.analysis.change;

import static java.util.Objects.requireNonNull;

import io.pathdelay.analysis.path.Observation;
import io.pathdelay.analysis.path.Passage;
import io.pathdelay.analysis.path.PathProfile;
import io.pathdelay.analysis.path.Traces;
import io.pathdelay.analysis.read.FlowKey;
import io.pathdelay.core.model.IpAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Finds the traffic that changed its way: flows that moved, and brief flows whose successors go elsewhere. */
final class Switches {

    /** Among equal-cost paths that all stay in use, a flow's move is no change unless its delay changes by this share. */
    private static final double NOTICEABLE = 0.2;

    /** A flow that pauses for more intervals than this starts anew. */
    private static final int LONGEST_PAUSE = 10;

    /** So many brief flows on either side rule out the chance of hashing. */
    private static final int ENOUGH_FLOWS = 8;

    private final Map<List<IpAddress>, List<Passage>> paths;
    private final Map<List<IpAddress>, TreeSet<Long>> used = new HashMap<>();
    private final List<Switch> found = new ArrayList<>();

    private Switches(Traces traces) {
        paths = PathProfile.byNodes(traces.passages());
        paths.forEach((nodes, passages) -> used.put(
                nodes,
                passages.stream()
                        .flatMap(passage -> passage.observations().stream())
                        .map(Observation::time)
                        .collect(Collectors.toCollection(TreeSet::new))));
    }

    static List<Switch> find(Traces traces, long step) {
        Switches switches = new Switches(traces);
        for (List<List<Passage>> spells : traces.flows().values()) {
            for (int i = 1; i < spells.size(); i++) {
                switches.compare(spells.get(i - 1), spells.get(i));
            }
        }
        switches.paths.keySet().stream()
                .collect(Collectors.groupingBy(
                        nodes -> List.of(nodes.get(0), nodes.get(nodes.size() - 1)),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .forEach(alternatives -> switches.findSuccessions(alternatives, step));
        return switches.found;
    }

    private void compare(List<Passage> before, List<Passage> after) {
        Optional<Passage> left = withoutTwin(before, after);
        Optional<Passage> taken = withoutTwin(after, before);
        if (left.isEmpty() || taken.isEmpty()) {
            return;
        }
        Passage old = left.get();
        Passage now = taken.get();
        long pause = now.start() - old.end();
        if (now.observations().size() < 2 || pause > LONGEST_PAUSE * now.step()) {
            return;
        }
        // The intervals of the move itself belong to neither passage.
        long time = pause <= 2 * now.step() ? old.end() : now.start();
        Switch move =
                Switch.of(time, Detour.between(old.itinerary(), now.itinerary()).orElseThrow(), old, now);
        if (!isRebalancing(move)) {
            found.add(move);
        }
    }

    private static Optional<Passage> withoutTwin(List<Passage> ways, List<Passage> others) {
        return ways.stream()
                .filter(way -> others.stream()
                        .allMatch(other -> Detour.between(way.itinerary(), other.itinerary())
                                .isPresent()))
                .findFirst();
    }

    private boolean isRebalancing(Switch move) {
        long near = 2 * move.step();
        long far = (2 + Switch.WINDOW) * move.step();
        if (move.detour().kind() != Change.Kind.PATH
                || times(move.ways().get(0), move.time() + move.step(), move.time() + far)
                        .isEmpty()
                || times(move.ways().get(1), move.time() - far, move.time() - near)
                        .isEmpty()) {
            return false;
        }
        Double before = new PathProfile(move.before()).total();
        Double after = new PathProfile(move.after()).total();
        return before == null || after == null || Math.abs(after - before) < NOTICEABLE * Math.min(before, after);
    }

    /** One path between two nodes falls out of steady use just as another, unused till then, comes into it. */
    private void findSuccessions(List<List<IpAddress>> alternatives, long step) {
        long window = Switch.WINDOW * step;
        for (List<IpAddress> now : alternatives.size() < 2 ? List.<List<IpAddress>>of() : alternatives) {
            for (long time : requireNonNull(used.get(now))) {
                if (!times(now, time - 2 * window, time).isEmpty()
                        || times(now, time, time + 3 * step).size() < 3) {
                    continue;
                }
                for (List<IpAddress> old : alternatives) {
                    if (times(old, time - window, time).size() >= Switch.WINDOW - 1
                            && times(old, time + step, time + 2 * window).isEmpty()) {
                        addSuccession(
                                time,
                                step,
                                Passage.between(requireNonNull(paths.get(old)), time - window, time),
                                Passage.between(requireNonNull(paths.get(now)), time + step, time + step + window));
                    }
                }
            }
        }
    }

    private void addSuccession(long time, long step, List<Passage> before, List<Passage> after) {
        Set<FlowKey> earlier = before.stream().map(Passage::flow).collect(Collectors.toSet());
        List<Passage> newcomers = after.stream()
                .filter(passage -> !earlier.contains(passage.flow()))
                .toList();
        if (earlier.size() >= ENOUGH_FLOWS && newcomers.size() >= ENOUGH_FLOWS) {
            Detour.between(before.get(0).itinerary(), newcomers.get(0).itinerary())
                    .ifPresent(detour -> found.add(new Switch(time, step, detour, before, newcomers)));
        }
    }

    private Set<Long> times(List<IpAddress> path, long from, long to) {
        return requireNonNull(used.get(path)).subSet(from, to);
    }
}
