package io.pathdelay.analysis.totals;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.Filter;
import io.pathdelay.core.store.RecordQuery;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.totals.TotalsLevel;
import io.pathdelay.core.totals.TotalsQuery;
import io.pathdelay.core.totals.TotalsSeries;
import io.pathdelay.core.totals.TotalsStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Asks a store for tables. Every query has a bound, and none samples. */
public final class TotalsReader {

    /** The step of the stored totals. Anything finer is read from records. */
    public static final long MINUTE = Duration.ofMinutes(1).toMillis();

    private static final List<Dimension> OUT_SIDE =
            List.of(Dimension.NODE, Dimension.EGRESS_INTERFACE, Dimension.NEXT_HOP, Dimension.BGP_NEXT_HOP);
    private static final List<Dimension> IN_SIDE =
            List.of(Dimension.NODE, Dimension.INGRESS_INTERFACE, Dimension.PREVIOUS_NODE, Dimension.PREVIOUS_INTERFACE);
    private static final List<Dimension> FLOWS = Stream.concat(
                    TotalsLevel.PREFIXES.dimensions().stream(),
                    Stream.of(Dimension.PROTOCOL, Dimension.SOURCE_PORT, Dimension.DESTINATION_PORT))
            .toList();
    private static final int MAX_NODES = 100_000;

    /**
     * What a window holds.
     *
     * @param span from the first record to the last, in whole minutes; empty without records
     * @param withoutNode records that name no exporter, and so are in no table
     * @param metersTwice whether some node reports both at ingress and at egress
     */
    public record Extent(Window span, long records, long withoutNode, boolean metersTwice) {}

    private final DelayStore records;
    private final TotalsStore store;
    private final List<Filter> filters;

    public TotalsReader(DelayStore records, List<Filter> filters) {
        this.records = records;
        this.store = TotalsStore.of(records);
        this.filters = List.copyOf(filters);
    }

    /** A reader of only the records that also pass these filters. */
    public TotalsReader where(List<Filter> more) {
        return new TotalsReader(
                records, Stream.concat(filters.stream(), more.stream()).toList());
    }

    public Extent extent(Window window) throws StoreException {
        Window span = null;
        long count = 0;
        long withoutNode = 0;
        Set<IpAddress> nodes = new HashSet<>();
        boolean metersTwice = false;
        List<Dimension> groupBy = List.of(Dimension.NODE, Dimension.FLOW_DIRECTION);
        for (TotalsSeries series : store.totals(query(window, groupBy, TotalsQuery.WHOLE_RANGE, false, MAX_NODES))) {
            IpAddress node = series.key().address(Dimension.NODE);
            if (node == null) {
                withoutNode += series.records()[0];
                continue;
            }
            Window own = new Window(series.firstMillis(), series.lastMillis() + 1).aligned(MINUTE);
            span = span == null ? own : span.union(own);
            count += series.records()[0];
            metersTwice |= series.key().has(Dimension.FLOW_DIRECTION) && !nodes.add(node);
        }
        return new Extent(
                span == null ? new Window(window.from(), window.from()) : span, count, withoutNode, metersTwice);
    }

    /** One point for each key. */
    public TotalsTable summary(Window window, List<Dimension> dimensions, int maxKeys) throws StoreException {
        return table(window, query(window, dimensions, TotalsQuery.WHOLE_RANGE, false, maxKeys));
    }

    public TotalsTable series(Window window, List<Dimension> dimensions, long step, int maxPoints)
            throws StoreException {
        // Single flows keep their whole addresses, or their rows would not be found again.
        boolean areFlows = dimensions.contains(Dimension.SOURCE_PORT);
        return table(window, query(window, dimensions, step, areFlows, maxPoints));
    }

    /** One point for each flow and node, from the records. */
    public TotalsTable flows(Window window, int maxFlows) throws StoreException {
        return table(window, query(window, FLOWS, TotalsQuery.WHOLE_RANGE, true, maxFlows));
    }

    /** What leaves and what enters by each interface: the smallest table that measures links. */
    public TotalsTable interfaces(Window window, long step, int maxPoints) throws StoreException {
        List<List<TotalsSeries>> sides = store.totals(List.of(
                query(window, OUT_SIDE, step, false, maxPoints), query(window, IN_SIDE, step, false, maxPoints)));
        return new TotalsTable(
                window, step, List.of(), rows(sides.get(0), step, MINUTE), rows(sides.get(1), step, MINUTE));
    }

    /** The same, with both interfaces in each row. */
    public TotalsTable interfacePairs(Window window, long step, int maxPoints) throws StoreException {
        List<Row> rows = series(window, TotalsLevel.INTERFACES.dimensions(), step, maxPoints)
                .rows();
        return new TotalsTable(window, step, List.of(), rows, rows);
    }

    /** One packet in so many was observed, by the node's latest record in the window; 1 if that does not say. */
    public double samplingInterval(IpAddress node, Window window) throws StoreException {
        Selection ofNode = new Selection(window.toRange(), List.of(Filter.of(Dimension.NODE, new Filter.Is(node))));
        return records.records(new RecordQuery(ofNode, false, 1)).items().stream()
                .mapToDouble(DelayRecord::samplingInterval)
                .filter(interval -> interval > 0)
                .findFirst()
                .orElse(1);
    }

    /** A table without rows, for which no store is asked. */
    public static TotalsTable empty(Window window, long step) {
        return new TotalsTable(window, step, TotalsLevel.PREFIXES.dimensions(), List.of(), List.of());
    }

    private TotalsQuery query(Window window, List<Dimension> groupBy, long step, boolean fromRecords, int maxPoints) {
        return new TotalsQuery(new Selection(window.toRange(), filters), groupBy, step, fromRecords, maxPoints);
    }

    private TotalsTable table(Window window, TotalsQuery query) throws StoreException {
        long step = query.stepMillis() == TotalsQuery.WHOLE_RANGE ? window.length() : query.stepMillis();
        long accuracy = query.stepMillis() > 0 && step < MINUTE ? step : MINUTE;
        List<Row> rows = countedOnce(rows(store.totals(query), step, accuracy));
        return new TotalsTable(window, step, query.groupBy(), rows, rows);
    }

    private static List<Row> rows(List<TotalsSeries> answer, long step, long accuracy) {
        List<Row> rows = new ArrayList<>(answer.size());
        for (TotalsSeries series : answer) {
            IpAddress node = series.key().address(Dimension.NODE);
            if (node != null) {
                rows.add(new Row(series, node, step, accuracy));
            }
        }
        return TotalsTable.sorted(rows);
    }

    /** Where a node meters the same interfaces at ingress and at egress, only the ingress counts. */
    private static List<Row> countedOnce(List<Row> rows) {
        Set<List<?>> atIngress = new HashSet<>();
        for (Row row : rows) {
            if (row.get(Dimension.FLOW_DIRECTION) instanceof Long direction && direction == 0) {
                atIngress.add(interfacesOf(row));
            }
        }
        return atIngress.isEmpty()
                ? rows
                : rows.stream()
                        .filter(row -> !(row.get(Dimension.FLOW_DIRECTION) instanceof Long direction
                                && direction == 1
                                && atIngress.contains(interfacesOf(row))))
                        .toList();
    }

    private static List<?> interfacesOf(Row row) {
        return Arrays.asList(row.node(), row.in().ifIndex(), row.out().ifIndex());
    }
}
