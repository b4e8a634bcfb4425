package io.pathdelay.dictionary;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.ExportContext;
import io.pathdelay.core.model.IpAddress;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Turns packet counts that run on across a flow's reports into the packets of each report, which are what its delay
 * describes. Thread-safe, because OpenNMS hands one exporter's records to any of its threads.
 */
final class RunningTotals {
    private static final int BYTES_PER_FLOW = 200;
    private static final int HEAP_SHARE = 32;

    /** A start that is given relative to the export time moves by up to a second from report to report. */
    private static final long START_TOLERANCE_MILLIS = 1000;

    /** A flow that began no longer ago than this is taken not to have been reported yet. */
    private static final long USUAL_REPORT_INTERVAL_MILLIS = TimeUnit.MINUTES.toMillis(5);

    private final long maxFlows;
    private final Map<Flow, Latest> flows = new LinkedHashMap<>(16, 0.75f, true);

    /** The first export time that was seen; a flow that is much older may have been reported before. */
    private long listeningSince = Long.MAX_VALUE;

    /** The latest export time of a flow that was forgotten for want of room. */
    private long forgottenUntil = Long.MIN_VALUE;

    /** @param port the sender's port, or 0 where the node alone tells senders apart */
    record Flow(@Nullable IpAddress node, int port, long domain, int template, boolean reverse, long hash) {}

    /**
     * One report of a flow. Times that it lacks are {@link DelayRecord#NO_TIME}.
     *
     * @param startMark the start on any clock that stays the same from report to report
     */
    record Report(
            long total, long startMark, long startMillis, long endMillis, ExportContext context, boolean hasEnded) {}

    private record Latest(Report report, long packets) {}

    RunningTotals() {
        this(Runtime.getRuntime().maxMemory() / HEAP_SHARE / BYTES_PER_FLOW);
    }

    RunningTotals(long maxFlows) {
        this.maxFlows = maxFlows;
    }

    /** The packets since the flow's last report, or {@link RecordView#ABSENT} if this report is older than that. */
    synchronized long packetsOf(Flow flow, Report report, ReadingCounts counts) {
        listeningSince = Math.min(listeningSince, report.context().exportTimeMillis());
        Latest latest = flows.get(flow);
        long packets = report.total();
        if (latest == null) {
            counts.uncertainWeight += mayHaveBeenReported(report) ? 1 : 0;
        } else if (report.equals(latest.report())) {
            // Kafka has delivered it again.
            return latest.packets();
        } else if (isLate(report, latest.report())) {
            return RecordView.ABSENT;
        } else if (continues(report, latest.report())) {
            packets -= latest.report().total();
        }
        flows.put(flow, new Latest(report, packets));
        if (flows.size() > maxFlows) {
            Iterator<Latest> longestUnused = flows.values().iterator();
            forgottenUntil = Math.max(
                    forgottenUntil, longestUnused.next().report().context().exportTimeMillis());
            longestUnused.remove();
        }
        return packets;
    }

    private boolean mayHaveBeenReported(Report report) {
        long start = report.startMillis();
        if (start == DelayRecord.NO_TIME) {
            return forgottenUntil != Long.MIN_VALUE
                    || report.context().exportTimeMillis() < listeningSince + USUAL_REPORT_INTERVAL_MILLIS;
        }
        return start <= forgottenUntil || start < listeningSince - USUAL_REPORT_INTERVAL_MILLIS;
    }

    private static boolean isLate(Report report, Report latest) {
        return report.context().exportTimeMillis() < latest.context().exportTimeMillis()
                && report.total() < latest.total()
                && hasSameStart(report, latest);
    }

    /** Otherwise a new flow has the old one's key, and counts from 0. */
    private static boolean continues(Report report, Report latest) {
        if (latest.hasEnded() || !hasSameStart(report, latest)) {
            return false;
        }
        boolean startIsKnown = report.startMark() != DelayRecord.NO_TIME;
        return report.total() > latest.total()
                || (report.total() == latest.total() && (startIsKnown || report.endMillis() == latest.endMillis()));
    }

    private static boolean hasSameStart(Report report, Report latest) {
        return Math.abs(report.startMark() - latest.startMark()) <= START_TOLERANCE_MILLIS;
    }
}
