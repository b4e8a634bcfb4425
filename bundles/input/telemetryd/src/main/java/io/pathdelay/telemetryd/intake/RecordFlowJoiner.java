package io.pathdelay.telemetryd.intake;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.flowmessage.FlowLogReader;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.opennms.integration.api.v1.flows.Flow;

/**
 * Joins the two calls that one telemetryd thread makes for a log: the adapter's, with the records, and the
 * repository's, with the flows. Either may come first, and the second may never come.
 */
final class RecordFlowJoiner {
    /** Only the joiner's own thread reads with it. */
    final FlowLogReader reader;

    private final FlowContext context;
    private final Consumer<List<DelayRecord>> onward;
    private final Consumer<List<DelayRecord>> onwardWithoutContext;
    private List<DelayRecord> records = List.of();
    private Collection<? extends Flow> flows = List.of();
    private long sinceNanos;

    RecordFlowJoiner(
            FlowLogReader reader,
            FlowContext context,
            Consumer<List<DelayRecord>> onward,
            Consumer<List<DelayRecord>> onwardWithoutContext) {
        this.reader = reader;
        this.context = context;
        this.onward = onward;
        this.onwardWithoutContext = onwardWithoutContext;
    }

    synchronized void recordsCame(List<DelayRecord> arrived) {
        Collection<? extends Flow> waiting = flows;
        release();
        records = arrived;
        sinceNanos = System.nanoTime();
        tryJoin(waiting);
    }

    synchronized void flowsCame(Collection<? extends Flow> arrived) {
        if (!tryJoin(arrived)) {
            release();
            flows = arrived;
            sinceNanos = System.nanoTime();
        }
    }

    synchronized void releaseIfOlderThan(long nanos) {
        if (System.nanoTime() - sinceNanos >= nanos) {
            release();
        }
    }

    private boolean tryJoin(Collection<? extends Flow> candidates) {
        List<DelayRecord> joined = records.isEmpty() || candidates.isEmpty() ? null : context.join(records, candidates);
        if (joined != null) {
            records = List.of();
            onward.accept(joined);
        }
        return joined != null;
    }

    private void release() {
        List<DelayRecord> waiting = records;
        records = List.of();
        flows = List.of();
        if (!waiting.isEmpty()) {
            onwardWithoutContext.accept(waiting);
        }
    }
}
