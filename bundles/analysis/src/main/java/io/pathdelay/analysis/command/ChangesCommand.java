package io.pathdelay.analysis.command;

import io.pathdelay.analysis.change.Change;
import io.pathdelay.analysis.report.Answer;
import io.pathdelay.analysis.report.ChangeReplies;
import io.pathdelay.analysis.report.Figures;
import io.pathdelay.analysis.report.Wording;
import io.pathdelay.core.query.Parameters;
import io.pathdelay.core.text.Text;
import io.pathdelay.shell.PathDelayCommand;
import io.pathdelay.shell.Table;
import java.io.IOException;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.jspecify.annotations.Nullable;

/** {@code pathdelay:changes}. */
@Service
@Command(
        scope = PathDelayCommand.SCOPE,
        name = "changes",
        description =
                "Lists reroutes, rises and drops of delay, bursts and clock faults, with the traffic that they affect.")
public final class ChangesCommand extends AnalysisCommand {

    @Option(
            name = "--kind",
            aliases = "-k",
            description =
                    "Only these kinds, separated by commas: path, segmentList, egressInterface, nextHop, ingressInterface, shift, drop, burst, clock")
    @Completion(
            value = StringsCompleter.class,
            values = {
                "path",
                "segmentList",
                "egressInterface",
                "nextHop",
                "ingressInterface",
                "shift",
                "drop",
                "burst",
                "clock"
            })
    private @Nullable String kind;

    @Override
    protected void run() throws IOException {
        Parameters common = parameters();
        Answer<Change> answer = queries().changes(common.with("kind", kind));
        show(() -> ChangeReplies.of(answer), () -> csv(answer), () -> print(answer));
        remarkOn(answer, "No change was found.");
    }

    private void print(Answer<Change> answer) {
        sayTitle("Changes", answer);
        for (Change change : answer.page().items()) {
            Long end = change.end();
            say("");
            say(time(change.time()) + "  " + Text.camelCase(change.kind()) + (change.isOpen() ? ", not over" : "")
                    + (end == null ? "" : ", until " + time(end)));
            say("  " + new Wording(answer.naming()).of(change));
            say("  Traffic: " + new Wording(answer.naming()).of(change.impact().traffic()));
        }
    }

    private static Table csv(Answer<Change> answer) {
        Table table = new Table()
                .left(
                        "id",
                        "kind",
                        "time",
                        "end",
                        "node",
                        "before",
                        "after",
                        "beforeMicros",
                        "afterMicros",
                        "summary",
                        "traffic");
        for (Change change : answer.page().items()) {
            table.row(
                    Figures.id(change),
                    change.kind(),
                    Figures.time(change.time()),
                    Figures.time(change.end()),
                    change.node());
            if (change.impact().moves().isEmpty()) {
                table.cells(null, null, null, null);
            } else {
                Change.Move move = change.impact().moves().get(0);
                table.cells(
                        move.before().nodes(),
                        move.after().nodes(),
                        Figures.micros(move.before().total()),
                        Figures.micros(move.after().total()));
            }
            table.cells(
                    new Wording(answer.naming()).of(change),
                    new Wording(answer.naming()).of(change.impact().traffic()));
        }
        return table;
    }
}
