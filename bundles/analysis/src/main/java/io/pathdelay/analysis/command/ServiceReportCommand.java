package io.pathdelay.analysis.command;

import io.pathdelay.analysis.alarm.Objective;
import io.pathdelay.analysis.report.Figures;
import io.pathdelay.analysis.report.Naming;
import io.pathdelay.analysis.service.Breach;
import io.pathdelay.analysis.service.Compliance;
import io.pathdelay.analysis.service.ServiceReport;
import io.pathdelay.analysis.service.ServiceReports;
import io.pathdelay.core.format.Formats;
import io.pathdelay.core.query.Parameters;
import io.pathdelay.core.store.TimeRange;
import io.pathdelay.core.text.Durations;
import io.pathdelay.core.text.Text;
import io.pathdelay.core.text.Times;
import io.pathdelay.shell.PathDelayCommand;
import io.pathdelay.shell.ReportCommand;
import io.pathdelay.shell.Table;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.ZoneId;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;

/** {@code pathdelay:report}. */
@Service
@Command(
        scope = PathDelayCommand.SCOPE,
        name = "report",
        description = "Shows how each objective was kept, each breach, and the hop to blame.")
public final class ServiceReportCommand extends ReportCommand {

    @Option(
            name = "--last",
            aliases = "-l",
            description = "Length of the range, like 30d. Without it or --from, the last hour")
    private @Nullable String last;

    @Option(name = "--from", description = "Start of the range, like 2026-04-01")
    private @Nullable String from;

    @Option(name = "--to", description = "End of the range, which is not part of it. Without it, now")
    private @Nullable String to;

    @Option(name = "--zone", description = "Time zone for typed and shown times. Without it, the server's")
    private @Nullable String zone;

    @Option(name = "--objective", description = "Only the objective of this name")
    private @Nullable String objective;

    @Override
    protected void run() throws IOException {
        ServiceReport report = service(ServiceReports.class)
                .report(Parameters.NONE
                        .with("last", last)
                        .with("from", from)
                        .with("to", to)
                        .with("zone", zone)
                        .with("objective", objective));
        show(report::tree, () -> csv(report), () -> print(report));
        report.objectives().stream()
                .filter(kept -> kept.problem() != null)
                .forEach(kept -> remark(kept.objective().name() + ": " + kept.problem()));
        report.objectives().stream()
                .filter(Compliance::truncated)
                .forEach(kept -> remark(kept.objective().name() + ": its briefest breaches are left out"));
        if (report.objectives().isEmpty()) {
            remark("There is no objective. Set one with pathdelay:objective-set.");
        }
    }

    private void print(ServiceReport report) {
        ZoneId shown = zone == null ? ZoneId.systemDefault() : Times.parseZone(zone);
        say(Formats.range(report.range(), shown));
        for (Compliance kept : report.objectives()) {
            Objective limit = kept.objective();
            String outcome = kept.measured() == 0
                    ? "no traffic"
                    : "met in " + kept.met() + " of " + kept.measured() + " intervals of "
                            + Durations.format(Duration.ofMillis(kept.intervalMillis())) + " (" + percent(kept) + "%)";
            say(limit.name() + " (" + Text.camelCase(limit.figure()) + " of " + limit.traffic() + " within "
                    + limit.limit() + "): " + outcome);
            for (Breach breach : kept.breaches()) {
                say("  " + Formats.range(TimeRange.ofMillis(breach.from(), breach.to()), shown) + ": up to "
                        + Figures.delay(breach.worstMicros())
                        + (breach.hop() == null ? "" : ", at " + hop(report, breach)));
            }
        }
    }

    /** A row for each breach, or one for an objective that has none. */
    private static Table csv(ServiceReport report) {
        Table table = new Table()
                .left(
                        "objective",
                        "traffic",
                        "figure",
                        "limitMicros",
                        "intervalMillis",
                        "measuredIntervals",
                        "metIntervals",
                        "breachFrom",
                        "breachTo",
                        "worstMicros",
                        "hop");
        for (Compliance kept : report.objectives()) {
            Objective limit = kept.objective();
            Runnable start = () -> table.row(
                    limit.name(),
                    limit.traffic(),
                    limit.figure(),
                    Figures.micros(limit.limitMicros()),
                    kept.intervalMillis(),
                    kept.measured(),
                    kept.met());
            if (kept.breaches().isEmpty()) {
                start.run();
                table.cells(null, null, null, null);
            }
            for (Breach breach : kept.breaches()) {
                start.run();
                table.cells(
                        Figures.time(breach.from()),
                        Figures.time(breach.to()),
                        Figures.micros(breach.worstMicros()),
                        hop(report, breach));
            }
        }
        return table;
    }

    private static @Nullable String hop(ServiceReport report, Breach breach) {
        return breach.hop() == null
                ? null
                : new Naming(report.names()).link(breach.hop().link());
    }

    /** Rounded down, so that a breach never shows as 100%. */
    private static BigDecimal percent(Compliance kept) {
        return BigDecimal.valueOf(100L * kept.met()).divide(BigDecimal.valueOf(kept.measured()), 2, RoundingMode.DOWN);
    }
}
