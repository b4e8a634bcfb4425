package io.pathdelay.web.internal;

import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.status.StatusReport;
import io.pathdelay.web.Reply;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** The status report for Prometheus. It comes from memory, so a scrape never waits for the store. */
final class Metrics {
    /** Senders choose their own addresses, and each costs Prometheus some twenty series. */
    static final int MAX_EXPORTERS = 500;

    private Metrics() {}

    static Reply of(StatusReport report, NameSource names) {
        Exposition out = new Exposition();
        out.gauge("startTimeSeconds", "When counting began", report.since().getEpochSecond());
        report.counters().forEach((counter, count) -> out.counter(counter.name(), counter.description(), count));
        for (PartStatus part : report.parts()) {
            out.gauge("partState", "0 is OK, 1 a warning and 2 a fault", level(part.state()), "part", part.name());
            part.gauges()
                    .forEach((name, value) -> out.gauge(name, "A current figure of the part " + part.name(), value));
        }
        List<StatusReport.Exporter> listed = report.exporters().stream()
                .sorted(Comparator.comparingLong(
                                (StatusReport.Exporter exporter) -> exporter.count(Counters.DELAY_RECORDS.name()))
                        .reversed())
                .limit(MAX_EXPORTERS)
                .toList();
        // increase() misses the first rise of a series that did not start at 0.
        Set<Counter> perExporter = new HashSet<>(Counters.OF_INPUT);
        listed.forEach(exporter -> perExporter.addAll(exporter.counters().keySet()));
        listed.forEach(exporter -> add(out, exporter, perExporter, names));
        out.gauge(
                "exportersOmitted",
                "Exporters without series of their own; they count in the totals",
                report.exporters().size() - listed.size());
        return Reply.of(200, Exposition.CONTENT_TYPE, out.text().getBytes(StandardCharsets.UTF_8));
    }

    private static void add(Exposition out, StatusReport.Exporter exporter, Set<Counter> counters, NameSource names) {
        String address = exporter.address().toString();
        // The name has a series of its own, so that renaming a node does not restart its counters.
        out.gauge(
                "exporterInfo",
                "An exporter's name, and the relay whose counts include its own",
                1,
                "exporter",
                address,
                "name",
                names.nodeName(exporter.address()).orElse(address),
                "relay",
                Objects.toString(exporter.relay(), ""));
        out.gauge(
                "exporterLastSeenSeconds",
                "When an exporter was last heard from",
                exporter.lastSeen().getEpochSecond(),
                "exporter",
                address);
        for (Counter counter : counters) {
            long count = exporter.counters().getOrDefault(counter, 0L);
            out.counter("exporter_" + counter.name(), counter.description(), count, "exporter", address);
        }
    }

    private static int level(PartStatus.State state) {
        return switch (state) {
            case OK -> 0;
            case WARNING -> 1;
            case FAULT -> 2;
        };
    }
}
