package io.pathdelay.analysis.report;

import io.pathdelay.analysis.engine.Coverage;
import io.pathdelay.core.store.Page;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.view.DelayViews;
import io.pathdelay.core.view.Tree;
import org.jspecify.annotations.Nullable;

/**
 * An answer, ready to be shown.
 *
 * @param step of its series, in milliseconds; null if none was asked for
 */
public record Answer<T>(
        Selection selection,
        Coverage coverage,
        Page<T> page,
        @Nullable Long step,
        Naming naming) {

    /** The fields that every reply has. */
    Tree head() {
        return DelayViews.range(coverage.range())
                .put("intervalMillis", coverage.interval())
                .put("stepMillis", step)
                .put("truncated", page.truncated() || coverage.sampled())
                .put("sampled", coverage.sampled())
                .put("flowsEstimated", coverage.flowsEstimated())
                .put("notes", coverage.notes());
    }
}
