package io.pathdelay.analysis.command;

import io.pathdelay.analysis.path.Hop;
import io.pathdelay.analysis.path.PathProfile;
import io.pathdelay.analysis.read.Station;
import io.pathdelay.analysis.report.Figures;
import io.pathdelay.analysis.report.Naming;
import io.pathdelay.analysis.report.Questions;
import io.pathdelay.analysis.report.Wording;
import io.pathdelay.core.query.Parameters;
import io.pathdelay.core.text.Text;
import io.pathdelay.shell.PathDelayCommand;
import io.pathdelay.shell.Table;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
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
        Questions.Answer<PathProfile> answer =
                questions().paths(common.with("sort", sort).with("step", step).with("id", id));
        show(() -> answer.views().paths(answer.page(), answer.step()), () -> csv(answer), () -> print(answer));
        remarkOn(answer, "No path has that id in this range.");
    }

    private void print(Questions.Answer<PathProfile> answer) {
        sayTitle("Paths", answer);
        Naming naming = answer.naming();
        for (PathProfile path : answer.page().items()) {
            say("");
            say(naming.path(path.nodes()) + ": " + Objects.requireNonNullElse(Figures.delay(path.total()), "-") + ", "
                    + path.flows() + (path.flows() == 1 ? " flow, " : " flows, ") + time(path.start()) + " to "
                    + time(Math.min(path.end(), answer.analysis().range().toMillis())) + ", id " + Figures.id(path));
            Long length = answer.step();
            (length == null ? hops(path, naming) : series(path, length, naming)).print(out());
            new Wording(naming).caveats(path).forEach(this::say);
        }
    }

    private static Table hops(PathProfile path, Naming naming) {
        Table table = new Table().left("node", "in", "out").right("added", "cumulative");
        for (int i = 0; i < path.nodes().size(); i++) {
            Station station = path.usual().hops().get(i).station();
            table.row(
                    naming.node(station.node()),
                    naming.port(station.node(), station.ingress()),
                    naming.port(station.node(), station.egress()),
                    Figures.delay(path.added(i)),
                    Figures.delay(path.cumulative(i)));
        }
        return table;
    }

    private Table series(PathProfile path, long length, Naming naming) {
        Table table = new Table()
                .left("time")
                .right(path.nodes().stream()
                        .skip(1)
                        .map(node -> Text.printable("> " + naming.node(node)))
                        .toArray(String[]::new))
                .right("total");
        path.series(length).forEach((time, part) -> {
            table.row(time(time));
            IntStream.range(1, path.nodes().size()).forEach(hop -> table.cells(Figures.delay(part.added(hop))));
            table.cells(Figures.delay(part.total()));
        });
        return table;
    }

    private static Table csv(Questions.Answer<PathProfile> answer) {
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
        for (PathProfile path : answer.page().items()) {
            Map<Long, PathProfile> parts = length == null ? Map.of(path.start(), path) : path.series(length);
            parts.forEach((time, part) -> {
                for (int i = 0; i < part.nodes().size(); i++) {
                    Hop hop = part.usual().hops().get(i);
                    table.row(
                                    Figures.id(path),
                                    Figures.time(time),
                                    i,
                                    hop.node(),
                                    answer.naming().node(hop.node()),
                                    hop.station().ingress(),
                                    hop.station().egress(),
                                    hop.orderedBy())
                            .cells(
                                    Figures.packets(part.packets()),
                                    Figures.micros(part.cumulative(i)),
                                    Figures.micros(part.added(i)));
                }
            });
        }
        return table;
    }
}
