package io.pathdelay.analysis.command;

import io.pathdelay.analysis.alarm.Measurement;
import io.pathdelay.analysis.alarm.Objective;
import io.pathdelay.analysis.alarm.Objectives;
import io.pathdelay.analysis.report.Figures;
import io.pathdelay.shell.PathDelayCommand;
import io.pathdelay.shell.ReportCommand;
import io.pathdelay.shell.Table;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;

/** {@code pathdelay:objectives}. */
@Service
@Command(
        scope = PathDelayCommand.SCOPE,
        name = "objectives",
        description = "Lists the limits on delay, and how each stood when it was last measured.")
public final class ObjectivesCommand extends ReportCommand {

    @Override
    protected void run() throws IOException {
        Objectives objectives = service(Objectives.class);
        List<Measurement> all = objectives.list();
        show(
                () -> objectives.tree(all),
                () -> table(all, "Micros", Figures::micros),
                () -> table(all, "", Figures::delay).print(out()));
        all.stream().filter(one -> one.problem() != null).forEach(one -> remark(objectives.words(one)));
        if (all.isEmpty()) {
            remark("There is none. Set one like this: pathdelay:objective-set gold --mean 5ms community=64500:100");
        }
    }

    private static Table table(List<Measurement> all, String unit, Function<@Nullable Double, @Nullable Object> delay) {
        Table table = new Table()
                .left("name", "traffic", "figure", "over")
                .right("limit" + unit, "value" + unit)
                .left("state");
        for (Measurement one : all) {
            Objective objective = one.objective();
            table.row(
                    objective.name(),
                    objective.traffic(),
                    objective.figure(),
                    objective.over(),
                    delay.apply(objective.limitMicros()),
                    delay.apply(one.micros()),
                    one.state());
        }
        return table;
    }
}
