package io.pathdelay.analysis.wiring;

import io.pathdelay.analysis.totals.Attribute;
import io.pathdelay.analysis.totals.Mean;
import io.pathdelay.analysis.totals.Port;
import io.pathdelay.analysis.totals.Row;
import io.pathdelay.analysis.totals.Window;
import io.pathdelay.core.model.Dimension;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The traffic through one port, and how much it is like that through another. */
final class PortTraffic {

    final Port port;
    final List<Row> rows;
    final Window span;
    final double packets;
    final double micros;

    /** NaN if no row has one. */
    final double ttl;

    private @Nullable CountSeries counts;
    private final Map<Attribute, Map<Object, Double>> shares = new EnumMap<>(Attribute.class);

    PortTraffic(Port port, List<Row> rows) {
        this.port = port;
        this.rows = rows;
        span = Row.span(rows);
        ttl = meanTtl(rows);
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

    CountSeries counts() {
        if (counts == null) {
            counts = new CountSeries(rows);
        }
        return counts;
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
}
