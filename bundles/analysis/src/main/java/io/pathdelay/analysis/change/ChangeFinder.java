package io.pathdelay.analysis.change;

import static java.util.Objects.requireNonNull;

import io.pathdelay.analysis.clock.ClockOffsets;
import io.pathdelay.analysis.detect.Sensitivity;
import io.pathdelay.analysis.network.Measurements;
import io.pathdelay.analysis.totals.Window;
import io.pathdelay.analysis.wiring.Link;
import io.pathdelay.core.store.StoreException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Finds the changes of the selected traffic: one for each cause. */
public final class ChangeFinder {

    private ChangeFinder() {}

    /** Those that happened in the range or lasted into it, the newest first. */
    public static List<Change> find(Measurements measurements, ClockOffsets offsets, Sensitivity sensitivity)
            throws StoreException {
        Window range = measurements.network().range();
        List<Change> changes = new ArrayList<>(
                Reroutes.of(new RouteMoves(measurements, sensitivity.intervals()).find(), measurements));

        List<Symptom> symptoms = new SymptomSearch(measurements, offsets, sensitivity).find();
        ClockFaults clocks = new ClockFaults(measurements);
        List<Change> jumps = clocks.jumps(symptoms);
        // A lower delay is the new normal, so a drop is news only in the range in which it happened.
        symptoms.removeIf(symptom -> !symptom.episode().overlaps(range.from(), range.to())
                || (symptom.kind() == Change.Kind.DROP && symptom.start() + symptom.step() <= range.from()));
        changes.addAll(jumps);
        changes.addAll(clocks.negatives(jumps, offsets, sensitivity.minimumMicros()));

        List<Symptom> located =
                symptoms.stream().filter(symptom -> symptom.link().hasNearEnd()).toList();
        List<Symptom> unlocated = symptoms.stream()
                .filter(symptom -> !symptom.link().hasNearEnd())
                .filter(symptom ->
                        located.stream().noneMatch(other -> other.coincides(symptom) && other.hasSizeOf(symptom, 2)))
                .filter(symptom -> changes.stream()
                        .noneMatch(change ->
                                change.kind().isReroute() && change.beganNear(symptom.start(), symptom.step())))
                .toList();
        for (List<Symptom> same : aroundSilentNodes(located)) {
            changes.add(new LinkChanges(measurements).of(same.get(0), same.subList(1, same.size())));
        }
        for (List<Symptom> same : UnlocatedChanges.byCause(unlocated)) {
            changes.add(new UnlocatedChanges(measurements).of(same));
        }
        return changes.stream()
                .filter(change -> change.reaches(range))
                .sorted(Comparator.comparingLong(Change::time).reversed().thenComparing(Change::node))
                .toList();
    }

    /** A queue next to a silent node shows on every link that spans it. Each group has the clearest first. */
    private static List<List<Symptom>> aroundSilentNodes(List<Symptom> symptoms) {
        List<Symptom> left = new ArrayList<>(symptoms);
        left.sort(Comparator.comparingDouble(symptom -> -symptom.episode().score()));
        List<List<Symptom>> groups = new ArrayList<>();
        while (!left.isEmpty()) {
            Symptom clearest = left.remove(0);
            List<Symptom> same =
                    left.stream().filter(other -> hasSameQueue(clearest, other)).toList();
            left.removeAll(same);
            groups.add(Stream.concat(Stream.of(clearest), same.stream()).toList());
        }
        return groups;
    }

    private static boolean hasSameQueue(Symptom one, Symptom other) {
        Link first = one.link();
        Link second = other.link();
        boolean sharePort =
                !Collections.disjoint(first.near(), second.near()) || !Collections.disjoint(first.far(), second.far());
        return !first.equals(second)
                && sharePort
                && !first.isDirect()
                && !second.isDirect()
                && one.kind() == other.kind()
                && one.coincides(other)
                && one.hasSizeOf(other, 2);
    }

    /** Where the selected traffic begins or ends, only a node's other traffic can tell its clock from congestion. */
    public static List<Change> withClocksOf(List<Change> ofAllTraffic, List<Change> selected) {
        List<Change> changes = new ArrayList<>();
        for (Change change : selected) {
            Change.HopChange hop = change.hop();
            Change told = ofAllTraffic.stream()
                    .filter(clock ->
                            clock.kind() == Change.Kind.CLOCK && hop != null && change.kind() != Change.Kind.CLOCK)
                    .filter(clock -> requireNonNull(hop).link().touches(clock.node())
                            && clock.beganNear(change.time(), change.step()))
                    .filter(clock -> !Double.isNaN(requireNonNull(clock.hop()).before()))
                    .findFirst()
                    .map(clock -> clock.withImpact(change.impact()))
                    .orElse(change);
            if (changes.stream()
                    .noneMatch(other -> other.places().equals(told.places())
                            && other.time() == told.time()
                            && other.kind() == told.kind())) {
                changes.add(told);
            }
        }
        return changes;
    }
}
