package io.pathdelay.analysis.change;

import io.pathdelay.analysis.path.Passage;
import io.pathdelay.analysis.path.PathProfile;
import io.pathdelay.analysis.read.FlowKey;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes one change of all switches that happen together and give up, or take up, the same link or node. */
final class Reroutes {

    private static final int TOGETHER = 2;

    private record Group(long time, long step, Set<String> places, List<Switch> switches) {}

    private Reroutes() {}

    static List<Change> of(List<Switch> switches) {
        List<Group> done = new ArrayList<>();
        List<Group> open = new ArrayList<>();
        long longestStep = switches.stream().mapToLong(Switch::step).max().orElse(0);
        for (Switch next :
                switches.stream().sorted(Comparator.comparingLong(Switch::time)).toList()) {
            Group joined = new Group(
                    next.time(), next.step(), new TreeSet<>(next.detour().places()), new ArrayList<>(List.of(next)));
            for (Iterator<Group> groups = open.iterator(); groups.hasNext(); ) {
                Group group = groups.next();
                long apart = next.time() - group.time();
                if (apart > TOGETHER * longestStep) {
                    done.add(group);
                    groups.remove();
                } else if (apart <= TOGETHER * Math.max(group.step(), next.step())
                        && !Collections.disjoint(next.detour().places(), group.places())) {
                    groups.remove();
                    group.places().addAll(joined.places());
                    group.switches().addAll(joined.switches());
                    joined = new Group(
                            Math.min(group.time(), joined.time()),
                            Math.max(group.step(), joined.step()),
                            group.places(),
                            group.switches());
                }
            }
            open.add(joined);
        }
        return Stream.concat(done.stream(), open.stream()).map(Reroutes::change).toList();
    }

    private static Change change(Group group) {
        record Ranked(Detour detour, Change.Move move) {}
        List<Ranked> moves = group.switches().stream()
                .collect(Collectors.groupingBy(Switch::ways, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(same -> new Ranked(
                        same.get(0).detour(),
                        new Change.Move(profile(same, Switch::before), profile(same, Switch::after))))
                .sorted(Comparator.comparing((Ranked ranked) -> ranked.detour().kind())
                        .thenComparingDouble(ranked -> -ranked.move().before().packets()))
                .toList();
        Set<FlowKey> flows = group.switches().stream()
                .flatMap(one -> one.after().stream())
                .map(Passage::flow)
                .collect(Collectors.toSet());
        // Flows with longer intervals date the change too early.
        long finest = group.switches().stream().mapToLong(Switch::step).min().orElseThrow();
        long time = group.switches().stream()
                .filter(one -> one.step() == finest)
                .mapToLong(Switch::time)
                .min()
                .orElseThrow();
        Set<String> places =
                group.places().stream().map(place -> place.substring(1)).collect(Collectors.toCollection(TreeSet::new));
        Detour leading = moves.get(0).detour();
        return new Change(
                leading.kind(),
                time,
                null,
                leading.node(),
                moves.stream().map(Ranked::move).toList(),
                flows,
                places,
                null);
    }

    private static PathProfile profile(List<Switch> switches, Function<Switch, List<Passage>> side) {
        return new PathProfile(switches.stream().map(side).flatMap(List::stream).toList());
    }
}
