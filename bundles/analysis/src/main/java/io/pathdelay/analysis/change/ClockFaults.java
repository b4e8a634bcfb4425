package io.pathdelay.analysis.change;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.pathdelay.analysis.clock.ClockOffsets;
import io.pathdelay.analysis.detect.Episode;
import io.pathdelay.analysis.link.HopSeries;
import io.pathdelay.analysis.network.Measurements;
import io.pathdelay.analysis.path.TrafficRoute;
import io.pathdelay.analysis.totals.Mean;
import io.pathdelay.analysis.totals.Row;
import io.pathdelay.analysis.totals.Window;
import io.pathdelay.analysis.wiring.Link;
import io.pathdelay.analysis.wiring.LinkKey;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.store.StoreException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds clocks that jumped or drifted, and clocks that are so far off that a link's delay is negative. */
final class ClockFaults {

    /** A link agrees with a jump if it changed by the same amount, give or take this share. */
    private static final double TOLERANCE = 0.35;

    private static final int LARGER = 2;
    private static final int NEGATIVE_INTERVALS = 3;
    private static final int STANDARD_ERRORS = 7;

    private final Measurements measurements;
    private final long interval;

    ClockFaults(Measurements measurements) {
        this.measurements = measurements;
        this.interval = measurements.network().interval();
    }

    /** Takes the symptoms that a jump explains out of the list. */
    List<Change> jumps(List<Symptom> symptoms) throws StoreException {
        List<Change> jumps = new ArrayList<>();
        List<Symptom> oldestFirst = symptoms.stream()
                .filter(symptom -> symptom.link().hasNearEnd() && !symptom.isBurst())
                .sorted(Comparator.comparingLong(Symptom::start)
                        .thenComparingDouble(symptom -> -symptom.episode().score()))
                .toList();
        for (Symptom symptom : oldestFirst) {
            IpAddress node = symptoms.contains(symptom) ? clockBehind(symptom) : null;
            if (node != null) {
                List<Symptom> same = take(
                        symptoms,
                        node,
                        symptom,
                        other -> other.isBurst()
                                ? other.startsNear(symptom.start(), symptom.step())
                                : symptom.coincides(other));
                Long end = end(same, symptoms, node, symptom);
                if (end != null) {
                    take(symptoms, node, symptom, other -> other.startsNear(end, symptom.step()));
                }
                jumps.add(jump(symptom, node, end));
            }
        }
        return jumps;
    }

    /** A much larger change than the clock's has another cause, as with congestion while a clock drifts. */
    private static List<Symptom> take(
            List<Symptom> symptoms, IpAddress node, Symptom jump, Predicate<Symptom> atThatTime) {
        double largest = LARGER * Math.abs(jump.episode().size());
        List<Symptom> taken = symptoms.stream()
                .filter(other ->
                        other.link().key().touches(node) || !other.link().hasNearEnd() || other.isBurst())
                .filter(atThatTime)
                .filter(other -> other.isBurst() || Math.abs(other.episode().size()) <= largest)
                .toList();
        symptoms.removeAll(taken);
        return taken;
    }

    /** When the clock was set right: the rises ended, or a link that had dropped rose by as much. */
    private static @Nullable Long end(List<Symptom> same, List<Symptom> later, IpAddress node, Symptom jump) {
        Stream<Long> ends = same.stream()
                .filter(other -> other.kind() == Change.Kind.SHIFT)
                .flatMap(rise -> Stream.ofNullable(rise.episode().end()));
        Stream<Long> returns = later.stream()
                .filter(other ->
                        other.start() > jump.start() && other.link().key().touches(node))
                .filter(other -> same.stream().anyMatch(other::undoes))
                .map(Symptom::start);
        return Stream.concat(ends, returns).min(Comparator.naturalOrder()).orElse(null);
    }

    /** A clock that jumps ahead adds to every link into its node, and takes as much from every link out of it. */
    private @Nullable IpAddress clockBehind(Symptom symptom) throws StoreException {
        LinkKey key = symptom.link().key();
        double change = change(symptom.link(), symptom);
        int atEnd = witnesses(key.to(), change, symptom);
        int atStart = witnesses(requireNonNull(key.from()), -change, symptom);
        if (Math.max(atEnd, atStart) > 0) {
            return atEnd >= atStart ? key.to() : key.from();
        }
        if (!isOffsetOnTheWayBack(symptom, change)) {
            return null;
        }
        // Both clocks moved, so neither node's links agree on an amount.
        double ofEnd = Math.abs(movement(key.to(), symptom));
        return ofEnd >= Math.abs(movement(requireNonNull(key.from()), symptom)) ? key.to() : key.from();
    }

    /** What a clock adds to one direction it takes from the other, which a queue does not. */
    private boolean isOffsetOnTheWayBack(Symptom symptom, double change) throws StoreException {
        LinkKey key = symptom.link().key();
        for (Link back : linksAt(key.to())) {
            if (back.key().to().equals(key.from())
                    && change(back, symptom) / change < -0.5
                    && Math.abs(change) > Math.abs(symptom.episode().size()) / 4) {
                return true;
            }
        }
        return false;
    }

