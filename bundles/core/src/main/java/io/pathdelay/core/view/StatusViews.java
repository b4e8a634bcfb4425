package io.pathdelay.core.view;

import io.pathdelay.core.imports.ImportResult;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.status.StatusReport;
import io.pathdelay.core.store.TimeRange;
import java.util.Map;
import java.util.TreeMap;

/** Counters and states, as replies. */
public final class StatusViews {
    private StatusViews() {}

    public static Tree status(StatusReport report, NameSource names) {
        Tree counters = counters(report.counters());
        report.parts().forEach(part -> new TreeMap<>(part.gauges()).forEach(counters::put));
        Tree problems = new Tree();
        report.counters().keySet().stream()
                .filter(Counter::problem)
                .forEach(counter -> problems.put(counter.name(), counter.description()));
        return new Tree()
                .put("since", report.since())
                .put("counters", counters)
                .put("problemCounters", problems)
                .put("parts", report.parts().stream().map(StatusViews::part).toList())
                .put(
                        "exporters",
                        report.exporters().stream()
                                .map(exporter -> exporter(exporter, names))
                                .toList());
    }

    public static Tree imported(ImportResult result) {
        Tree tree = new Tree();
        Counters.OF_INPUT.forEach(counter -> tree.put(counter.name(), 0L));
        TimeRange range = result.range();
        return tree.put(Counters.STORED_RECORDS.name(), 0L)
                .putAll(counters(result.counters()))
                .put("from", range == null ? null : range.from())
                .put("to", range == null ? null : range.to())
                .put("alreadyImported", result.alreadyImported())
                .put("warnings", result.warnings());
    }

    private static Tree part(PartStatus part) {
        return new Tree().put("name", part.name()).put("state", part.state()).put("summary", part.summary());
    }

    private static Tree exporter(StatusReport.Exporter exporter, NameSource names) {
        return new Tree()
                .put("address", exporter.address())
                .put("name", names.nodeName(exporter.address()).orElse(null))
                .put("relay", exporter.relay())
                .put("lastSeen", exporter.lastSeen())
                .put("counters", counters(exporter.counters()))
                .put("notes", exporter.notes());
    }

    private static Tree counters(Map<Counter, Long> counts) {
        Tree tree = new Tree();
        counts.forEach((counter, count) -> tree.put(counter.name(), count));
        return tree;
    }
}
