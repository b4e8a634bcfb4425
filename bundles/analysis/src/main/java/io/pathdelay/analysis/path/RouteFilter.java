package io.pathdelay.analysis.path;

import io.pathdelay.analysis.totals.Row;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.store.Filter;
import io.pathdelay.core.totals.TotalsLevel;
import io.pathdelay.core.totals.TotalsQuery;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A query's filters, which select routes and not records: one node may know the community and another be asked for. */
public final class RouteFilter implements Predicate<TrafficRoute> {

    /** These describe a point in the network, so one row must pass them all. */
    private static final Set<Dimension> PLACE = EnumSet.copyOf(Stream.concat(
                    TotalsLevel.INTERFACES.dimensions().stream(), Stream.of(Dimension.TTL, Dimension.SEGMENTS_LEFT))
            .toList());

    private final List<Filter> place;
    private final List<Filter> traffic;

    public RouteFilter(List<Filter> filters) {
        place = filters.stream().filter(RouteFilter::isPlace).toList();
        traffic = filters.stream().filter(filter -> !isPlace(filter)).toList();
    }

    public static boolean isPlace(Filter filter) {
        return PLACE.contains(filter.dimension());
    }

    @Override
    public boolean test(TrafficRoute route) {
        return traffic.stream().allMatch(filter -> passes(route, filter))
                && route.rows()
                        .anyMatch(row -> place.stream().allMatch(filter -> TotalsQuery.passes(filter, row.key())));
    }

    /** The first node knows the traffic best; a later one may report it together with other traffic. */
    private static boolean passes(TrafficRoute route, Filter filter) {
        Row first = route.first().row();
        boolean decidedAtFirst = first.key().has(filter.dimension())
                && (filter.dimension().kind() == Dimension.Kind.TEXT_SET || TotalsLevel.isCut(filter.dimension()));
        Stream<Row> rows = decidedAtFirst ? route.first().rows().stream() : route.rows();
        return rows.anyMatch(row -> TotalsQuery.passes(filter, row.key()));
    }
}
