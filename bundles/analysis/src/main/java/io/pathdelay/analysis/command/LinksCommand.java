package io.pathdelay.analysis.command;

import static java.util.Objects.requireNonNull;

import io.pathdelay.analysis.engine.LinkSummary;
import io.pathdelay.analysis.link.HopSeries;
import io.pathdelay.analysis.report.AnalysisQueries;
import io.pathdelay.analysis.report.Answer;
import io.pathdelay.analysis.report.Figures;
import io.pathdelay.analysis.report.LinkReplies;
import io.pathdelay.analysis.report.Naming;
import io.pathdelay.analysis.wiring.LinkKey;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.query.Parameters;
import io.pathdelay.core.text.Text;
import io.pathdelay.shell.PathDelayCommand;
import io.pathdelay.shell.Table;
import io.pathdelay.shell.Units;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.jspecify.annotations.Nullable;

/** {@code pathdelay:links}. */
@Service
@Command(
        scope = PathDelayCommand.SCOPE,
        name = "links",
        description = "Ranks the links between nodes by the delay that they add.")
public final class LinksCommand extends AnalysisCommand {

    @Option(name = "--sort", aliases = "-s", description = "Highest first by delay (the mean), latest, peak or packets")
    @Completion(
            value = StringsCompleter.class,
            values = {"delay", "latest", "peak", "packets"})
    private @Nullable String sort;

    @Option(name = "--step", description = "Show a series, with intervals of this length, like 5m")
    private @Nullable String step;

    @Override
    protected void run() throws IOException {
        Parameters common = parameters();
        AnalysisQueries.Links links = queries().links(common.with("sort", sort).with("step", step));
        Answer<LinkSummary> answer = links.answer();
        show(() -> LinkReplies.of(links), () -> csv(answer), () -> print(answer));
        remarkOn(answer, "No link is known between the nodes that report. pathdelay:paths shows who they are.");
    }

    private void print(Answer<LinkSummary> answer) {
        sayTitle("Delay added by each link", answer);
        (answer.step() == null ? ranking(answer) : series(answer)).print(out());
    }

    private static Table ranking(Answer<LinkSummary> answer) {
        // With good clocks the corrected figures would only repeat the others.
        boolean corrected = answer.page().items().stream().anyMatch(LinksCommand::isOffByItsClocks);
        Table table = new Table().left("from", "out", "to", "in").right("added");
        if (corrected) {
            table.right("corrected");
        }
        table.right("latest", "peak", "flows", "packets").left("known by", "");
        for (LinkSummary link : answer.page().items()) {
            ends(table, link.key(), answer.naming()).cells(Figures.delay(link.micros()));
            if (corrected) {
                table.cells(Figures.delay(link.corrected()));
            }
            table.cells(
                    Figures.delay(link.latest()),
                    Figures.delay(link.peak()),
                    link.flows(),
                    Units.count(Figures.packets(link.packets())),
                    Text.camelCase(link.link().evidence().get(0)),
                    caveat(link));
        }
        return table;
    }

    private static boolean isOffByItsClocks(LinkSummary link) {
        return Math.abs(link.corrected() - link.micros()) > 0.1 * Math.abs(link.corrected());
    }

    private Table series(Answer<LinkSummary> answer) {
        Table table = new Table().left("from", "out", "to", "in", "time").right("added", "packets");
        for (LinkSummary link : answer.page().items()) {
            for (HopSeries.Point point : link.series()) {
                ends(table, link.key(), answer.naming())
                        .cells(
                                time(point.time()),
                                Figures.delay(point.micros()),
                                Units.count(Figures.packets(point.packets())));
            }
        }
        return table;
    }

    private static Table ends(Table table, LinkKey link, Naming naming) {
        IpAddress from = requireNonNull(link.from());
        return table.row(
                naming.node(from),
                naming.port(from, link.egress()),
                naming.node(link.to()),
                naming.port(link.to(), link.ingress()));
    }

    private static String caveat(LinkSummary link) {
        return Stream.of(
                        link.micros() < 0 ? "clocks disagree" : "",
                        link.link().isDirect() ? "" : "by silent nodes",
                        link.link().isGuessed() ? "order guessed" : "")
                .filter(words -> !words.isEmpty())
                .collect(Collectors.joining(", "));
    }

    private static Table csv(Answer<LinkSummary> answer) {
        Table table = new Table()
                .left(
                        "from",
                        "fromName",
                        "egressInterface",
                        "to",
                        "toName",
                        "ingressInterface",
                        "direct",
                        "time",
                        "packets",
                        "hopMicros",
                        "correctedMicros",
                        "evidence");
        for (LinkSummary link : answer.page().items()) {
            LinkKey key = link.key();
            List<HopSeries.Point> points = answer.step() == null
                    ? List.of(
                            new HopSeries.Point(answer.coverage().range().fromMillis(), link.packets(), link.micros()))
                    : link.series();
            for (HopSeries.Point point : points) {
                table.row(
                                key.from(),
                                answer.naming().node(requireNonNull(key.from())),
                                key.egress(),
                                key.to(),
                                answer.naming().node(key.to()),
                                key.ingress(),
                                link.link().isDirect())
                        .cells(
                                Figures.time(point.time()),
                                Figures.packets(point.packets()),
                                Figures.micros(point.micros()),
                                Figures.micros(point.micros() + link.corrected() - link.micros()),
                                link.link().evidence().stream()
                                        .map(Text::camelCase)
                                        .toList());
            }
        }
        return table;
    }
}
