package io.pathdelay.analysis.totals;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.store.Filter;
import io.pathdelay.core.totals.TotalsLevel;
import io.pathdelay.core.totals.TotalsQuery;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Filters that let through some rows of a table and few others, so that those can be read again more finely. */
public final class CoveringFilter {

    private static final int MAX_VALUES = 64;

    private static final List<Dimension> DIMENSIONS = List.of(
            Dimension.NODE,
            Dimension.COMMUNITY,
            Dimension.VRF,
            Dimension.ACTIVE_SEGMENT,
            Dimension.MPLS_TOP_LABEL,
            Dimension.SOURCE,
            Dimension.DESTINATION);

    private CoveringFilter() {}

    public static List<Filter> of(TotalsTable table, Collection<Row> rows) {
        List<Filter> filters = new ArrayList<>();
        for (Dimension dimension : DIMENSIONS) {
            Set<Filter.Match> matches = new LinkedHashSet<>();
            rows.forEach(row -> matches.add(match(dimension, row.get(dimension))));
            if (table.dimensions().contains(dimension) && matches.size() <= MAX_VALUES) {
                filters.add(new Filter(dimension, List.copyOf(matches)));
            }
        }
        return filters;
    }

    /** The rows of the table that pass. */
    public static List<Row> apply(List<Filter> filters, TotalsTable table) {
        return table.rows().stream()
                .filter(row -> filters.stream().allMatch(filter -> TotalsQuery.passes(filter, row.key())))
                .toList();
    }

    private static Filter.Match match(Dimension dimension, @Nullable Object value) {
        if (value == null) {
            return new Filter.Absent();
        }
        if (value instanceof IpAddress address && TotalsLevel.isCut(dimension)) {
            return new Filter.Within(TotalsLevel.prefixOf(address));
        }
        return new Filter.Is(value instanceof List<?> set ? set.get(0) : value);
    }
}
