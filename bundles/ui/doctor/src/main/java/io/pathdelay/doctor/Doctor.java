package io.pathdelay.doctor;

import io.pathdelay.core.format.Formats;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.status.StatusReport;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.text.Text;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Examines the running plugin. */
final class Doctor {
    private static final String ARRIVAL = "arrival";
    private static final String QUERY = "query";
    private static final String DISCARDS = "discards";
    /** The analysis's gauge of interfaces whose neighbour it does not know. Its summary then says what to export. */
    private static final String UNWIRED = "unwiredInterfaces";

    /** The order in which records pass the parts. Any others follow. */
    private static final List<String> PIPELINE = List.of(
            "configuration",
            "setup",
            "telemetryd",
            "kafka",
            "collector",
            "trust",
            ARRIVAL,
            "dictionary",
            "ioam",
            "store queue",
            "elasticsearch",
            "store",
            QUERY,
            "wiring",
            "enrichment queue",
            "enrichment");

    private Doctor() {}

    static DoctorReport examine(StatusReport report, NameSource names, @Nullable DelayStore store, Instant now) {
        List<DoctorReport.Stage> stages = new ArrayList<>();
        // The part discards sums up the counters, each of which gets a finding of its own here.
        report.parts().stream()
                .filter(part -> !part.name().equals(DISCARDS))
                .forEach(part -> stages.add(new DoctorReport.Stage(part.name(), finding(part))));
        stages.add(new DoctorReport.Stage(ARRIVAL, arrival(report)));
        stages.add(new DoctorReport.Stage(QUERY, query(store)));
        stages.sort(Comparator.comparingInt(
                stage -> PIPELINE.contains(stage.name()) ? PIPELINE.indexOf(stage.name()) : PIPELINE.size()));
        report.counters().forEach((counter, count) -> {
            // What is counted for an exporter is told with that exporter.
            if (counter.problem()
                    && count > 0
                    && report.exporters().stream()
                            .noneMatch(exporter -> exporter.counters().containsKey(counter))) {
                stages.add(new DoctorReport.Stage(DISCARDS, Finding.of(counter, count)));
            }
        });
        return new DoctorReport(stages, exporters(report, names, now));
    }

    private static Finding finding(PartStatus part) {
        long unwired = part.gauges().getOrDefault(UNWIRED, 0L);
        return unwired == 0 || part.state() != PartStatus.State.OK
                ? new Finding(part.state(), part.summary(), null)
                : new Finding(
                        part.state(),
                        "Interfaces whose neighbour is not known: " + Formats.count(unwired),
                        part.summary());
    }

    private static List<DoctorReport.Exporter> exporters(StatusReport report, NameSource names, Instant now) {
        Map<IpAddress, List<IpAddress>> behind = new HashMap<>();
        for (StatusReport.Exporter exporter : report.exporters()) {
            if (exporter.relay() != null) {
                behind.computeIfAbsent(exporter.relay(), relay -> new ArrayList<>())
                        .add(exporter.address());
            }
        }
        List<DoctorReport.Exporter> exporters = new ArrayList<>();
        for (StatusReport.Exporter exporter : report.exporters()) {
            IpAddress address = exporter.address();
            List<Finding> findings = ExporterCheck.of(exporter, behind.getOrDefault(address, List.of()), now);
            exporters.add(new DoctorReport.Exporter(
                    address, names.nodeName(address).orElse(null), exporter.relay(), findings));
        }
        exporters.sort(Comparator.comparing(DoctorReport.Exporter::state).reversed());
        return exporters;
    }

    private static Finding arrival(StatusReport report) {
        if (!report.exporters().isEmpty()) {
            return Finding.ok("Exporters heard from: " + report.exporters().size());
        }
        return Finding.warning("No exporter has been heard from", adviceOnArrival(report));
    }

    private static String adviceOnArrival(StatusReport report) {
        if (report.parts().stream().noneMatch(part -> part.name().equals("telemetryd"))) {
            return "Point the routers at the listener, and set listen.address and trusted.exporters; pathdelay:simulate tries it out";
        }
        boolean setupWarns = report.parts().stream()
                .anyMatch(part -> part.name().equals("setup") && part.state() != PartStatus.State.OK);
        return setupWarns
                ? "Do what the stage setup says, and reload telemetryd"
                : "Reload telemetryd, and check that OpenNMS itself receives IPFIX. If its log says that a template field has an illegal size, as "
                        + "with Huawei, export to the plugin's own listener (feature pathdelay-collector)";
    }

    private static Finding query(@Nullable DelayStore store) {
        if (store == null) {
            return new Finding(
                    PartStatus.State.FAULT,
                    "No store is running",
                    "Install pathdelay-elasticsearch or pathdelay-duckdb; if one is installed, bundle:diag says why it has not started");
        }
        try {
            return Finding.ok(store.extent()
                    .map(range -> "The store answers, with records from " + range.from() + " to " + range.to())
                    .orElse("The store answers, and is empty"));
        } catch (StoreException | RuntimeException e) {
            return Finding.warning(
                    "The store cannot be reached: " + Text.causeOf(e),
                    "Records wait in memory, up to queue.records, and are written once it is back");
        }
    }
}
