package io.pathdelay.analysis.change;

import static java.util.Objects.requireNonNull;

import io.pathdelay.analysis.path.PathProfile;
import io.pathdelay.analysis.path.Traces;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.IpAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All kinds of change together. */
public final class Changes {

    private Changes() {}

    /** The newest first. */
    public static List<Change> find(
            Traces traces, List<Levels> links, List<DelayRecord> suspects, long step, Sensitivity sensitivity) {
        List<Change> changes = new ArrayList<>(Shifts.find(links, sensitivity));
        List<Change> negative = NegativeDelays.find(links, traces, suspects, step, changes);
        // A clock that falls far back hides the links into its node, and leaves only the rise on those out of it.
        changes.removeIf(change -> change.kind() == Change.Kind.SHIFT
                && negative.stream()
                        .anyMatch(clock -> Math.abs(clock.time() - change.time()) <= 2 * step
                                && requireNonNull(change.hop()).link().touches(clock.node())));
        changes.addAll(negative);
        changes.addAll(Reroutes.of(Switches.find(traces, step)));
        changes.sort(Comparator.comparingLong(Change::time)
                .reversed()
                .thenComparing(Change::kind)
                .thenComparing(Change::node));
        return changes;
    }

    /** The nodes of a shift at which its flows begin or end. */
    public static Stream<IpAddress> doubtfulEnds(Change change) {
        Change.HopChange hop = change.hop();
        if (hop == null || change.kind() != Change.Kind.SHIFT) {
            return Stream.empty();
        }
        return change.moves().stream()
                .map(move -> move.after().nodes())
                .flatMap(nodes -> Stream.of(nodes.get(0), nodes.get(nodes.size() - 1)))
                .filter(hop.link()::touches);
    }

    /** The changes, with each shift that one of the others shows to be a clock's jump named as that. */
    public static List<Change> withClocksOf(List<Change> others, List<Change> changes, long step) {
        return changes.stream()
                .map(change -> others.stream()
                        .filter(clock -> clock.kind() == Change.Kind.CLOCK
                                && Math.abs(clock.time() - change.time()) <= 2 * step
                                && doubtfulEnds(change).anyMatch(clock.node()::equals))
                        .map(clock -> new Change(
                                clock.kind(),
                                change.time(),
                                change.end(),
                                clock.node(),
                                change.moves(),
                                change.flows(),
                                clock.places(),
                                change.hop()))
                        .findFirst()
                        .orElse(change))
                .toList();
    }

    /** The segment list, interface or next hop that the change is about, on one of its paths. */
    public static @Nullable Object valueOn(PathProfile path, Change change) {
        return path.usual()
                .at(change.node())
                .map(hop -> Detour.valueOf(change.kind(), hop.station()))
                .orElse(null);
    }
}
