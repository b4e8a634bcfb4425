package io.pathdelay.analysis.network;

import io.pathdelay.analysis.path.RouteFilter;
import io.pathdelay.analysis.path.TrafficRoute;
import io.pathdelay.analysis.totals.Row;
import io.pathdelay.analysis.wiring.Link;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.store.Filter;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.store.TimeRange;
import io.pathdelay.core.totals.TotalsQuery;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The routes of a network that a query's filters select.
 *
 * @param notes sentences on what limits the selection
 * @param incomplete whether some of the selected traffic may be missing
 */
public record SelectedTraffic(
        Network network, List<TrafficRoute> routes, boolean filtered, boolean incomplete, List<String> notes) {

    /** Reads the network of all records that pass the filters; there may be none. */
    public interface Networks {
        Network read(List<Filter> recordFilters) throws StoreException;
    }

    public static SelectedTraffic of(List<Filter> filters, Networks networks) throws StoreException {
        List<Filter> ofRecords =
                filters.stream().filter(SelectedTraffic::needsRecords).toList();
        if (ofRecords.isEmpty()) {
            Network all = networks.read(List.of());
            SelectedTraffic selected = among(all, filters, List.of());
            List<Filter> ofTraffic = filters.stream()
                    .filter(filter -> !RouteFilter.isPlace(filter))
                    .toList();
            boolean tooCoarse = ofTraffic.stream()
                    .anyMatch(filter -> !all.table().dimensions().contains(filter.dimension()));
            if (ofTraffic.isEmpty()
                    || !(tooCoarse
                            || (selected.incomplete() && selected.routes().isEmpty()))) {
                return selected;
            }
            ofRecords = ofTraffic;
        }
        return byOwnRecords(filters, ofRecords, networks);
    }

    /** Where every node reports the filtered dimensions, the matching records are a network of their own. */
    private static SelectedTraffic byOwnRecords(List<Filter> filters, List<Filter> ofRecords, Networks networks)
            throws StoreException {
        List<Filter> others =
                filters.stream().filter(filter -> !ofRecords.contains(filter)).toList();
        Network own = networks.read(ofRecords);
        if (isWired(own)) {
            return among(own, others, List.of());
        }
        Network all = networks.read(List.of());
        if (all.wiring().links().stream().noneMatch(Link::hasNearEnd)
                || !all.table().hasClasses()) {
            return among(own, others, List.of());
        }
        TotalsQuery keys = new TotalsQuery(Selection.ALL, all.table().dimensions(), TotalsQuery.WHOLE_RANGE, false, 1);
        Set<DimensionValues> matching =
                own.table().rows().stream().map(row -> keys.keyOf(row.key())).collect(Collectors.toSet());
        Set<IpAddress> nodes = own.table().rows().stream().map(Row::node).collect(Collectors.toSet());
        List<TrafficRoute> routes = all.routes().stream()
                .filter(route -> (nodes.contains(route.first().node()) ? route.first().rows().stream() : route.rows())
                        .anyMatch(row -> matching.contains(row.key())))
                .filter(new RouteFilter(others))
                .toList();
        if (routes.stream().allMatch(route -> nodes.containsAll(route.nodes()))) {
            return among(own, others, List.of());
        }
        return new SelectedTraffic(
                all,
                routes,
                true,
                false,
                List.of("Not every node reports what the filter asks for, so the figures are those of the prefixes and"
                        + " tunnels that carry this traffic."));
    }

    private static boolean isWired(Network network) {
        List<Link> links = network.wiring().links();
        return network.table().rows().isEmpty()
                || (!links.isEmpty() && links.stream().allMatch(Link::isDirect));
    }

    public static SelectedTraffic among(Network network, List<Filter> filters, List<String> notes) {
        if (filters.isEmpty()) {
            return new SelectedTraffic(network, network.routes(), false, false, notes);
        }
        List<TrafficRoute> routes =
                network.routes().stream().filter(new RouteFilter(filters)).toList();
        return new SelectedTraffic(network, routes, true, network.table().foldedShare() > 0, notes);
    }

    private static boolean needsRecords(Filter filter) {
        Selection selection = new Selection(TimeRange.ALL, List.of(filter));
        return new TotalsQuery(selection, List.of(), TotalsQuery.WHOLE_RANGE, false, 1)
                .level()
                .isEmpty();
    }
}
