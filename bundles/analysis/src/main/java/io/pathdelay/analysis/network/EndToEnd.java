package io.pathdelay.analysis.network;

import io.pathdelay.analysis.totals.Row;
import io.pathdelay.analysis.totals.TotalsTable;
import io.pathdelay.analysis.totals.Window;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.totals.TotalsSeries;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The delay that the selected traffic has at the last node of its routes. Negative delays stay out of it. */
public final class EndToEnd {

    /** One interval, or a whole range. The maximum is NaN if no record has one. */
    public record Point(long time, double packets, double meanMicros, double maxMicros) {
        Point plus(Point other) {
            double both = packets + other.packets;
            return new Point(
                    Math.min(time, other.time),
                    both,
                    both == 0 ? Double.NaN : (sum() + other.sum()) / both,
                    Double.isNaN(maxMicros) || other.maxMicros > maxMicros ? other.maxMicros : maxMicros);
        }

        private double sum() {
            return packets == 0 ? 0 : packets * meanMicros;
        }
    }

    /** The intervals with traffic, oldest first. The step is longer than was asked for if that would not fit. */
    public record Timeline(long step, List<Point> points) {
        public Optional<Point> total(Window window) {
            return points.stream()
                    .filter(point -> new Window(point.time(), point.time() + step).overlaps(window))
                    .reduce(Point::plus);
        }
    }

    private static final double NANOS_PER_MICRO = 1000;

    private EndToEnd() {}

    /** Over the range. The step is a multiple of the network's interval. */
    public static Timeline of(Measurements measurements, long step) throws StoreException {
        Network network = measurements.network();
        Predicate<Row> isLast = row -> network.wiring().from(row.out()).isEmpty();
        List<Row> selected = measurements.selected().routes().stream()
                .filter(route -> !route.endsMidway())
                .flatMap(route -> route.last().rows().stream())
                .distinct()
                .toList();
        boolean filtered = measurements.selected().filtered();
        TotalsTable table = measurements
                .inRange(filtered ? selected : network.table().rows(), step)
                .table();
        Set<Row> rows = new LinkedHashSet<>(table.like(selected));
        if (!filtered) {
            table.rows().stream().filter(isLast).forEach(rows::add);
        }
        long length = Math.max(step, table.step());
        Map<Long, Point> points = new TreeMap<>();
        for (Row row : rows) {
            TotalsSeries series = row.series();
            for (int i = 0; i < series.size(); i++) {
                long time = series.times()[i];
                double packets = series.packets()[i] - series.negativePacketsAt(i);
                boolean allNegative = packets <= 0 && series.negativePacketsAt(i) > 0;
                if (!allNegative && new Window(time, time + table.step()).overlaps(network.range())) {
                    double mean = (series.sumNanos()[i] - series.negativeSumNanosAt(i)) / packets / NANOS_PER_MICRO;
                    long start = Window.floor(time, length);
                    points.merge(
                            start,
                            new Point(start, packets, mean, series.maxNanos()[i] / NANOS_PER_MICRO),
                            Point::plus);
                }
            }
        }
        return new Timeline(length, List.copyOf(points.values()));
    }
}
