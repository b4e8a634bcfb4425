package io.pathdelay.analysis.command;

import io.pathdelay.analysis.report.Explainer;
import io.pathdelay.core.query.Parameters;
import io.pathdelay.core.text.Times;
import io.pathdelay.core.view.Tree;
import io.pathdelay.shell.PathDelayCommand;
import io.pathdelay.shell.ReportCommand;
import io.pathdelay.shell.Table;
import io.pathdelay.shell.Units;
import java.io.IOException;
import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;

/** {@code pathdelay:explain}. */
@Service
@Command(
        scope = PathDelayCommand.SCOPE,
        name = "explain",
        description = "Says how much slower a customer's traffic is, since when, at which hop, and what changed.")
public final class ExplainCommand extends ReportCommand {

    @Option(name = "--at", description = "The time, like 10:00, '2026-04-02 10:00' or now-2h. Without it, now")
    private @Nullable String at;

    @Option(
            name = "--last",
            aliases = "-l",
            description = "How far to look back from there. Without it, 2h, and 1d if nothing changed in those")
    private @Nullable String last;

    @Option(
            name = "--zone",
            description = "Time zone for typed and shown times, like UTC or Europe/Zurich. Without it, the server's")
    private @Nullable String zone;

    @Argument(
            name = "customer",
            multiValued = true,
            description =
                    "A name, an address, a prefix, a community of any kind, or filters like vrf=blue dscp=46; then, optionally, the time")
    private @Nullable List<String> arguments;

    @Override
    protected void run() throws IOException {
        List<String> words = withoutOptions(arguments);
        // The time follows the customer, who may take several filters.
        int timeAt = Math.min(1, words.size());
        while (timeAt < words.size() && words.get(timeAt).contains("=")) {
            timeAt++;
        }
        Explainer.Explained answer = service(Explainer.class)
                .explain(Parameters.NONE
                        .with("customer", joined(words.subList(0, timeAt)))
                        .with("at", joined(words.subList(timeAt, words.size())))
                        .with("at", at)
                        .with("last", last)
                        .with("zone", zone));
        Tree json = answer.tree();
        Table csv = new Table().left("line");
        answer.lines().forEach(csv::row);
        show(() -> json, () -> csv, () -> {
            say("At " + Times.format(answer.at(), answer.zone()) + " " + Units.zone(answer.zone()) + ":");
            answer.lines().forEach(line -> say("  " + line));
        });
    }

    private static @Nullable String joined(List<String> words) {
        return words.isEmpty() ? null : String.join(" ", words);
    }
}
