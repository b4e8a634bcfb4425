package io.pathdelay.enrichment;

import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.ExporterCounters;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.status.StatusReport;
import io.pathdelay.core.status.Tally;
import java.util.List;
import java.util.stream.Collectors;

/** Counts each record that leaves the spool, so that spooled + recovered = enriched + waiting + discarded. */
final class EnrichmentCounters {
    static final Counter RECOVERED =
            Counter.of("enrichmentRecoveredRecords", "Records found in the spool from an earlier run");
    static final Counter ENRICHED = ExporterCounters.ENRICHED;
    static final Counter NOT_FOUND = ExporterCounters.DOCUMENT_NOT_FOUND;
    static final Counter READ_ONLY = Counter.problem(
            "readOnlyIndexRecords",
            "Records whose flow document is in a read-only index; let flow indices stay writable for longer");
    static final Counter REJECTED = Counter.problem(
            "updateRejectedRecords",
            "Records whose update Elasticsearch rejected; the log has the cause, usually another mapping of path_delay");
    static final Counter LOST =
            Counter.problem("spoolLostRecords", "Records lost because the spool's file was damaged or removed");

    /** The core counts this one, as it hands records over. */
    private static final String SPOOLED = "enrichmentSpooledRecords";

    private static final List<Counter> EXITS = List.of(ENRICHED, NOT_FOUND, READ_ONLY, REJECTED, LOST);

    private final Monitor monitor;

    EnrichmentCounters(Monitor monitor) {
        this.monitor = monitor;
        monitor.totals().add(RECOVERED, 0);
        EXITS.forEach(counter -> monitor.totals().add(counter, 0));
    }

    /** Counters outlive a restart of this bundle alone, and then they know of these records already. */
    void foundInSpool(long records) {
        StatusReport report = monitor.report();
        long known = report.count(SPOOLED)
                + report.count(RECOVERED.name())
                - EXITS.stream()
                        .mapToLong(counter -> report.count(counter.name()))
                        .sum();
        monitor.totals().add(records >= known ? RECOVERED : LOST, Math.abs(records - known));
    }

    void lost(long records) {
        monitor.totals().add(LOST, records);
    }

    void finished(List<PendingUpdate> updates) {
        updates.stream()
                .collect(Collectors.groupingBy(
                        update -> update.key().host(),
                        Collectors.groupingBy(PendingUpdate::outcome, Collectors.counting())))
                .forEach((exporter, counts) -> {
                    Tally tally = monitor.exporterCounts(exporter);
                    counts.forEach((outcome, count) -> tally.add(counterOf(outcome), count));
                });
    }

    private static Counter counterOf(Outcome outcome) {
        return switch (outcome) {
            case ENRICHED -> ENRICHED;
            case NOT_FOUND, NOT_WRITTEN_YET -> NOT_FOUND;
            case READ_ONLY -> READ_ONLY;
            case REJECTED -> REJECTED;
            case POSTPONED -> throw new IllegalArgumentException("A postponed record stays in the spool");
        };
    }
}
