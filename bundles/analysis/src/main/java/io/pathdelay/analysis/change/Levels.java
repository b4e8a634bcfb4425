package io.pathdelay.analysis.change;

import static java.util.Objects.requireNonNull;

import io.pathdelay.analysis.path.LinkProfile;
import io.pathdelay.analysis.path.Mean;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A link's added delay, interval by interval. */
public record Levels(LinkProfile link, long step, List<Point> points) {

    /** See {@link LinkProfile.Crossing}. */
    public record Point(long time, double micros, double drift, double pathMicros) {}

    /** Flows with longer intervals would smear the others' values, so only the best-covered length is used. */
    public static Levels of(LinkProfile link) {
        Map<Long, SortedMap<Long, List<LinkProfile.Crossing>>> bySteps = new TreeMap<>();
        for (LinkProfile.Crossing crossing : link.crossings()) {
            bySteps.computeIfAbsent(crossing.passage().step(), step -> new TreeMap<>())
                    .computeIfAbsent(crossing.time(), time -> new ArrayList<>())
                    .add(crossing);
        }
        var best = Collections.max(
                bySteps.entrySet(),
                Comparator.comparingInt(entry -> entry.getValue().size()));
        return new Levels(
                link,
                best.getKey(),
                best.getValue().values().stream().map(Levels::point).toList());
    }

    /** The median of the intervals that start in the range; null if there is none. */
    public @Nullable Double median(long from, long to) {
        List<Point> within = points.stream()
                .filter(point -> point.time() >= from && point.time() < to)
                .toList();
        return within.isEmpty() ? null : median(within, Point::micros);
    }

    public long lastTime() {
        return points.get(points.size() - 1).time();
    }

    static double median(Collection<Point> points, ToDoubleFunction<Point> figure) {
        double[] sorted = points.stream().mapToDouble(figure).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** The standard deviation, estimated from the median deviation so that outliers do not count. */
    static double spread(Collection<Point> points, double median) {
        return 1.4826 * median(points, point -> Math.abs(point.micros() - median));
    }

    private static Point point(List<LinkProfile.Crossing> crossings) {
        Mean micros = new Mean();
        Mean drift = new Mean();
        double quickest = Double.POSITIVE_INFINITY;
        for (LinkProfile.Crossing crossing : crossings) {
            micros.add(crossing.micros(), crossing.packets());
            drift.add(crossing.drift(), crossing.packets());
            quickest = Math.min(quickest, crossing.pathMicros());
        }
        double value = requireNonNull(micros.value());
        return new Point(
                crossings.get(0).time(),
                value,
                Math.abs(requireNonNull(drift.value())),
                Double.isFinite(quickest) ? quickest : value);
    }
}