    /** How far the node's clock went ahead of its neighbours'. */
    private double movement(IpAddress node, Symptom symptom) throws StoreException {
        DoubleStream.Builder changes = DoubleStream.builder();
        for (Link link : linksAt(node)) {
            changes.add(change(link, symptom) * (link.key().to().equals(node) ? 1 : -1));
        }
        return Mean.median(changes.build());
    }

    /** How many of the node's links show a jump of that size; 0 unless most do, or if they could as well be queues. */
    private int witnesses(IpAddress node, double jump, Symptom symptom) throws StoreException {
        int measured = 0;
        int contrary = 0;
        List<Link> agreeing = new ArrayList<>();
        for (Link link : linksAt(node)) {
            double change = change(link, symptom) * (link.key().to().equals(node) ? 1 : -1);
            measured += Double.isNaN(change) ? 0 : 1;
            contrary += change / jump < -0.5 ? 1 : 0;
            if (Math.abs(change - jump) < TOLERANCE * Math.abs(jump)) {
                agreeing.add(link);
            }
        }
        long in = agreeing.stream().filter(link -> link.key().to().equals(node)).count();
        long neighbours = agreeing.stream()
                .filter(Link::isDirect)
                .map(link -> LinkChanges.place(link.key()))
                .distinct()
                .count();
        boolean oneQueue = (in == 0 || in == agreeing.size()) && neighbours <= 1;
        return !oneQueue && 2 * (agreeing.size() - contrary) > measured ? agreeing.size() : 0;
    }

    private List<Link> linksAt(IpAddress node) {
        return measurements.links().stream()
                .filter(link -> link.hasNearEnd() && link.key().touches(node))
                .toList();
    }

    private double change(Link link, Symptom symptom) throws StoreException {
        HopSeries series = measurements.whole(link).series();
        return series.median(symptom.during(interval)) - series.median(symptom.before(interval));
    }

    private Change jump(Symptom symptom, IpAddress node, @Nullable Long end) throws StoreException {
        Episode episode = symptom.episode();
        Change.HopChange hop = new Change.HopChange(
                symptom.link().key(), null, false, episode.before(), episode.after(), Double.NaN, symptom.recovery());
        return fault(
                node,
                hop,
                new Window(symptom.start(), requireNonNullElse(end, Window.ALWAYS.to())),
                end,
                symptom.step(),
                symptom.before(interval),
                symptom.during(interval));
    }

    /** One fault for each node, unless a jump explains it. Less than {@code least} below 0 is noise. */
    List<Change> negatives(List<Change> jumps, ClockOffsets offsets, double least) throws StoreException {
        Map<IpAddress, Change> faults = new LinkedHashMap<>();
        for (Link link : measurements.links()) {
            HopSeries series = measurements.whole(link).series();
            List<HopSeries.Point> points = series.below(-least, NEGATIVE_INTERVALS, link.validity());
            if (points.isEmpty()) {
                continue;
            }
            Window window = new Window(
                    points.get(0).time(), points.get(points.size() - 1).time() + series.step());
            if (isNoise(series.points(window))) {
                continue;
            }
            boolean over = series.latest(Window.ALWAYS).from() >= window.to();
            IpAddress node = furtherOff(link.key(), offsets);
            boolean told = faults.containsKey(node)
                    || jumps.stream()
                            .anyMatch(jump -> link.key().touches(jump.node())
                                    && jump.reaches(window)
                                    && isLargeEnough(jump, series.median(window)));
            if (!told && (!over || window.overlaps(measurements.network().range()))) {
                Change.HopChange hop = Change.HopChange.of(link.key(), Double.NaN, series.median(window));
                Window none = new Window(window.from(), window.from());
                faults.put(node, fault(node, hop, window, over ? window.to() : null, series.step(), none, none));
            }
        }
        return List.copyOf(faults.values());
    }

    private static boolean isLargeEnough(Change jump, double negative) {
        Change.HopChange hop = requireNonNull(jump.hop());
        return Math.abs(hop.after() - hop.before()) >= -negative;
    }

    /** Means of few packets can be below 0 by chance. */
    private static boolean isNoise(List<HopSeries.Point> points) {
        double[] values = points.stream().mapToDouble(HopSeries.Point::micros).toArray();
        return -Mean.median(Arrays.stream(values)) < STANDARD_ERRORS * Comparison.standardError(values);
    }

    private static IpAddress furtherOff(LinkKey link, ClockOffsets offsets) {
        IpAddress from = link.from();
        return from != null && Math.abs(offsets.offset(from)) > Math.abs(offsets.offset(link.to())) ? from : link.to();
    }

    private Change fault(
            IpAddress node,
            Change.HopChange hop,
            Window window,
            @Nullable Long end,
            long step,
            Window before,
            Window after)
            throws StoreException {
        List<TrafficRoute> routes = measurements.selected().routes().stream()
                .filter(route -> route.nodes().contains(node))
                .toList();
        List<Row> rows = routes.stream()
                .flatMap(TrafficRoute::rows)
                .filter(row -> row.node().equals(node))
                .distinct()
                .toList();
        Comparison comparison = Comparison.of(
                measurements, before, after, after.isEmpty() ? List.of() : measurements.rowsBehind(routes));
        return new Change(
                Change.Kind.CLOCK,
                null,
                window.from(),
                end,
                step,
                node,
                Set.of("clock " + node),
                hop,
                null,
                comparison.impact(measurements, routes, rows, window, step));
    }
}
