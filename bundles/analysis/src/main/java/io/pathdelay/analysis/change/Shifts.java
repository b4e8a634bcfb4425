package io.pathdelay.analysis.change;

import static java.util.Objects.requireNonNull;

import io.pathdelay.analysis.path.LinkKey;
import io.pathdelay.analysis.path.LinkProfile;
import io.pathdelay.analysis.path.Passage;
import io.pathdelay.analysis.path.PathProfile;
import io.pathdelay.analysis.read.FlowKey;
import io.pathdelay.core.model.IpAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the jumps of links into shifts and clock faults. */
final class Shifts {

    /** Jumps that start within so many intervals start together. */
    private static final int TOGETHER = 2;

    /** The intervals on either side of a jump that its figures come from. */
    private static final int WINDOW = 5;

    /** Jumps that differ by less than this share are equal. */
    private static final double EQUAL = 0.25;

    /** The clock that is to blame, or else null, with the jumps that show it. */
    private record Group(@Nullable IpAddress clock, List<Jump> jumps) {}

    private final Map<IpAddress, List<Levels>> touching = new HashMap<>();

    private Shifts(List<Levels> links) {
        for (Levels link : links) {
            IpAddress from = link.link().key().from();
            if (from != null) {
                Stream.of(from, link.link().key().to())
                        .forEach(node -> touching.computeIfAbsent(node, key -> new ArrayList<>())
                                .add(link));
            }
        }
    }

    static List<Change> find(List<Levels> links, Sensitivity sensitivity) {
        Shifts shifts = new Shifts(links);
        List<Jump> jumps = links.stream()
                .flatMap(link -> Jumps.of(link, sensitivity).stream())
                .sorted(Comparator.comparingLong(Jump::time))
                .toList();
        Map<String, List<Group>> groups = new LinkedHashMap<>();
        for (Jump jump : jumps) {
            IpAddress clock = shifts.clockBehind(jump);
            if (clock == null && jump.size() < 0) {
                continue;
            }
            List<Group> here =
                    groups.computeIfAbsent(clock == null ? place(jump.link()) : place(clock), key -> new ArrayList<>());
            Jump open =
                    here.isEmpty() ? null : here.get(here.size() - 1).jumps().get(0);
            if (open != null
                    && jump.time() - open.time() <= TOGETHER * jump.levels().step()) {
                here.get(here.size() - 1).jumps().add(jump);
            } else if (open == null || clock == null || !undoes(jump, open, clock)) {
                here.add(new Group(clock, new ArrayList<>(List.of(jump))));
            }
        }
        return groups.values().stream()
                .flatMap(List::stream)
                .map(Shifts::change)
                .toList();
    }

    static String place(IpAddress clock) {
        return "clock " + clock;
    }

    private static String place(LinkKey link) {
        return link.from() + ">" + link.to();
    }

    private static boolean undoes(Jump jump, Jump earlier, IpAddress clock) {
        return Math.abs(jump.time() - earlier.until())
                        <= TOGETHER * jump.levels().step()
                && offset(jump, clock) * offset(earlier, clock) < 0;
    }

    /** A clock that gains adds as much to every link into its node as it takes from every link out of it. */
    private @Nullable IpAddress clockBehind(Jump jump) {
        IpAddress from = jump.link().from();
        if (from == null) {
            return null;
        }
        int atEnd = support(jump, jump.link().to());
        int atStart = support(jump, from);
        if (Math.max(atEnd, atStart) == 0) {
            return null;
        }
        return atEnd >= atStart ? jump.link().to() : from;
    }

    /** How many of the node's other links jumped as its clock would make them; 0 unless most did. */
    private int support(Jump jump, IpAddress node) {
        int agree = 0;
        int disagree = 0;
        boolean bothSides = false;
        for (Levels other : touching.getOrDefault(node, List.of())) {
            long step = Math.max(other.step(), jump.levels().step());
            Double before = other.median(jump.time() - 2 * WINDOW * step, jump.time() - step);
            long until = Math.min(jump.until(), jump.time() + WINDOW * step);
            Double after = other.median(
                    Math.max(
                            jump.time() + step,
                            Math.min(jump.time() + TOGETHER * step, Math.min(other.lastTime(), until - step))),
                    until);
            if (other.link().key().equals(jump.link()) || before == null || after == null) {
                continue;
            }
            boolean inward = other.link().key().to().equals(node);
            double expected = inward ? offset(jump, node) : -offset(jump, node);
            if (Math.abs(after - before - expected) <= EQUAL * Math.abs(expected)) {
                agree++;
                bothSides |= inward != jump.link().to().equals(node);
            } else {
                disagree++;
            }
        }
        // Equal rises on one side only may be an overloaded node. Falls cannot be.
        return agree > disagree && (bothSides || jump.size() < 0) ? agree : 0;
    }

    private static double offset(Jump jump, IpAddress node) {
        return jump.link().to().equals(node) ? jump.size() : -jump.size();
    }

    private static Change change(Group group) {
        Jump first = group.jumps().get(0);
        Long end = group.jumps().stream().anyMatch(jump -> jump.end() == null)
                ? null
                : group.jumps().stream().mapToLong(Jump::until).max().orElseThrow();
        Set<FlowKey> flows = new LinkedHashSet<>();
        // Passages are compared by identity: their hash would read every observation.
        Set<Passage> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Passage> passages = new ArrayList<>();
        for (Jump jump : group.jumps()) {
            for (LinkProfile.Crossing crossing : jump.levels().link().crossings()) {
                boolean during = crossing.time() >= jump.time() && crossing.time() < jump.until();
                if (during
                        && Math.abs(crossing.micros() - jump.after()) < Math.abs(crossing.micros() - jump.before())) {
                    flows.add(crossing.passage().flow());
                }
                if (seen.add(crossing.passage())) {
                    passages.add(crossing.passage());
                }
            }
        }
        IpAddress clock = group.clock();
        List<Change.Move> moves = moves(passages, first);
        return clock == null
                ? new Change(
                        Change.Kind.SHIFT,
                        first.time(),
                        end,
                        Objects.requireNonNullElse(
                                first.link().from(), first.link().to()),
                        moves,
                        flows,
                        Set.of(place(first.link())),
                        first.hop())
                : new Change(
                        Change.Kind.CLOCK, first.time(), end, clock, moves, flows, Set.of(place(clock)), first.hop());
    }

    private static List<Change.Move> moves(List<Passage> passages, Jump jump) {
        long step = jump.levels().step();
        long until = Math.min(jump.until(), jump.levels().lastTime() + step);
        long settled = Math.min(jump.time() + TOGETHER * step, until - step);
        Map<List<IpAddress>, List<Passage>> before =
                PathProfile.byNodes(Passage.between(passages, jump.time() - (WINDOW + 1) * step, jump.time() - step));
        return PathProfile.of(Passage.between(passages, settled, Math.min(until, settled + WINDOW * step))).stream()
                .filter(after -> before.containsKey(after.nodes()))
                .map(after -> new Change.Move(new PathProfile(requireNonNull(before.get(after.nodes()))), after))
                .sorted(Comparator.comparingDouble(move -> -move.after().packets()))
                .toList();
    }
}
