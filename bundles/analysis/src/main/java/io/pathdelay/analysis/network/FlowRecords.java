package io.pathdelay.analysis.network;

import io.pathdelay.analysis.totals.Flows;
import io.pathdelay.analysis.totals.Row;
import io.pathdelay.analysis.totals.TotalsReader;
import io.pathdelay.analysis.totals.TotalsTable;
import io.pathdelay.analysis.totals.Window;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.store.Filter;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.totals.TooManyTotalsException;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads single flows from the records. The totals tell beforehand how many records that takes, which is bounded. */
final class FlowRecords {

    /** Flows are counted one by one in up to so many records. */
    private static final int MAX_RECORDS = 20_000;

    /** The flows of a change at the start of the range are those of so many intervals before it. */
    private static final int LEAD = 10;

    private FlowRecords() {}

    /** An estimate if the records are too many, or gone. */
    static Flows inRange(Network network) throws StoreException {
        TotalsTable totals = network.table();
        Window range = network.range();
        Window window = new Window(range.from() - LEAD * network.interval(), range.to()).intersect(totals.window());
        if (!window.isEmpty() && records(totals.rows(), window) <= MAX_RECORDS) {
            TotalsTable flows = read(network.reader(), window, 6 * MAX_RECORDS);
            // Totals outlive their records.
            if (Row.packets(flows.rows()) >= 0.9 * Row.packets(totals.rows(), window)) {
                return Flows.of(flows, totals.dimensions(), network.interval());
            }
        }
        return Flows.estimated(network.interval());
    }

    /** The flows at the nodes of these rows, in as many of the window's first intervals as fit. */
    static TotalsTable atNodesOf(List<Row> rows, Network network, Window window) throws StoreException {
        Set<IpAddress> nodes = rows.stream().map(Row::node).collect(Collectors.toSet());
        List<Row> atNodes = network.table().rows().stream()
                .filter(row -> nodes.contains(row.node()))
                .toList();
        long length = (long) (window.length() * Math.min(1, 5 * MAX_RECORDS / Math.max(1, records(atNodes, window))));
        Window part = new Window(window.from(), window.from() + length / network.interval() * network.interval());
        if (part.isEmpty() || nodes.isEmpty()) {
            return TotalsReader.empty(window, network.interval());
        }
        Filter ofNodes = new Filter(
                Dimension.NODE, nodes.stream().<Filter.Match>map(Filter.Is::new).toList());
        return read(network.reader().where(List.of(ofNodes)), part, 6 * MAX_RECORDS);
    }

    /** The flows of as much of the window's end as holds about so many records. */
    static TotalsTable sample(TotalsReader reader, TotalsTable totals, Window window, int records)
            throws StoreException {
        double held = records(totals.rows(), window);
        long length = held <= records ? window.length() : Math.max(1, (long) (window.length() * (records / held)));
        // The last minute may be incomplete.
        long to = held > records && window.length() > length + TotalsReader.MINUTE
                ? window.to() - TotalsReader.MINUTE
                : window.to();
        return read(reader, new Window(to - length, to), 10 * records);
    }

    private static TotalsTable read(TotalsReader reader, Window window, int maxFlows) throws StoreException {
        try {
            return reader.flows(window, maxFlows);
        } catch (TooManyTotalsException e) {
            return TotalsReader.empty(window, window.length());
        }
    }

    /** About how many records the rows hold in the window. */
    private static double records(Collection<Row> rows, Window window) {
        return rows.stream()
                .mapToDouble(row -> (double) row.records()
                        * row.span().intersect(window).length()
                        / row.span().length())
                .sum();
    }
}
