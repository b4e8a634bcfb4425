package io.pathdelay.doctor;

import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.status.StatusReport;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.text.Text;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Examines the running plugin. */
final class Doctor {
    private static final String ARRIVAL = "arrival";
    private static final String QUERY = "query";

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
            "store queue",
            "elasticsearch",
            "store",
            QUERY,
            "enrichment queue",
            "enrichment");

    private Doctor() {}

    static Diagnosis examine(StatusReport report, NameSource names, @Nullable DelayStore store, Instant now) {
        List<Diagnosis.Stage> stages = new ArrayList<>();
        report.parts()
                .forEach(part ->
                        stages.add(new Diagnosis.Stage(part.name(), new Finding(part.state(), part.summary(), null))));
        stages.add(new Diagnosis.Stage(ARRIVAL, arrival(report)));
        stages.add(new Diagnosis.Stage(QUERY, query(store)));
        stages.sort(Comparator.comparingInt(
                stage -> PIPELINE.contains(stage.name()) ? PIPELINE.indexOf(stage.name()) : PIPELINE.size()));
        report.counters().forEach((counter, count) -> {
            // What is counted for an exporter is told with that exporter.
            if (counter.problem()
                    && count > 0
                    && report.exporters().stream()
                            .noneMatch(exporter -> exporter.counters().containsKey(counter))) {
                stages.add(new Diagnosis.Stage("discards", Finding.of(counter, count)));
            }
        });
        return new Diagnosis(
                stages,
                report.exporters().stream()
                        .map(exporter -> new Diagnosis.Exporter(
                                exporter.address(),
                                names.nodeName(exporter.address()).orElse(null),
                                ExporterCheck.of(exporter, now)))
                        .sorted(Comparator.comparing(Diagnosis.Exporter::state).reversed())
                        .toList());
    }

    private static Finding arrival(StatusReport report) {
        if (!report.exporters().isEmpty()) {
            return Finding.ok("Exporters heard from: " + report.exporters().size());
        }
        boolean behindOpenNms =
                report.parts().stream().anyMatch(part -> part.name().equals("telemetryd"));
        return Finding.warning(
                "No exporter has been heard from",
                behindOpenNms
                        ? "Run pathdelay:setup and reload telemetryd. If OpenNMS's log says that a template field has an illegal size, as "
                                + "with Huawei, export to the plugin's own listener (feature pathdelay-collector)"
                        : "Point the routers at the listener, and set listen.address and trusted.exporters; pathdelay:simulate tries it out");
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
