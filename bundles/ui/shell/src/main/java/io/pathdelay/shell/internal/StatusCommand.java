package io.pathdelay.shell.internal;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.Names;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.status.StatusReport;
import io.pathdelay.core.text.Times;
import io.pathdelay.core.view.StatusViews;
import io.pathdelay.shell.PathDelayCommand;
import io.pathdelay.shell.ReportCommand;
import io.pathdelay.shell.Table;
import io.pathdelay.shell.Units;
import java.io.IOException;
import java.time.ZoneId;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;

/** {@code pathdelay:status}. */
@Service
@Command(
        scope = PathDelayCommand.SCOPE,
        name = "status",
        description = "Shows how each part is doing, what arrives from each exporter, and what is dropped and why.")
public final class StatusCommand extends ReportCommand {
    @Option(name = "--all", aliases = "-a", description = "Also show the counters that are 0, and what each one counts")
    private boolean all;

    @Override
    protected void run() throws IOException {
        StatusReport report = service(Monitor.class).report();
        Names names = service(Names.class);
        show(() -> StatusViews.status(report, names), () -> csv(report), () -> print(report, names));
    }

    private void print(StatusReport report, Names names) {
        ZoneId zone = ZoneId.systemDefault();
        Table parts = new Table().left("part", "state", "summary");
        report.parts().forEach(part -> parts.row(part.name(), part.state().name(), part.summary()));
        parts.print(out());
        say("");
        say("Counted since " + Times.format(report.since(), zone) + " " + Units.zone(zone));
        counters(report).print(out());
        say("");
        if (report.exporters().isEmpty()) {
            say("No exporter has been heard from.");
        }
        exporters(report, names, zone).print(out());
        for (StatusReport.Exporter exporter : report.exporters()) {
            exporter.notes().values().forEach(note -> say(label(exporter, names) + ": " + note));
        }
    }

    private Table counters(StatusReport report) {
        Table table = new Table().left("counter").right("count").left("");
        report.counters().forEach((counter, count) -> {
            boolean amiss = counter.problem() && count > 0;
            if (all || count > 0 || counter.equals(Counters.DELAY_RECORDS)) {
                table.row(
                        counter.name(),
                        Units.count(count),
                        (amiss ? "! " : "") + (all || amiss ? counter.description() : ""));
            }
        });
        gauges(report).forEach((name, value) -> {
            if (all || value != 0) {
                table.row(name, Units.count(value), "(now)");
            }
        });
        return table;
    }

    private static Table exporters(StatusReport report, Names names, ZoneId zone) {
        // Behind OpenNMS, which does the decoding, no messages are seen.
        boolean withMessages = report.count(Counters.MESSAGES.name()) > 0;
        Table table = new Table().left("exporter", "last seen");
        if (withMessages) {
            table.right("messages");
        }
        table.right("flow records", "with delay").left("problems");
        for (StatusReport.Exporter exporter : report.exporters()) {
            String via = exporter.relay() == null ? "" : " via " + exporter.relay();
            table.row(label(exporter, names) + via, Times.format(exporter.lastSeen(), zone));
            if (withMessages) {
                // Messages count for the relay, since one may hold the records of several routers.
                table.cells(exporter.relay() == null ? Units.count(exporter.count(Counters.MESSAGES.name())) : "");
            }
            Stream.of(Counters.FLOW_RECORDS, Counters.DELAY_RECORDS)
                    .forEach(counter -> table.cells(Units.count(exporter.count(counter.name()))));
            table.cells(exporter.counters().entrySet().stream()
                    .filter(count -> count.getKey().problem() && count.getValue() > 0)
                    .map(count -> count.getKey().name() + " " + Units.count(count.getValue()))
                    .collect(Collectors.joining(", ")));
        }
        return table;
    }

    private static String label(StatusReport.Exporter exporter, Names names) {
        IpAddress address = exporter.address();
        return names.nodeName(address).map(name -> name + " (" + address + ")").orElse(address.toString());
    }

    private static SortedMap<String, Long> gauges(StatusReport report) {
        SortedMap<String, Long> gauges = new TreeMap<>();
        report.parts().forEach(part -> gauges.putAll(part.gauges()));
        return gauges;
    }

    private static Table csv(StatusReport report) {
        Table table = new Table().left("exporter", "counter", "value");
        report.counters().forEach((counter, count) -> table.row("", counter.name(), count));
        gauges(report).forEach((name, value) -> table.row("", name, value));
        for (StatusReport.Exporter exporter : report.exporters()) {
            exporter.counters().forEach((counter, count) -> table.row(exporter.address(), counter.name(), count));
        }
        return table;
    }
}
