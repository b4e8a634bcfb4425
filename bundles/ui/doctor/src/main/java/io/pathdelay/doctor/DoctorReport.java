package io.pathdelay.doctor;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.view.Tree;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The pipeline stage by stage, and then each exporter, those with something amiss first. */
record DoctorReport(List<Stage> stages, List<Exporter> exporters) {
    record Stage(String name, Finding finding) {}

    record Exporter(
            IpAddress address,
            @Nullable String name,
            @Nullable IpAddress relay,
            List<Finding> findings) {
        PartStatus.State state() {
            return findings.stream()
                    .map(Finding::state)
                    .max(Comparator.naturalOrder())
                    .orElse(PartStatus.State.OK);
        }
    }

    Tree view() {
        return new Tree()
                .put(
                        "stages",
                        stages.stream()
                                .map(stage -> new Tree()
                                        .put("name", stage.name())
                                        .putAll(stage.finding().view()))
                                .toList())
                .put(
                        "exporters",
                        exporters.stream()
                                .map(exporter -> new Tree()
                                        .put("address", exporter.address())
                                        .put("name", exporter.name())
                                        .put("relay", exporter.relay())
                                        .put("state", exporter.state())
                                        .put(
                                                "findings",
                                                exporter.findings().stream()
                                                        .map(Finding::view)
                                                        .toList()))
                                .toList());
    }
}
