package io.pathdelay.analysis.command;

import io.pathdelay.analysis.alarm.Alarm;
import io.pathdelay.analysis.alarm.AlarmChecker;
import io.pathdelay.analysis.report.Figures;
import io.pathdelay.core.names.Names;
import io.pathdelay.core.query.Parameters;
import io.pathdelay.core.store.Page;
import io.pathdelay.core.text.Text;
import io.pathdelay.core.text.Times;
import io.pathdelay.shell.PathDelayCommand;
import io.pathdelay.shell.ReportCommand;
import io.pathdelay.shell.Table;
import io.pathdelay.shell.Units;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;

/** {@code pathdelay:alarms}. */
@Service
@Command(
        scope = PathDelayCommand.SCOPE,
        name = "alarms",
        description = "Lists the open alarms: breached objectives, shifts, reroutes and clock faults.")
public final class AlarmsCommand extends ReportCommand {

    @Option(name = "--all", aliases = "-a", description = "Also those that have cleared")
    private boolean all;

    @Option(name = "--limit", aliases = "-n", description = "The most alarms to show. Without it, 100")
    private @Nullable String limit;

    @Option(
            name = "--zone",
            description = "Time zone for shown times, like UTC or Europe/Zurich. Without it, the server's")
    private @Nullable String zone;

    @Override
    protected void run() throws IOException {
        AlarmChecker checker = service(AlarmChecker.class);
        Page<Alarm> page =
                checker.list(Parameters.NONE.with("all", Boolean.toString(all)).with("limit", limit));
        Names names = service(Names.class);
        show(() -> checker.tree(page, names), () -> csv(page), () -> print(page));
        remark(
                page.truncated()
                        ? "There are more; raise --limit."
                        : "Alarms: " + checker.status().summary());
    }

    private void print(Page<Alarm> page) {
        ZoneId shown = zone == null ? ZoneId.systemDefault() : Times.parseZone(zone);
        for (Alarm alarm : page.items()) {
            Long cleared = alarm.cleared();
            say(Times.format(Instant.ofEpochMilli(alarm.fault().since()), shown) + " " + Units.zone(shown) + "  "
                    + Text.camelCase(alarm.fault().kind())
                    + (cleared == null
                            ? ", open"
                            : ", cleared at " + Times.format(Instant.ofEpochMilli(cleared), shown) + " as "
                                    + alarm.reason()));
            say("  " + alarm.fault().summary());
        }
    }

    private static Table csv(Page<Alarm> page) {
        Table table = new Table().left("kind", "since", "raised", "cleared", "node", "summary");
        page.items()
                .forEach(alarm -> table.row(
                        alarm.fault().kind(),
                        Figures.time(alarm.fault().since()),
                        Figures.time(alarm.raised()),
                        Figures.time(alarm.cleared()),
                        alarm.fault().node(),
                        alarm.fault().summary()));
        return table;
    }
}
