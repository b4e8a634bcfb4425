package io.pathdelay.analysis.command;

import io.pathdelay.analysis.change.Change;
import io.pathdelay.analysis.report.Figures;
import io.pathdelay.analysis.report.Questions;
import io.pathdelay.analysis.report.Traffic;
import io.pathdelay.analysis.report.Wording;
import io.pathdelay.core.query.Parameters;
import io.pathdelay.core.text.Text;
import io.pathdelay.core.view.Tree;
import io.pathdelay.shell.PathDelayCommand;
import io.pathdelay.shell.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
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
        description = "Lists reroutes, lasting rises of delay and clock faults, with the traffic that they affect.")
public final class ChangesCommand extends AnalysisCommand {

    @Option(
            name = "--kind",
            aliases = "-k",
            description =
                    "Only these kinds, separated by commas: path, segmentList, egressInterface, nextHop, ingressInterface, shift, clock")
    @Completion(
            value = StringsCompleter.class,
            values = {"path", "segmentList", "egressInterface", "nextHop", "ingressInterface", "shift", "clock"})
    private @Nullable String kind;

    @Override
    protected void run() throws IOException {
        Parameters common = parameters();
        Questions.Answer<Change> answer = questions().changes(common.with("kind", kind));
        Tree json = answer.views().changes(answer.page());
        List<Traffic> traffic = new ArrayList<>();
        for (Change change : answer.page().items()) {
            traffic.add(Traffic.of(change.flows(), answer.analysis().owners()));
        }
        show(() -> json, () -> csv(answer, traffic), () -> print(answer, traffic));
        remarkOn(answer, "No change was found.");
    }

    private void print(Questions.Answer<Change> answer, List<Traffic> traffic) {
        sayTitle("Changes", answer);
        for (int i = 0; i < traffic.size(); i++) {
            Change change = answer.page().items().get(i);
            Long end = change.end();
            say("");
            say(time(change.time()) + "  " + Text.camelCase(change.kind()) + (change.isOpen() ? ", not over" : "")
                    + (end == null ? "" : ", until " + time(end)));
            say("  " + new Wording(answer.naming()).of(change));
            say("  Traffic: " + traffic.get(i).words());
        }
    }

    private static Table csv(Questions.Answer<Change> answer, List<Traffic> traffic) {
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
        for (int i = 0; i < traffic.size(); i++) {
            Change change = answer.page().items().get(i);
            table.row(
                    Figures.id(change),
                    change.kind(),
                    Figures.time(change.time()),
                    Figures.time(change.end()),
                    change.node());
            if (change.moves().isEmpty()) {
                table.cells(null, null, null, null);
            } else {
                Change.Move move = change.moves().get(0);
                table.cells(
                        move.before().nodes(),
                        move.after().nodes(),
                        Figures.micros(move.before().total()),
                        Figures.micros(move.after().total()));
            }
            table.cells(new Wording(answer.naming()).of(change), traffic.get(i).words());
        }
        return table;
    }
}
