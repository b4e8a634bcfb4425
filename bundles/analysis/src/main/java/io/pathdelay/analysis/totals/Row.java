package io.pathdelay.analysis.totals;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.totals.TotalsSeries;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The totals of one kind of traffic at one node, over the intervals of a {@link TotalsTable}. */
public final class Row {

    static final double NANOS_PER_MICRO = 1000;

    private final TotalsSeries series;
    private final long step;
    private final Port in;
    private final Port out;
    private final Window span;
    private final long records;
    private final double packets;
    private final double sumNanos;
    private @Nullable Object @Nullable [] attributes;

    /** The stores may round times down by up to {@code accuracy}. */
    Row(TotalsSeries series, IpAddress node, long step, long accuracy) {
        this.series = series;
        this.step = step;
        in = Port.in(node, series.key());
        out = Port.out(node, series.key());
        span = new Window(series.firstMillis(), series.lastMillis() + 1).aligned(accuracy);
        long recordCount = 0;
        double packetCount = 0;
        double sum = 0;
        for (int i = 0; i < series.size(); i++) {
            recordCount += series.records()[i];
            packetCount += series.packets()[i];
            sum += series.sumNanos()[i];
        }
        records = recordCount;
        packets = packetCount;
        sumNanos = sum;
    }

    public DimensionValues key() {
        return series.key();
    }

    public @Nullable Object get(Dimension dimension) {
        return series.key().get(dimension);
    }

    @SuppressWarnings("EnumOrdinal") // Ordinals index memory only.
    public @Nullable Object get(Attribute attribute) {
        @Nullable Object[] values = attributes;
        if (values == null) {
            values = new Object[Attribute.ALL.size()];
            for (Attribute each : Attribute.ALL) {
                values[each.ordinal()] = each.of(series.key());
            }
            attributes = values;
        }
        return values[attribute.ordinal()];
    }

    /** The values of some attributes, as a key. */
    public List<@Nullable Object> values(List<Attribute> wanted) {
        List<@Nullable Object> values = new ArrayList<>(wanted.size());
        wanted.forEach(attribute -> values.add(get(attribute)));
        return values;
    }

    public TotalsSeries series() {
        return series;
    }

    public IpAddress node() {
        return in.node();
    }

    public Port in() {
        return in;
    }

    public Port out() {
        return out;
    }

    /** Whether this is the rest of an interface's traffic, beyond the bound of the stored totals. */
    public boolean isFolded() {
        return series.folded();
    }

    /** From the first interval with a record to the end of the last. */
    public Window span() {
        return span;
    }

    public long step() {
        return step;
    }

    public long records() {
        return records;
    }

    public double packets() {
        return packets;
    }

    public double micros() {
        return sumNanos / packets / NANOS_PER_MICRO;
    }

    /** Whether this node stamps the packets, so that they have no delay yet. */
    public boolean isEncapsulating() {
        return in.neighbour() == null && Math.abs(micros()) < 1;
    }

    /** The packets of the intervals that overlap the window. */
    public double packets(Window window) {
        if (!span.overlaps(window)) {
            return 0;
        }
        if (window.from() <= span.from() && window.to() >= span.to()) {
            return packets;
        }
        double sum = 0;
        long[] times = series.times();
        for (int i = Points.firstFrom(times, window.from() - step + 1);
                i < times.length && times[i] < window.to();
                i++) {
            sum += series.packets()[i];
        }
        return sum;
    }

    public static double packets(Collection<Row> rows) {
        double sum = 0;
        for (Row row : rows) {
            sum += row.packets;
        }
        return sum;
    }

    public static double packets(Collection<Row> rows, Window window) {
        double sum = 0;
        for (Row row : rows) {
            sum += row.packets(window);
        }
        return sum;
    }

    public static long records(Collection<Row> rows) {
        return rows.stream().mapToLong(row -> row.records).sum();
    }

    /** The span of rows, of which there must be one at least. */
    public static Window span(Collection<Row> rows) {
        return rows.stream().map(row -> row.span).reduce(Window::union).orElseThrow();
    }

    /** Groups rows in the order of their first. */
    public static <K> Map<K, List<Row>> group(Collection<Row> rows, Function<Row, K> key) {
        Map<K, List<Row>> groups = new LinkedHashMap<>();
        for (Row row : rows) {
            groups.computeIfAbsent(key.apply(row), any -> new ArrayList<>(2)).add(row);
        }
        return groups;
    }
}
