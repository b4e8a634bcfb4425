package io.pathdelay.analysis.command;

import io.pathdelay.analysis.path.PathDelay;
import io.pathdelay.analysis.report.Answer;
import io.pathdelay.analysis.report.Figures;
import io.pathdelay.analysis.report.Naming;
import io.pathdelay.analysis.report.PathReplies;
import io.pathdelay.analysis.report.Wording;
import io.pathdelay.analysis.totals.Window;
import io.pathdelay.core.query.Parameters;
import io.pathdelay.core.text.Text;
import io.pathdelay.shell.PathDelayCommand;
import io.pathdelay.shell.Table;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.jspecify.annotations.Nullable;

/** {@code pathdelay:paths}. */
@Service
@Command(
        scope = PathDelayCommand.SCOPE,
        name = "paths",
        description = "Shows the paths of the selected flows, with the delay that each hop adds.")
public final class PathsCommand extends AnalysisCommand {

    @Option(name = "--sort", aliases = "-s", description = "Highest first by delay or packets")
    @Completion(
            value = StringsCompleter.class,
            values = {"delay", "packets"})
    private @Nullable String sort;

    @Option(name = "--step", description = "Show the hops over time, in intervals of this length, like 5m")
    private @Nullable String step;

    @Option(name = "--id", description = "Show only the path with this id")
    private @Nullable String id;

    @Override
    protected void run() throws IOException {
        Parameters common = parameters();
        Answer<PathDelay> answer =
                queries().paths(common.with("sort", sort).with("step", step).with("id", id));
        show(() -> PathReplies.of(answer), () -> csv(answer), () -> print(answer));
        remarkOn(answer, "No path has that id in this range.");
    }

    private void print(Answer<PathDelay> answer) {
        sayTitle("Paths", answer);
        Naming naming = answer.naming();
        for (PathDelay path : answer.page().items()) {
            say("");
            say(naming.path(path.nodes()) + ": " + Objects.requireNonNullElse(Figures.delay(path.total()), "-") + ", "
                    + Wording.count(path.flows(), "flow") + ", "
                    + time(path.seen().from()) + " to " + time(path.seen().to())
                    + ", id " + Figures.id(path));
            Long length = answer.step();
            (length == null ? hops(path, naming) : series(path, length, naming)).print(out());
            new Wording(naming).caveats(path).forEach(this::say);
        }
    }

    private static Table hops(PathDelay path, Naming naming) {
        Table table = new Table().left("node", "in", "out").right("added", "cumulative");
        for (PathDelay.Node hop : path.hops()) {
            table.row(
                    naming.node(hop.node()),
                    naming.port(hop.node(), hop.ingress()),
                    naming.port(hop.node(), hop.egress()),
                    Figures.delay(hop.added()),
                    Figures.delay(hop.cumulative()));
        }
        return table;
    }

    private Table series(PathDelay path, long length, Naming naming) {
        Table table = new Table()
                .left("time")
                .right(path.nodes().stream()
                        .skip(1)
                        .map(node -> Text.printable("> " + naming.node(node)))
                        .toArray(String[]::new))
                .right("total");
        for (PathDelay point : path.series()) {
            table.row(time(Window.floor(point.seen().from(), length)));
            point.hops().stream().skip(1).forEach(hop -> table.cells(Figures.delay(hop.added())));
            table.cells(Figures.delay(point.total()));
        }
        return table;
    }

    private static Table csv(Answer<PathDelay> answer) {
        Long length = answer.step();
        Table table = new Table()
                .left(
                        "path",
                        "time",
                        "hop",
                        "node",
                        "nodeName",
                        "ingressInterface",
                        "egressInterface",
                        "orderedBy",
                        "packets",
                        "cumulativeMicros",
                        "hopMicros");
        for (PathDelay path : answer.page().items()) {
            for (PathDelay point : length == null ? List.of(path) : path.series()) {
                Instant time = Figures.time(Window.floor(point.seen().from(), length == null ? 1 : length));
                for (int i = 0; i < point.hops().size(); i++) {
                    PathDelay.Node hop = point.hops().get(i);
                    table.row(
                                    Figures.id(path),
                                    time,
                                    i,
                                    hop.node(),
                                    answer.naming().node(hop.node()),
                                    hop.ingress(),
                                    hop.egress(),
                                    hop.orderedBy())
                            .cells(
                                    Figures.packets(point.packets()),
                                    Figures.micros(hop.cumulative()),
                                    Figures.micros(hop.added()));
                }
            }
        }
        return table;
    }
}
