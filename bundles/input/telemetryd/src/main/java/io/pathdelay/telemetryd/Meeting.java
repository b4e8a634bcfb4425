package io.pathdelay.telemetryd;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.flowmessage.FlowLogReader;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.opennms.integration.api.v1.flows.Flow;

/**
 * Where one telemetryd thread's two calls for a log meet: the adapter's, with the records, and the repository's, with
 * the flows. Either may come first, and the second may never come.
 */
final class Meeting {
    /** Only the meeting's own thread reads with it. */
    final FlowLogReader reader = new FlowLogReader();

    private final Consumer<List<DelayRecord>> onward;
    private final Consumer<List<DelayRecord>> onwardWithoutContext;
    private List<DelayRecord> records = List.of();
    private Collection<? extends Flow> flows = List.of();
    private long sinceNanos;

    Meeting(Consumer<List<DelayRecord>> onward, Consumer<List<DelayRecord>> onwardWithoutContext) {
        this.onward = onward;
        this.onwardWithoutContext = onwardWithoutContext;
    }

    synchronized void recordsCame(List<DelayRecord> arrived) {
        Collection<? extends Flow> waiting = flows;
        release();
        records = arrived;
        sinceNanos = System.nanoTime();
        meet(waiting);
    }

    synchronized void flowsCame(Collection<? extends Flow> arrived) {
        if (!meet(arrived)) {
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

    private boolean meet(Collection<? extends Flow> candidates) {
        List<DelayRecord> joined =
                records.isEmpty() || candidates.isEmpty() ? null : FlowContext.join(records, candidates);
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
