package io.pathdelay.analysis.wiring;

import io.pathdelay.analysis.totals.Attribute;
import io.pathdelay.analysis.totals.Mean;
import io.pathdelay.analysis.totals.Points;
import io.pathdelay.analysis.totals.Port;
import io.pathdelay.analysis.totals.Row;
import io.pathdelay.analysis.totals.Window;
import io.pathdelay.core.model.Dimension;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The traffic through one port, and how much it is like that through another. */
final class PortTraffic {

    /** Exporters with unlike timeouts agree only over several intervals. */
    private static final int LONG_STEP = 5;

    private static final int SMOOTHING = 3;
    private static final int ENOUGH_FOR_CORRELATION = 10;

    final Port port;
    final List<Row> rows;
    final Window span;
    final double packets;
    final double micros;
    private final long step;
    private final Map<Long, Points> points = new HashMap<>();
    private final Map<Attribute, Map<Object, Double>> shares = new EnumMap<>(Attribute.class);

    PortTraffic(Port port, List<Row> rows) {
        this.port = port;
        this.rows = rows;
        span = Row.span(rows);
        step = rows.get(0).step();
        Mean mean = new Mean();
        rows.forEach(row -> mean.add(row.micros(), row.packets()));
        packets = mean.weight();
        micros = mean.value();
    }

    /** NaN if no row has a TTL. */
    static double meanTtl(List<Row> rows) {
        return mean(rows, Dimension.TTL);
    }

    static double mean(List<Row> rows, Dimension dimension) {
        Mean mean = new Mean();
        for (Row row : rows) {
            if (row.get(dimension) instanceof Long value) {
                mean.add((double) value, row.packets());
            }
        }
        return mean.value();
    }

    /** How far the two counts of packets are apart, as a share of the larger: 0 if they agree. */
    double countDistance(PortTraffic other) {
        Points own = points(step);
        Points others = other.points(step);
        double distance = Math.min(medianDistance(own, others), innerDistance(own, others));
        return distance == 0 || span.length() < 2 * LONG_STEP * step
                ? distance
                : Math.min(distance, medianDistance(points(LONG_STEP * step), other.points(LONG_STEP * step)));
    }

    /** Whether the two counts rise and fall together, from -1 to 1; 0 if they are too short or too even to tell. */
    double correlation(PortTraffic other) {
        Points own = points(step);
        Points others = other.points(step);
        int size = own.size() - SMOOTHING - 1;
        double[] x = new double[Math.max(0, size)];
        double[] y = new double[x.length];
        // The first and last intervals are partial. Sums over a few hide that the nodes export at different moments.
        for (int i = 0; i < size; i++) {
            for (int point = i + 1; point <= i + SMOOTHING; point++) {
                x[i] += own.packets(point);
                y[i] += packetsAt(others, own.time(point));
            }
        }
        double meanX = Arrays.stream(x).average().orElse(0);
        double meanY = Arrays.stream(y).average().orElse(0);
        double xy = 0;
        double xx = 0;
        double yy = 0;
        for (int i = 0; i < size; i++) {
            xy += (x[i] - meanX) * (y[i] - meanY);
            xx += (x[i] - meanX) * (x[i] - meanX);
            yy += (y[i] - meanY) * (y[i] - meanY);
        }
        return size < ENOUGH_FOR_CORRELATION || xx == 0 || yy == 0 ? 0 : xy / Math.sqrt(xx * yy);
    }

    /** The share of the packets that have the same values of the attribute at both ports; NaN if one lacks it. */
    double overlap(PortTraffic other, Attribute attribute) {
        Map<Object, Double> own = shares(attribute);
        Map<Object, Double> others = other.shares(attribute);
        if (own.isEmpty() || others.isEmpty()) {
            return Double.NaN;
        }
        double overlap = 0;
        for (Map.Entry<Object, Double> share : own.entrySet()) {
            Object value = attribute == Attribute.TTL ? (Object) ((Long) share.getKey() - 1) : share.getKey();
            overlap += Math.min(share.getValue(), others.getOrDefault(value, 0.0));
        }
        return overlap;
    }

    /** The best overlap in any of the chosen attributes; NaN if the ports have none of them in common. */
    double bestOverlap(PortTraffic other, Predicate<Attribute> chosen) {
        return overlaps(other, chosen).max().orElse(Double.NaN);
    }

    /** The mean overlap in all attributes that both have; 0 if there are none. */
    double likeness(PortTraffic other) {
        return overlaps(other, attribute -> true).average().orElse(0);
    }

    private DoubleStream overlaps(PortTraffic other, Predicate<Attribute> chosen) {
        return Attribute.ALL.stream()
                .filter(chosen)
                .mapToDouble(attribute -> overlap(other, attribute))
                .filter(Double::isFinite);
    }

    private Map<Object, Double> shares(Attribute attribute) {
        return shares.computeIfAbsent(attribute, any -> {
            Map<Object, Double> found = new HashMap<>();
            for (Row row : rows) {
                Object value = row.get(attribute);
                if (value != null) {
                    found.merge(value, row.packets() / packets, Double::sum);
                }
            }
            return found;
        });
    }

    private Points points(long length) {
        return points.computeIfAbsent(length, any -> Points.of(rows, length));
    }

    private static double packetsAt(Points points, long time) {
        int point = points.indexOf(time);
        return point < 0 ? 0 : points.packets(point);
    }

    /** Suits steady rates, and ignores lost messages. */
    private static double medianDistance(Points one, Points other) {
        Points longer = one.size() >= other.size() ? one : other;
        Points shorter = one.size() >= other.size() ? other : one;
        return Mean.median(IntStream.range(0, longer.size())
                .mapToDouble(i -> distance(longer.packets(i), packetsAt(shorter, longer.time(i)), longer.records(i))));
    }

    /** Suits varying rates: the sums over all but the first and last intervals, which are partial. */
    private static double innerDistance(Points one, Points other) {
        Window inner = new Window(
                Math.min(one.time(0), other.time(0)) + 1,
                Math.max(one.time(one.size() - 1), other.time(other.size() - 1)));
        double own = packetsWithin(one, inner);
        double others = packetsWithin(other, inner);
        return own == 0 ? 1 : distance(own, others, 0);
    }

    private static double packetsWithin(Points points, Window window) {
        return IntStream.range(0, points.size())
                .filter(i -> window.contains(points.time(i)))
                .mapToDouble(points::packets)
                .sum();
    }

    /** Each record may have cut its flow one packet earlier or later. */
    private static double distance(double one, double other, long records) {
        double larger = Math.max(one, other);
        double rounding = Math.min((double) records, larger / 100);
        return larger == 0 ? 1 : Math.max(0, Math.abs(one - other) - rounding) / larger;
    }
}
