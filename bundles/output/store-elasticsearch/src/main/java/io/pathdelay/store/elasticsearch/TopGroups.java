package io.pathdelay.store.elasticsearch;

import io.pathdelay.core.model.DelayStats;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.store.DelayQuery;
import io.pathdelay.core.store.DelayRow;
import io.pathdelay.core.store.Page;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Keeps the first groups in a query's order, out of any number. */
final class TopGroups {
    private static final Comparator<Ranked> ORDER = Comparator.comparing(Ranked::figure)
            .reversed()
            .thenComparing(ranked -> ranked.row().key(), TopGroups::compareKeys);

    /** The figure is negative where the group has none. */
    private record Ranked(BigDecimal figure, DelayRow row) {}

    private final DelayQuery query;
    private final PriorityQueue<Ranked> lastFirst = new PriorityQueue<>(ORDER.reversed());

    TopGroups(DelayQuery query) {
        this.query = query;
    }

    void add(DelayRow row) {
        lastFirst.add(new Ranked(figureOf(row.stats()), row));
        if (lastFirst.size() > query.limit() + 1) {
            lastFirst.remove();
        }
    }

    Page<DelayRow> page() {
        return Page.first(
                query.limit(), lastFirst.stream().sorted(ORDER).map(Ranked::row).toList());
    }

    private BigDecimal figureOf(DelayStats stats) {
        return switch (query.sort()) {
            case MEAN -> Objects.requireNonNullElse(stats.meanMicros(), BigDecimal.ONE.negate());
            case MIN -> BigDecimal.valueOf(stats.minNanos());
            case MAX -> BigDecimal.valueOf(stats.maxNanos());
            case PACKETS -> new BigDecimal(stats.packets());
        };
    }

    private static int compareKeys(List<@Nullable Object> left, List<@Nullable Object> right) {
        for (int i = 0; i < left.size(); i++) {
            int order = compare(left.get(i), right.get(i));
            if (order != 0) {
                return order;
            }
        }
        return 0;
    }

    private static int compare(@Nullable Object left, @Nullable Object right) {
        if (left instanceof IpAddress one && right instanceof IpAddress other) {
            return one.compareTo(other);
        }
        if (left instanceof Long one && right instanceof Long other) {
            return one.compareTo(other);
        }
        if (left instanceof String one && right instanceof String other) {
            return Arrays.compareUnsigned(one.getBytes(StandardCharsets.UTF_8), other.getBytes(StandardCharsets.UTF_8));
        }
        return Boolean.compare(left == null, right == null);
    }
}
