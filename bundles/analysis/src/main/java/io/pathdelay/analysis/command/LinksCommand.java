package io.pathdelay.analysis.command;

import static java.util.Objects.requireNonNull;

import io.pathdelay.analysis.path.LinkKey;
import io.pathdelay.analysis.path.LinkProfile;
import io.pathdelay.analysis.report.Figures;
import io.pathdelay.analysis.report.Naming;
import io.pathdelay.analysis.report.Questions;
import io.pathdelay.analysis.report.Views;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.query.Parameters;
import io.pathdelay.shell.PathDelayCommand;
import io.pathdelay.shell.Table;
import io.pathdelay.shell.Units;
import java.io.IOException;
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
        Questions.Answer<LinkProfile> answer =
                questions().links(common.with("sort", sort).with("step", step));
        show(() -> answer.views().links(answer.page(), answer.step()), () -> csv(answer), () -> print(answer));
        remarkOn(
                answer,
                "No two nodes report the same flow, so no link can be measured. pathdelay:paths shows who reports.");
    }

    private void print(Questions.Answer<LinkProfile> answer) {
        Long length = answer.step();
        long interval = answer.analysis().step();
        Table table = new Table().left("from", "out", "to", "in");
        if (length == null) {
            table.right("added", "latest", "peak", "flows", "packets").left("");
        } else {
            table.left("time").right("added", "packets");
        }
        for (LinkProfile link : answer.page().items()) {
            if (length == null) {
                ends(table, link.key(), answer.naming())
                        .cells(
                                Figures.delay(link.micros()),
                                Figures.delay(Views.latest(link, interval)),
                                Figures.delay(Views.peak(link, interval)),
                                link.flows(),
                                Units.count(Figures.packets(link.packets())),
                                caveat(link));
            } else {
                link.series(length)
                        .forEach((time, mean) -> ends(table, link.key(), answer.naming())
                                .cells(
                                        time(time),
                                        Figures.delay(mean.value()),
                                        Units.count(Figures.packets(mean.weight()))));
            }
        }
        sayTitle("Delay added by each link", answer);
        table.print(out());
    }

    private static Table ends(Table table, LinkKey link, Naming naming) {
        IpAddress from = requireNonNull(link.from());
        return table.row(
                naming.node(from),
                naming.port(from, link.egress()),
                naming.node(link.to()),
                naming.port(link.to(), link.ingress()));
    }

    private static String caveat(LinkProfile link) {
        return Stream.of(
                        link.micros() < 0 ? "clocks disagree" : "",
                        link.isDirect() ? "" : "by silent nodes",
                        link.isGuessed() ? "order guessed" : "")
                .filter(words -> !words.isEmpty())
                .collect(Collectors.joining(", "));
    }

    private static Table csv(Questions.Answer<LinkProfile> answer) {
        Long length = answer.step();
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
                        "hopMicros");
        for (LinkProfile link : answer.page().items()) {
            LinkKey key = link.key();
            link.series(length == null ? Long.MAX_VALUE : length)
                    .forEach((time, mean) -> table.row(
                                    key.from(),
                                    answer.naming().node(requireNonNull(key.from())),
                                    key.egress(),
                                    key.to(),
                                    answer.naming().node(key.to()),
                                    key.ingress(),
                                    link.isDirect())
                            .cells(
                                    length == null ? answer.analysis().range().from() : Figures.time(time),
                                    Figures.packets(mean.weight()),
                                    Figures.micros(mean.value())));
        }
        return table;
    }
}
