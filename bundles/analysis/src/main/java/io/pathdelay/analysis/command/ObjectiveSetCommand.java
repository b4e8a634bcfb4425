package io.pathdelay.analysis.command;

import io.pathdelay.analysis.alarm.Objective;
import io.pathdelay.analysis.alarm.Objectives;
import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.query.QueryParser;
import io.pathdelay.core.text.Text;
import io.pathdelay.shell.PathDelayCommand;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;

/** {@code pathdelay:objective-set}. */
@Service
@Command(
        scope = PathDelayCommand.SCOPE,
        name = "objective-set",
        description = "Sets a limit on the delay of some traffic. A breach raises an alarm.")
public final class ObjectiveSetCommand extends PathDelayCommand {

    @Option(name = "--mean", description = "Limit on the mean delay at the end of the path, like 5ms")
    private @Nullable String mean;

    @Option(name = "--max", description = "Limit on the highest delay of any packet, instead of --mean")
    private @Nullable String max;

    @Option(name = "--over", description = "How far back it is measured. Without it, 5m")
    private String over = "5m";

    @Argument(
            name = "name",
            multiValued = true,
            description = "The objective's name, and then filters like community=64500:100")
    private @Nullable List<String> arguments;

    @Override
    protected void run() throws IOException {
        List<String> words = withoutOptions(arguments);
        String limit = mean == null ? max : mean;
        if (words.isEmpty() || limit == null || (mean != null && max != null)) {
            throw new InvalidInputException(
                    "Give a name and either --mean or --max, like: gold --mean 5ms community=64500:100");
        }
        Map<String, String> filters = new HashMap<>();
        for (String filter : words.subList(1, words.size())) {
            String[] parts = filter.split("=", 2);
            if (parts.length != 2) {
                throw new InvalidInputException(Text.quoted(filter) + " is not a filter; write dimension=value");
            }
            filters.merge(QueryParser.filterKey(parts[0]), parts[1], (one, other) -> one + "," + other);
        }
        Objective objective = new Objective(
                words.get(0), mean == null ? Objective.Figure.MAX : Objective.Figure.MEAN, limit, over, filters);
        Objectives objectives = service(Objectives.class);
        out().println("Saved. " + Text.printable(objectives.words(objectives.set(objective))));
    }
}
