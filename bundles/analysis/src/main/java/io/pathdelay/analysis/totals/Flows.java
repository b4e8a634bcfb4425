package io.pathdelay.analysis.totals;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.totals.TotalsQuery;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The single flows behind the rows of a table. Totals do not hold them, so they are read from records where those are
 * few; otherwise flows are counted by their records.
 */
public final class Flows {

    private static final List<Dimension> TUPLE = List.of(
            Dimension.SOURCE,
            Dimension.DESTINATION,
            Dimension.PROTOCOL,
            Dimension.SOURCE_PORT,
            Dimension.DESTINATION_PORT);

    private final long interval;
    private final @Nullable Map<DimensionValues, List<Row>> byRow;

    private Flows(long interval, @Nullable Map<DimensionValues, List<Row>> byRow) {
        this.interval = interval;
        this.byRow = byRow;
    }

    public static Flows estimated(long interval) {
        return new Flows(interval, null);
    }

    public static Flows of(TotalsTable flows, List<Dimension> rowDimensions, long interval) {
        TotalsQuery rows = new TotalsQuery(Selection.ALL, rowDimensions, TotalsQuery.WHOLE_RANGE, false, 1);
        return new Flows(interval, Row.group(flows.rows(), flow -> rows.keyOf(flow.key())));
    }

    /** What the records of one flow have in common at all nodes that see the same header. */
    public static List<@Nullable Object> identity(Row flow) {
        List<@Nullable Object> values = new ArrayList<>();
        if (flow.get(Attribute.DESTINATION) != null) {
            TUPLE.forEach(dimension -> values.add(flow.get(dimension)));
        } else {
            Object list = flow.get(Attribute.SEGMENT_LIST);
            values.add(flow.get(Dimension.SOURCE));
            values.add(list != null ? list : flow.get(Attribute.ACTIVE_SEGMENT));
            values.add(flow.get(Attribute.TOP_LABEL));
        }
        return values;
    }

    public boolean isEstimate() {
        return byRow == null;
    }

    /** The flows of the rows in the window. An estimate is the most that one node reported in an interval. */
    public int count(Collection<Row> rows, Window window) {
        int most = 0;
        for (List<Row> atNode : Row.group(rows, Row::node).values()) {
            most = Math.max(
                    most,
                    byRow == null
                            ? estimate(atNode, window)
                            : distinct(atNode, window).size());
        }
        if (byRow == null) {
            return most;
        }
        // The same addresses in two VRFs are two flows, but not every node knows the VRF.
        int anywhere =
                (int) flowsOf(rows, window).map(Flows::identity).distinct().count();
        return Math.max(most, anywhere);
    }

    /** The flows of the rows; none if they are only estimated. */
    public Stream<Row> flowsOf(Collection<Row> rows, Window window) {
        Map<DimensionValues, List<Row>> known = byRow;
        return known == null
                ? Stream.empty()
                : rows.stream()
                        .flatMap(row -> known.getOrDefault(row.key(), List.of()).stream())
                        .filter(flow -> flow.span().overlaps(window));
    }

    private Set<List<?>> distinct(List<Row> rows, Window window) {
        return flowsOf(rows, window)
                .map(flow -> Arrays.asList(identity(flow), flow.get(Attribute.VRF)))
                .collect(Collectors.toSet());
    }

    private int estimate(List<Row> rows, Window window) {
        long step = rows.get(0).step();
        Points points = Points.of(rows, step);
        double most = 0;
        for (int i = 0; i < points.size(); i++) {
            Window covered = new Window(points.time(i), points.time(i) + step);
            if (covered.overlaps(window)) {
                most = Math.max(most, (double) points.records(i));
            }
        }
        return (int) Math.ceil(most
                * interval
                / Math.max(interval, Math.min(step, Row.span(rows).length())));
    }
}
