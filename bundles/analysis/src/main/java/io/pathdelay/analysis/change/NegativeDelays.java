package io.pathdelay.analysis.change;

import static java.util.Objects.requireNonNull;

import io.pathdelay.analysis.path.Hop;
import io.pathdelay.analysis.path.LinkKey;
import io.pathdelay.analysis.path.Passage;
import io.pathdelay.analysis.path.Traces;
import io.pathdelay.analysis.read.FlowKey;
import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Clock faults that show as a delay below 0: of a hop, or since the entry, which makes a record suspect. */
final class NegativeDelays {

    /** A jump further up the path can make a hop negative for two intervals. */
    private static final int LASTING = 3;

    /** Exporters round to this. */
    private static final double RESOLUTION_MICROS = 1;

    /** The clock at the link's start is ahead of that at its end. */
    private record Disagreement(
            LinkKey link,
            long time,
            @Nullable Long end,
            @Nullable Double micros,
            Set<FlowKey> flows) {

        boolean involves(IpAddress node) {
            return link.touches(node);
        }
    }

    private NegativeDelays() {}

    /** The faults that none of the known ones explains. */
    static List<Change> find(
            List<Levels> links, Traces traces, List<DelayRecord> suspects, long step, List<Change> known) {
        List<Disagreement> left = new ArrayList<>(ofSuspects(traces, suspects, step));
        links.forEach(link -> left.addAll(ofHop(link)));
        left.removeIf(found -> known.stream().anyMatch(change -> explains(change, found)));
        left.sort(Comparator.comparingLong(Disagreement::time));
        List<Change> faults = new ArrayList<>();
        while (!left.isEmpty()) {
            Disagreement first = left.get(0);
            List<Disagreement> concurrent = left.stream()
                    .filter(other -> first.end() == null || other.time() < first.end())
                    .toList();
            IpAddress node = blame(first.link(), concurrent);
            List<Disagreement> own =
                    concurrent.stream().filter(other -> other.involves(node)).toList();
            left.removeAll(own);
            Long end = own.stream().anyMatch(other -> other.end() == null)
                    ? null
                    : own.stream()
                            .mapToLong(other -> requireNonNull(other.end()))
                            .max()
                            .orElseThrow();
            Set<FlowKey> flows =
                    own.stream().flatMap(other -> other.flows().stream()).collect(Collectors.toSet());
            faults.add(new Change(
                    Change.Kind.CLOCK,
                    first.time(),
                    end,
                    node,
                    List.of(),
                    flows,
                    Set.of(Shifts.place(node)),
                    new Change.HopChange(first.link(), null, first.micros(), null)));
        }
        return faults;
    }

    /** Of two clocks, the one that disagrees with more others. */
    private static IpAddress blame(LinkKey link, List<Disagreement> all) {
        IpAddress from = link.from();
        ToLongFunction<IpAddress> others =
                node -> all.stream().filter(found -> found.involves(node)).count();
        return from != null && others.applyAsLong(from) > others.applyAsLong(link.to()) ? from : link.to();
    }

    private static boolean explains(Change change, Disagreement found) {
        Long end = change.end();
        return change.kind() == Change.Kind.CLOCK
                && found.involves(change.node())
                && (end == null || found.time() < end)
                && (found.end() == null || found.end() > change.time());
    }

    private static List<Disagreement> ofHop(Levels link) {
        List<Disagreement> found = new ArrayList<>();
        List<Levels.Point> points = link.points();
        for (int start = 0; start + LASTING <= points.size(); start++) {
            if (!allAre(points, start, point -> point.micros() < -RESOLUTION_MICROS)) {
                continue;
            }
            int end = start + LASTING;
            while (end < points.size() && !allAre(points, end, point -> point.micros() >= -RESOLUTION_MICROS)) {
                end++;
            }
            double level = Levels.median(points.subList(start, end), Levels.Point::micros);
            // A short link's noise is negative now and then.
            List<Levels.Point> around = points.subList(Math.max(0, start - LASTING), end);
            if (-level > 3 * Levels.spread(around, Levels.median(around, Levels.Point::micros))
                    || end - start > 10 * LASTING) {
                Set<FlowKey> flows = link.link().crossings().stream()
                        .filter(crossing -> crossing.micros() < 0)
                        .map(crossing -> crossing.passage().flow())
                        .collect(Collectors.toSet());
                found.add(new Disagreement(
                        link.link().key(),
                        points.get(start).time(),
                        end < points.size() ? points.get(end).time() : null,
                        level,
                        flows));
            }
            start = end;
        }
        return found;
    }

    private static boolean allAre(List<Levels.Point> points, int start, Predicate<Levels.Point> test) {
        return start + LASTING <= points.size()
                && points.subList(start, start + LASTING).stream().allMatch(test);
    }

    private static List<Disagreement> ofSuspects(Traces traces, List<DelayRecord> suspects, long step) {
        Map<LinkKey, List<DelayRecord>> pairs = new LinkedHashMap<>();
        for (DelayRecord record : suspects) {
            IpAddress node = record.values().address(Dimension.NODE);
            if (node != null && record.delay().suspicion() == Delay.Suspicion.NEGATIVE_DELAY) {
                pairs.computeIfAbsent(
                                new LinkKey(entryOf(traces, flowOf(record)), null, node, null),
                                key -> new ArrayList<>())
                        .add(record);
            }
        }
        Optional<Passage> newest = traces.passages().stream().max(Comparator.comparingLong(Passage::end));
        List<Disagreement> found = new ArrayList<>();
        pairs.forEach((pair, records) -> {
            TreeSet<Long> times = records.stream()
                    .map(record -> record.timeMillis() / step * step)
                    .collect(Collectors.toCollection(TreeSet::new));
            if (times.size() > 1) {
                long usualGap = (times.last() - times.first()) / (times.size() - 1);
                boolean over = newest.isPresent() && newest.get().end() - times.last() > (LASTING + 1) * usualGap;
                found.add(new Disagreement(
                        pair,
                        times.first(),
                        over ? times.last() + step : null,
                        null,
                        records.stream().map(NegativeDelays::flowOf).collect(Collectors.toSet())));
            }
        });
        return found;
    }

    private static FlowKey flowOf(DelayRecord record) {
        return FlowKey.of(record.values()::get);
    }

    private static @Nullable IpAddress entryOf(Traces traces, FlowKey flow) {
        return traces.flows().getOrDefault(flow, List.of()).stream()
                .map(ways -> ways.get(0).itinerary().hops().get(0))
                .filter(Hop::entry)
                .map(Hop::node)
                .findFirst()
                .orElse(null);
    }
}
