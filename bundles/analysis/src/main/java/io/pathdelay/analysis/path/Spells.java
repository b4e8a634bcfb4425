package io.pathdelay.analysis.path;

import io.pathdelay.analysis.read.Reports;
import io.pathdelay.analysis.read.Sample;
import io.pathdelay.analysis.read.Station;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * Cuts a flow's life into spells in which the same stations report it. A report that is lost or late does not end a
 * spell, and the intervals in which the flow moves belong to none.
 */
final class Spells {

    /** A station that misses up to so many of the flow's intervals is still on the way. */
    private static final int LONGEST_GAP = 3;

    /** Nodes export at different moments, so a move or a flow's start blurs up to so many intervals. */
    static final int BLUR = 2;

    record Spell(Set<Station> stations, NavigableMap<Long, Map<Station, Sample>> intervals) {

        boolean isBrief() {
            return intervals.size() <= BLUR;
        }

        boolean hasTwoWays() {
            return stations.stream().map(Station::node).distinct().count() < stations.size();
        }
    }

    private Spells() {}

    static List<Spell> of(Reports reports) {
        Spell whole = new Spell(new LinkedHashSet<>(), reports.intervals());
        reports.intervals().values().forEach(interval -> whole.stations().addAll(interval.keySet()));
        if (whole.isBrief() && !whole.hasTwoWays()) {
            return List.of(whole);
        }
        List<Spell> spells = runs(reports);
        absorbParts(spells, host -> !host.isBrief());
        dropUnlessAll(spells, spell -> spell.isBrief() && spell.hasTwoWays());
        absorbParts(spells, host -> true);
        dropUnlessAll(spells, spell -> spell.intervals().size() == 1);
        for (int i = spells.size() - 2; i > 0; i--) {
            if (isBlend(spells.get(i), spells.get(i - 1), spells.get(i + 1))) {
                spells.remove(i);
            }
        }
        return spells;
    }

    private static List<Spell> runs(Reports reports) {
        List<Map.Entry<Long, Map<Station, Sample>>> intervals =
                List.copyOf(reports.intervals().entrySet());
        List<Set<Station>> present = new ArrayList<>();
        Map<Station, Integer> lastSeen = new HashMap<>();
        for (int i = 0; i < intervals.size(); i++) {
            present.add(new LinkedHashSet<>(intervals.get(i).getValue().keySet()));
            for (Station station : intervals.get(i).getValue().keySet()) {
                Integer before = lastSeen.put(station, i);
                if (before != null && i - before - 1 <= LONGEST_GAP) {
                    present.subList(before + 1, i).forEach(missed -> missed.add(station));
                }
            }
        }
        List<Spell> runs = new ArrayList<>();
        for (int i = 0; i < intervals.size(); i++) {
            if (i == 0 || !present.get(i).equals(present.get(i - 1))) {
                runs.add(new Spell(present.get(i), new TreeMap<>()));
            }
            runs.get(runs.size() - 1)
                    .intervals()
                    .put(intervals.get(i).getKey(), intervals.get(i).getValue());
        }
        return runs;
    }

    /** Adds each brief spell that only lacks some stations to the spell before it, or else to the one after it. */
    private static void absorbParts(List<Spell> spells, Predicate<Spell> mayHost) {
        for (int i = 1; i < spells.size(); ) {
            if (absorb(spells.get(i), spells.get(i - 1), mayHost)) {
                spells.remove(i);
            } else {
                i++;
            }
        }
        for (int i = spells.size() - 2; i >= 0; i--) {
            if (absorb(spells.get(i), spells.get(i + 1), mayHost)) {
                spells.remove(i);
            }
        }
    }

    private static boolean absorb(Spell part, Spell host, Predicate<Spell> mayHost) {
        boolean fits = part.isBrief() && mayHost.test(host) && host.stations().containsAll(part.stations());
        if (fits) {
            host.intervals().putAll(part.intervals());
        }
        return fits;
    }

    private static void dropUnlessAll(List<Spell> spells, Predicate<Spell> unsettled) {
        if (!spells.stream().allMatch(unsettled)) {
            spells.removeIf(unsettled);
        }
    }

    private static boolean isBlend(Spell spell, Spell before, Spell after) {
        return spell.isBrief()
                && spell.stations().stream()
                        .allMatch(station -> before.stations().contains(station)
                                || after.stations().contains(station));
    }
}
