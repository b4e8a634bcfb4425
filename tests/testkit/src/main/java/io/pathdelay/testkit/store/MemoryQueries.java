package io.pathdelay.testkit.store;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.DelayStats;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.store.DelayQuery;
import io.pathdelay.core.store.DelayRow;
import io.pathdelay.core.store.Filter;
import io.pathdelay.core.store.Page;
import io.pathdelay.core.store.Selection;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Selects, groups and sorts records one by one, with no thought for speed. */
final class MemoryQueries {
    private MemoryQueries() {}

    static boolean selects(Selection selection, DelayRecord record) {
        return record.timeMillis() >= selection.range().fromMillis()
                && record.timeMillis() < selection.range().toMillis()
                && selection.filters().stream()
                        .allMatch(filter -> valuesOf(record, filter.dimension()).stream()
                                .anyMatch(value -> fits(filter, record, value)));
    }

    static Page<DelayRow> aggregate(List<DelayRecord> records, DelayQuery query) {
        Duration step = query.step();
        Map<List<@Nullable Object>, DelayStats> totals = new HashMap<>();
        Map<Long, Map<List<@Nullable Object>, DelayStats>> series = new TreeMap<>();
        for (DelayRecord record : records) {
            if (record.delay().isSuspect() || !selects(query.selection(), record)) {
                continue;
            }
            for (List<@Nullable Object> key : keysOf(record, query)) {
                totals.merge(key, record.delay().stats(), DelayStats::merge);
                if (step != null) {
                    long start = record.timeMillis() - Math.floorMod(record.timeMillis(), step.toMillis());
                    series.computeIfAbsent(start, time -> new HashMap<>())
                            .merge(key, record.delay().stats(), DelayStats::merge);
                }
            }
        }
        Page<DelayRow> groups = Page.first(
                query.limit(),
                totals.entrySet().stream()
                        .map(total -> new DelayRow(null, total.getKey(), total.getValue()))
                        .sorted(order(query.sort()))
                        .toList());
        if (step == null) {
            return groups;
        }
        List<DelayRow> rows = new ArrayList<>();
        series.forEach((start, interval) -> {
            for (DelayRow group : groups.items()) {
                DelayStats stats = interval.get(group.key());
                if (stats != null) {
                    rows.add(new DelayRow(Instant.ofEpochMilli(start), group.key(), stats));
                }
            }
        });
        if (rows.size() > DelayQuery.MAX_ROWS) {
            throw new InvalidInputException(
                    "The series has more than " + DelayQuery.MAX_ROWS + " rows; use a longer step or a lower limit");
        }
        return new Page<>(rows, groups.truncated());
    }

    private static List<List<@Nullable Object>> keysOf(DelayRecord record, DelayQuery query) {
        List<List<@Nullable Object>> keys = List.of(new ArrayList<>());
        for (Dimension dimension : query.groupBy()) {
            List<Filter> filters = query.selection().filters().stream()
                    .filter(filter -> filter.dimension() == dimension)
                    .toList();
            List<List<@Nullable Object>> longer = new ArrayList<>();
            for (Object value : valuesOf(record, dimension)) {
                if (filters.isEmpty() || filters.stream().anyMatch(filter -> fits(filter, record, value))) {
                    for (List<@Nullable Object> key : keys) {
                        List<@Nullable Object> extended = new ArrayList<>(key);
                        extended.add(value);
                        longer.add(extended);
                    }
                }
            }
            keys = longer;
        }
        return keys;
    }

    /** A set's members, or else the one value, which may be null. */
    private static List<@Nullable Object> valuesOf(DelayRecord record, Dimension dimension) {
        List<@Nullable Object> values = new ArrayList<>();
        Object value = record.values().get(dimension);
        if (value instanceof List<?> members) {
            values.addAll(members);
        } else {
            values.add(value);
        }
        return values;
    }

    private static boolean fits(Filter filter, DelayRecord record, @Nullable Object value) {
        return filter.anyOf().stream().anyMatch(match -> {
            if (match instanceof Filter.Is is) {
                return is.value() instanceof Number number
                        ? Long.valueOf(number.longValue()).equals(value)
                        : is.value().equals(value);
            }
            if (match instanceof Filter.Within within) {
                return value instanceof IpAddress address && within.prefix().contains(address);
            }
            if (match instanceof Filter.OnNode onNode) {
                return Long.valueOf(onNode.ifIndex()).equals(value)
                        && onNode.node().equals(record.values().address(Dimension.NODE));
            }
            return value == null;
        });
    }

    private static Comparator<DelayRow> order(DelayQuery.Sort sort) {
        return Comparator.comparing((DelayRow row) -> figure(sort, row.stats()))
                .reversed()
                .thenComparing(DelayRow::key, MemoryQueries::compareKeys);
    }

    /** Below zero where the group has no such figure. */
    private static BigDecimal figure(DelayQuery.Sort sort, DelayStats stats) {
        return switch (sort) {
            case MEAN -> Objects.requireNonNullElse(stats.meanMicros(), BigDecimal.valueOf(Delay.ABSENT));
            case MIN -> BigDecimal.valueOf(stats.minNanos());
            case MAX -> BigDecimal.valueOf(stats.maxNanos());
            case PACKETS -> new BigDecimal(stats.packets());
        };
    }

    private static int compareKeys(List<@Nullable Object> one, List<@Nullable Object> other) {
        int order = 0;
        for (int i = 0; order == 0 && i < one.size(); i++) {
            order = compareValues(one.get(i), other.get(i));
        }
        return order;
    }

    private static int compareValues(@Nullable Object one, @Nullable Object other) {
        if (one == null || other == null) {
            return Boolean.compare(one == null, other == null);
        }
        if (one instanceof IpAddress address) {
            return address.compareTo((IpAddress) other);
        }
        if (one instanceof Long number) {
            return number.compareTo((Long) other);
        }
        return Arrays.compare(
                one.toString().codePoints().toArray(),
                other.toString().codePoints().toArray());
    }
}
