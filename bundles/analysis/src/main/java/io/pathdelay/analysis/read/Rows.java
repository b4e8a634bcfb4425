package io.pathdelay.analysis.read;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.store.DelayQuery;
import io.pathdelay.core.store.DelayRow;
import io.pathdelay.core.store.Selection;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Questions to the store whose rows are read by dimension. */
final class Rows {

    private Rows() {}

    /** The groups with the most packets. */
    static DelayQuery busiest(Selection selection, List<Dimension> groupBy, @Nullable Duration step, int limit) {
        return new DelayQuery(selection, groupBy, step, DelayQuery.Sort.PACKETS, limit);
    }

    static Function<Dimension, @Nullable Object> values(List<Dimension> groupBy, DelayRow row) {
        return dimension -> row.key().get(groupBy.indexOf(dimension));
    }
}
