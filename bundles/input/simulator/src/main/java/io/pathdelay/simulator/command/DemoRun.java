package io.pathdelay.simulator.command;

import io.pathdelay.simulator.export.Exporters;
import io.pathdelay.simulator.export.Output;
import io.pathdelay.simulator.model.Demo;
import io.pathdelay.simulator.model.Incident;
import io.pathdelay.simulator.model.Scenario;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;

/** One playing of the demo: its history, and then any number of live intervals. */
final class DemoRun {
    private final Scenario scenario;
    private final Exporters exporters;
    private final Instant historyEnd;

    /** The start of the next interval. */
    private Instant position;

    DemoRun(Instant now, Duration history, long seed, Output output) {
        long intervals = history.plus(Demo.INTERVAL).minusNanos(1).dividedBy(Demo.INTERVAL);
        historyEnd = now.truncatedTo(ChronoUnit.SECONDS);
        position = historyEnd.minus(Demo.INTERVAL.multipliedBy(intervals));
        scenario = Demo.scenario(position, intervals, seed);
        exporters = new Exporters(scenario.network(), output);
    }

    void playHistory() throws IOException {
        exporters.announce(position);
        while (position.isBefore(historyEnd)) {
            exportUntil(position.plus(Demo.INTERVAL));
        }
    }

    /** Exports the latest interval that has ended, unless that is done. Those missed while suspended stay a gap. */
    void playLive(Instant now) throws IOException {
        long ended = Duration.between(position, now).dividedBy(Demo.INTERVAL);
        if (ended > 0) {
            Instant end = position.plus(Demo.INTERVAL.multipliedBy(ended));
            position = end;
            // The collector may have restarted.
            exporters.announce(end);
            exportUntil(end);
        }
    }

    String summary() {
        return String.format(
                Locale.ROOT,
                "%,d simulated records from %d nodes in %,d IPFIX messages",
                exporters.flowRecords(),
                scenario.network().nodes().size(),
                exporters.messages());
    }

    List<String> incidents() {
        return scenario.incidents().stream().map(this::describe).toList();
    }

    private void exportUntil(Instant end) throws IOException {
        position = end;
        exporters.export(scenario.reports(end.minus(Demo.INTERVAL), end), end);
    }

    private String describe(Incident incident) {
        String what = incident instanceof Incident.Failure ? "fails, and its traffic is rerouted" : "becomes congested";
        return Duration.between(incident.from(), historyEnd).toMinutes() + " min ago: the link from "
                + incident.link().from().name() + " to " + incident.link().to().name() + " " + what;
    }
}
