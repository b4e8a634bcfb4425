package io.pathdelay.analysis.network;

import static java.util.Objects.requireNonNullElse;

import io.pathdelay.analysis.path.RouteFinder;
import io.pathdelay.analysis.path.TrafficRoute;
import io.pathdelay.analysis.totals.ExportInterval;
import io.pathdelay.analysis.totals.Resolution;
import io.pathdelay.analysis.totals.Row;
import io.pathdelay.analysis.totals.TotalsReader;
import io.pathdelay.analysis.totals.TotalsTable;
import io.pathdelay.analysis.totals.Window;
import io.pathdelay.analysis.wiring.Inventory;
import io.pathdelay.analysis.wiring.Wiring;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.store.Filter;
import io.pathdelay.core.store.StoreException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The totals of a window with the links and routes that they show.
 *
 * @param reader the one that read the table, for reading parts of it again
 * @param range what was asked for, in whole intervals; the table starts earlier
 * @param maxPoints the bound on any one table
 */
public record Network(
        TotalsReader reader,
        TotalsReader.Extent extent,
        Window range,
        long interval,
        int maxPoints,
        TotalsTable table,
        Wiring wiring,
        List<TrafficRoute> routes) {

    /** The table that finds the links is read for every question, so it gets only a part of the bound. */
    private static final int TABLES = 2;

    /**
     * What to read.
     *
     * @param history how many intervals before the range
     * @param interval null to take it from the data
     */
    public record Request(
            Window range, int history, @Nullable Long interval, int maxPoints) {
        /** The same for all ranges that lie in the same intervals. */
        public Request aligned() {
            return new Request(
                    range.aligned(requireNonNullElse(interval, TotalsReader.MINUTE)), history, interval, maxPoints);
        }
    }

    /** Data or a range this short holds too few minutes to find a change in. */
    private static final long SHORT = Duration.ofMinutes(10).toMillis();

    private static final int MAX_RECORDS_FOR_SECONDS = 50_000;

    public static Network read(TotalsReader reader, Request request, Inventory.Source inventory) throws StoreException {
        long interval = requireNonNullElse(request.interval(), TotalsReader.MINUTE);
        TotalsReader.Extent extent = reader.extent(withHistory(request, interval));
        if (request.interval() == null && isShort(request.range(), extent)) {
            interval = ExportInterval.of(reader, extent.span());
        }
        Window window = withHistory(request, interval).intersect(extent.span().aligned(interval));
        TotalsTable table = extent.records() == 0 || window.isEmpty()
                ? TotalsReader.empty(request.range().aligned(interval), interval)
                : new Resolution(reader, interval).finest(window, extent.records(), request.maxPoints() / TABLES);
        Set<IpAddress> nodes = table.rows().stream().map(Row::node).collect(Collectors.toSet());
        Wiring wiring = Wiring.of(table, interval, inventory.of(nodes), new WiringRecords(reader, table));
        return new Network(
                reader,
                extent,
                request.range().aligned(interval),
                interval,
                request.maxPoints(),
                table,
                wiring,
                RouteFinder.find(table, wiring, interval));
    }

    private static Window withHistory(Request request, long interval) {
        Window range = request.range().aligned(interval);
        long from = range.from() - request.history() * interval;
        // Stores answer sooner for whole periods.
        long period = interval >= TotalsReader.MINUTE ? 10 * interval : interval;
        return new Window(Math.max(0, Window.floor(from, period)), range.to());
    }

    private static boolean isShort(Window range, TotalsReader.Extent extent) {
        return extent.records() > 0
                && extent.records() <= MAX_RECORDS_FOR_SECONDS
                && Math.min(range.length(), extent.span().length()) <= SHORT;
    }

    /** Whether most traffic cannot be followed from end to end by the rows of the table. */
    public boolean isFragmented() {
        double whole = 0;
        double all = 0;
        for (TrafficRoute route : routes) {
            double packets =
                    route.startsMidway() ? 0 : Row.packets(route.first().rows());
            all += packets;
            whole += route.isWhole() ? packets : 0;
        }
        return !table.hasPrefixes() && 2 * whole < all;
    }

    /** The same links, with the routes of the flows in a part of the range. Empty if no records are left there. */
    public Optional<Network> ofSampledFlows(List<Filter> filters, int records) throws StoreException {
        TotalsTable matching = reader.where(filters).summary(range, List.of(Dimension.NODE), maxPoints);
        TotalsTable flows =
                FlowRecords.sample(reader.where(filters), matching, range.intersect(table.window()), records);
        if (flows.rows().isEmpty()) {
            return Optional.empty();
        }
        Wiring same = wiring.over(flows);
        return Optional.of(new Network(
                reader.where(filters),
                extent,
                flows.window(),
                interval,
                maxPoints,
                flows,
                same,
                RouteFinder.find(flows, same, interval)));
    }
}
