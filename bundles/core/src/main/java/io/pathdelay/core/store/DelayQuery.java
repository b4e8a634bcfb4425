package io.pathdelay.core.store;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.model.Dimension;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * See {@link DelayStore#aggregate}.
 *
 * @param groupBy empty for one row over everything
 * @param step the length of a series' intervals, in whole milliseconds; null for totals over the range
 * @param limit the most groups
 */
public record DelayQuery(
        Selection selection,
        List<Dimension> groupBy,
        @Nullable Duration step,
        Sort sort,
        int limit) {
    public static final int MAX_GROUPS = 100_000;
    public static final int MAX_INTERVALS = 20_000;

    /** A store refuses, with an {@link InvalidInputException}, a series that has more rows than this. */
    public static final int MAX_ROWS = 200_000;

    /** The order of groups: highest first, those without the figure last, ties by their keys with null last. */
    public enum Sort {
        MEAN,
        MIN,
        MAX,
        PACKETS
    }

    public DelayQuery {
        groupBy = groupBy.stream().distinct().toList();
        if (limit < 1 || limit > MAX_GROUPS) {
            throw new InvalidInputException("limit must be from 1 to " + MAX_GROUPS);
        }
        if (step != null) {
            long shortest = Math.floorDiv(selection.range().length().toMillis() - 1, MAX_INTERVALS) + 1;
            if (step.toMillis() < Math.max(1, shortest)) {
                throw new InvalidInputException("step must be at least " + (shortest / 1000 + 1)
                        + "s for this range: a series has at most " + MAX_INTERVALS + " intervals");
            }
        }
    }

    /** The totals of every group, slowest first. */
    public static DelayQuery totals(Selection selection, Dimension... groupBy) {
        return new DelayQuery(selection, List.of(groupBy), null, Sort.MEAN, MAX_GROUPS);
    }
}
