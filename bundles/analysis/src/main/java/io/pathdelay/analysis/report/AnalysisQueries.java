package io.pathdelay.analysis.report;

import io.pathdelay.analysis.change.Change;
import io.pathdelay.analysis.engine.Analyser;
import io.pathdelay.analysis.engine.Analysis;
import io.pathdelay.analysis.engine.Coverage;
import io.pathdelay.analysis.engine.LinkSummary;
import io.pathdelay.analysis.path.PathDelay;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.query.Parameters;
import io.pathdelay.core.query.QueryParser;
import io.pathdelay.core.store.Page;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.text.Durations;
import io.pathdelay.core.text.Text;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The questions of the shell and of REST, which take the same parameters and get the same answers. */
public final class AnalysisQueries {

    private static final int MAX_LIMIT = 10_000;

    /** Who uses a link is told for up to so many that are asked for by their ids. */
    private static final int MAX_IN_DETAIL = 4;

    /** The links, and every node with the offset of its clock, which is NaN if it is not known. */
    public record Links(Answer<LinkSummary> answer, Map<IpAddress, Double> clockOffsets) {}

    private enum PathOrder {
        DELAY,
        PACKETS
    }

    private enum LinkOrder {
        DELAY,
        LATEST,
        PEAK,
        PACKETS
    }

    /** The parameters that all questions have. */
    private record Asked(int limit, @Nullable Duration step, List<String> ids) {
        static Asked by(Parameters parameters) {
            return new Asked(
                    QueryParser.limit(parameters, MAX_LIMIT),
                    parameters.one("step", Durations::parse).orElse(null),
                    parameters.items("id", text -> text));
        }

        <T> Page<T> page(Stream<T> ranked, Function<T, String> id) {
            return Page.first(
                    limit,
                    ranked.filter(item -> ids.isEmpty() || ids.contains(id.apply(item)))
                            .toList());
        }

        @Nullable
        Long stepIn(Analysis analysis) throws StoreException {
            return step == null ? null : analysis.wholeIntervals(step);
        }
    }

    private final Analyser analyser;
    private final NameSource names;
    private final QueryParser parser;

    public AnalysisQueries(Analyser analyser, NameSource names, Clock clock) {
        this.analyser = analyser;
        this.names = names;
        this.parser = new QueryParser(names, clock);
    }

    public Answer<PathDelay> paths(Parameters parameters) throws IOException {
        Selection selection = parser.selection(parameters, "limit", "step", "sort", "id");
        PathOrder order = parameters
                .one("sort", word -> Text.choice(PathOrder.class, word))
                .orElse(PathOrder.DELAY);
        Asked asked = Asked.by(parameters);
        return analyser.ask(selection, analysis -> {
            Stream<PathDelay> paths = analysis.paths().stream();
            Page<PathDelay> page =
                    asked.page(order == PathOrder.DELAY ? paths : ranked(paths, PathDelay::packets), Figures::id);
            Long step = asked.stepIn(analysis);
            Analysis.Paths shown =
                    step == null ? new Analysis.Paths(page.items(), null) : analysis.withSeries(page.items(), step);
            return new Answer<>(
                    selection,
                    analysis.coverageOfPaths(),
                    new Page<>(shown.paths(), page.truncated()),
                    shown.step(),
                    new Naming(names));
        });
    }

    public Links links(Parameters parameters) throws IOException {
        Selection selection = parser.selection(parameters, "limit", "step", "sort", "id");
        ToDoubleFunction<LinkSummary> order = switch (parameters
                .one("sort", word -> Text.choice(LinkOrder.class, word))
                .orElse(LinkOrder.DELAY)) {
            case DELAY -> LinkSummary::micros;
            case LATEST -> LinkSummary::latest;
            case PEAK -> LinkSummary::peak;
            case PACKETS -> LinkSummary::packets;
        };
        Asked asked = Asked.by(parameters);
        Naming naming = new Naming(names);
        return analyser.ask(selection, analysis -> {
            Page<LinkSummary> page =
                    asked.page(ranked(analysis.links().stream(), order), link -> Figures.id(link.key()));
            Long step = asked.stepIn(analysis);
            List<LinkSummary> shown = new ArrayList<>();
            for (LinkSummary link : page.items()) {
                shown.add(analysis.inDetail(link, step, !asked.ids().isEmpty() && shown.size() < MAX_IN_DETAIL));
            }
            Map<IpAddress, Double> offsets = new LinkedHashMap<>();
            for (IpAddress node : analysis.nodes()) {
                offsets.put(node, analysis.clocks().offset(node));
            }
            Coverage coverage = analysis.coverageOfLinks(naming::node);
            return new Links(
                    new Answer<>(selection, coverage, new Page<>(shown, page.truncated()), step, naming), offsets);
        });
    }

    public Answer<Change> changes(Parameters parameters) throws IOException {
        Selection selection = parser.selection(parameters, "limit", "kind", "id");
        List<Change.Kind> kinds = parameters.items("kind", word -> Text.choice(Change.Kind.class, word));
        Asked asked = Asked.by(parameters);
        return analyser.ask(selection, analysis -> {
            Stream<Change> changes =
                    analysis.changes().stream().filter(change -> kinds.isEmpty() || kinds.contains(change.kind()));
            return new Answer<>(
                    selection, analysis.coverageOfChanges(), asked.page(changes, Figures::id), null, new Naming(names));
        });
    }

    private static <T> Stream<T> ranked(Stream<T> items, ToDoubleFunction<T> figure) {
        return items.sorted(Comparator.comparingDouble(figure).reversed());
    }
}
