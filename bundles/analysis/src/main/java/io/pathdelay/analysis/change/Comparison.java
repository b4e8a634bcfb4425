package io.pathdelay.analysis.change;

import io.pathdelay.analysis.link.KeyDelay;
import io.pathdelay.analysis.link.MeasuredLinks;
import io.pathdelay.analysis.network.Measurements;
import io.pathdelay.analysis.path.PathDelay;
import io.pathdelay.analysis.path.PathMeter;
import io.pathdelay.analysis.path.TrafficRoute;
import io.pathdelay.analysis.totals.Flows;
import io.pathdelay.analysis.totals.Mean;
import io.pathdelay.analysis.totals.Row;
import io.pathdelay.analysis.totals.Window;
import io.pathdelay.analysis.wiring.Link;
import io.pathdelay.core.store.StoreException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The tables in which some traffic is compared before a change and after it. */
record Comparison(MeasuredLinks earlier, Window before, MeasuredLinks later, Window after) {

    /** The paths of a change are shown over up to so many intervals. */
    private static final int SHOWN = 5;

    static Comparison of(Measurements measurements, Window before, Window after, Collection<Row> rows)
            throws StoreException {
        Window both = before.union(after);
        if (both.length() <= 2 * (before.length() + after.length())) {
            MeasuredLinks table = measurements.around(both, rows);
            return new Comparison(table, before, table, after);
        }
        return new Comparison(measurements.around(before, rows), before, measurements.around(after, rows), after);
    }

    /** The same routes before and after, and the traffic of the rows in the window. */
    Change.Impact impact(
            Measurements measurements, List<TrafficRoute> routes, Collection<Row> rows, Window window, long step)
            throws StoreException {
        Flows flows = measurements.flows();
        List<TrafficRoute> active = routes.stream()
                .filter(route -> route.span().overlaps(window) || route.packets(later.table(), after) > 0)
                .toList();
        Map<List<TrafficRoute>, Double> packets = new LinkedHashMap<>();
        for (List<TrafficRoute> same : PathMeter.byNodes(active)) {
            packets.put(
                    same,
                    same.stream()
                            .mapToDouble(route -> route.packets(later.table(), after))
                            .sum());
        }
        List<Change.Move> moves = new ArrayList<>();
        packets.entrySet().stream()
                .sorted(Map.Entry.<List<TrafficRoute>, Double>comparingByValue().reversed())
                .limit(Change.Impact.MAX_MOVES)
                .forEach(path -> move(path.getKey(), path.getKey(), flows, step).ifPresent(moves::add));
        int paths = packets.size() > Change.Impact.MAX_MOVES ? packets.size() : moves.size();
        return new Change.Impact(moves, paths, Traffic.of(rows, active, window, flows), active);
    }

    /** Over the few intervals next to the change, or over all that are compared if those have no traffic. */
    Optional<Change.Move> move(List<TrafficRoute> old, List<TrafficRoute> now, Flows flows, long step) {
        PathMeter first = new PathMeter(earlier, flows);
        PathMeter second = new PathMeter(later, flows);
        Window justBefore = before.intersect(new Window(before.to() - SHOWN * step, before.to()));
        Window justAfter = after.intersect(new Window(after.from(), after.from() + SHOWN * step));
        Optional<PathDelay> was = first.measure(old, justBefore).or(() -> first.measure(old, before));
        Optional<PathDelay> is = second.measure(now, justAfter).or(() -> second.measure(now, after));
        return was.flatMap(path -> is.map(next -> new Change.Move(path, next)));
    }

    /** How a part's delay changed, as a share of the change that was expected of it. */
    record Response(KeyDelay part, double before, double share, double error) {}

    /**
     * Empty if the part was not measured.
     *
     * @param otherwise its level before, if it had no traffic then; NaN if there is none to assume
     */
    Optional<Response> response(Link link, KeyDelay part, double expected, double otherwise) {
        KeyDelay old = earlier.of(link).part(part.key());
        double[] was = old == null ? new double[0] : old.values(before);
        double[] is = part.values(after);
        double level = was.length == 0 ? otherwise : Mean.median(Arrays.stream(was));
        double share = (Arrays.stream(is).average().orElse(Double.NaN) - level) / expected;
        double error = Math.hypot(standardError(was), standardError(is)) / Math.abs(expected);
        return Double.isFinite(share) ? Optional.of(new Response(part, level, share, error)) : Optional.empty();
    }

    /** Of the mean; NaN for too few values. */
    static double standardError(double[] values) {
        double mean = Arrays.stream(values).average().orElse(0);
        double squares = Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        return values.length < 2 ? Double.NaN : Math.sqrt(squares / (values.length - 1) / values.length);
    }
}
