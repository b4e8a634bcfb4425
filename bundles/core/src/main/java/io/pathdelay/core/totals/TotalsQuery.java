package io.pathdelay.core.totals;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.store.Filter;
import io.pathdelay.core.store.Selection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * See {@link TotalsStore#totals(TotalsQuery)}.
 *
 * @param groupBy the dimensions of a key. A set stays whole, sorted, so each record counts under exactly one key.
 * @param stepMillis the length of the intervals, which are multiples of it since the epoch; or {@link #WHOLE_RANGE}
 * @param fromRecords whether to read records even where totals could answer. Then nothing is folded, and source and
 *     destination are whole addresses instead of prefixes.
 * @param maxPoints the most points, over all series, that the caller will take
 */
public record TotalsQuery(
        Selection selection, List<Dimension> groupBy, long stepMillis, boolean fromRecords, int maxPoints) {

    /** As a step: one point for each series, at the start of the range. */
    public static final long WHOLE_RANGE = 0;

    public TotalsQuery {
        groupBy = groupBy.stream().distinct().toList();
        if (stepMillis < 0) {
            throw new IllegalArgumentException("The step is negative: " + stepMillis);
        }
    }

    /** The smallest level that has what this query filters and groups by; empty if only records can answer it. */
    public Optional<TotalsLevel> level() {
        if (fromRecords || selection.filters().stream().anyMatch(TotalsQuery::splitsPrefix)) {
            return Optional.empty();
        }
        List<Dimension> needed = Stream.concat(
                        groupBy.stream(), selection.filters().stream().map(Filter::dimension))
                .toList();
        return Stream.of(TotalsLevel.values())
                .filter(level -> level.dimensions().containsAll(needed))
                .findFirst();
    }

    /** The start of the interval in which a time counts. */
    public long intervalOf(long timeMillis) {
        return stepMillis == WHOLE_RANGE
                ? selection.range().fromMillis()
                : Math.floorDiv(timeMillis, stepMillis) * stepMillis;
    }

    /**
     * Whether a record or a stored key passes the filters. Folded traffic passes those that it cannot be tested by, so
     * that the caller learns of it.
     */
    public boolean selects(DimensionValues values, boolean folded) {
        for (Filter filter : selection.filters()) {
            boolean unknown = folded && !TotalsLevel.INTERFACES.dimensions().contains(filter.dimension());
            if (!unknown && !passes(filter, values)) {
                return false;
            }
        }
        return true;
    }

    /** The key under which a record or a stored key counts. */
    public DimensionValues keyOf(DimensionValues values) {
        DimensionValues.Builder key = DimensionValues.builder();
        for (Dimension dimension : groupBy) {
            Object value = values.get(dimension);
            if (value instanceof IpAddress address && !fromRecords && TotalsLevel.isCut(dimension)) {
                value = TotalsLevel.prefixOf(address).first();
            } else if (value instanceof List<?> set && set.size() > 1) {
                value = values.textSet(dimension).stream().sorted().toList();
            }
            key.set(dimension, value);
        }
        return key.build();
    }

    /** Whether the values fit one of the filter's matches. */
    public static boolean passes(Filter filter, DimensionValues values) {
        Object value = values.get(filter.dimension());
        for (Filter.Match match : filter.anyOf()) {
            if (fits(match, value, values)) {
                return true;
            }
        }
        return false;
    }

    private static boolean fits(Filter.Match match, @Nullable Object value, DimensionValues values) {
        if (match instanceof Filter.Is is) {
            return value instanceof List<?> set
                    ? set.contains(is.value())
                    : is.value().equals(value);
        }
        if (match instanceof Filter.Within within) {
            return value instanceof IpAddress address && within.prefix().contains(address);
        }
        if (match instanceof Filter.OnNode port) {
            return value instanceof Long ifIndex
                    && ifIndex == port.ifIndex()
                    && port.node().equals(values.address(Dimension.NODE));
        }
        return value == null;
    }

    /** Whether the filter tells apart addresses that the totals hold as one prefix. */
    private static boolean splitsPrefix(Filter filter) {
        return TotalsLevel.isCut(filter.dimension())
                && filter.anyOf().stream()
                        .anyMatch(match -> match instanceof Filter.Is
                                || (match instanceof Filter.Within within
                                        && within.prefix().length()
                                                > TotalsLevel.prefixOf(
                                                                within.prefix().first())
                                                        .length()));
    }
}
