package io.pathdelay.analysis.report;

import static java.util.Objects.requireNonNull;

import io.pathdelay.analysis.change.Change;
import io.pathdelay.analysis.engine.Analyser;
import io.pathdelay.analysis.engine.Analysis;
import io.pathdelay.analysis.path.LinkProfile;
import io.pathdelay.analysis.path.PathProfile;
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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The questions of the shell and of REST, which take the same parameters and get the same answers. */
public final class Questions {

    private static final int MAX_LIMIT = 10_000;

    /**
     * An answer, ready to be shown.
     *
     * @param step of a series, in milliseconds; null if none was asked for
     */
    public record Answer<T>(
            Selection selection,
            Analysis analysis,
            Page<T> page,
            @Nullable Long step,
            Naming naming) {

        public Views views() {
            return new Views(analysis, naming);
        }
    }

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

    private final Analyser analyser;
    private final NameSource names;
    private final QueryParser parser;

    public Questions(Analyser analyser, NameSource names, Clock clock) {
        this.analyser = analyser;
        this.names = names;
        this.parser = new QueryParser(names, clock);
    }

    public Answer<PathProfile> paths(Parameters parameters) throws IOException {
        Selection selection = parser.selection(parameters, "limit", "step", "sort", "id");
        PathOrder order = parameters
                .one("sort", word -> Text.choice(PathOrder.class, word))
                .orElse(PathOrder.DELAY);
        return answer(
                parameters,
                selection,
                Figures::id,
                analysis ->
                        order == PathOrder.DELAY ? analysis.paths() : ranked(analysis.paths(), PathProfile::packets));
    }

    public Answer<LinkProfile> links(Parameters parameters) throws IOException {
        Selection selection = parser.selection(parameters, "limit", "step", "sort", "id");
        LinkOrder order = parameters
                .one("sort", word -> Text.choice(LinkOrder.class, word))
                .orElse(LinkOrder.DELAY);
        return answer(
                parameters,
                selection,
                link -> Figures.id(link.key()),
                analysis -> ranked(analysis.links(), link -> switch (order) {
                    case DELAY -> link.micros();
                    case LATEST -> requireNonNull(Views.latest(link, analysis.step()));
                    case PEAK -> Views.peak(link, analysis.step());
                    case PACKETS -> link.packets();
                }));
    }

    public Answer<Change> changes(Parameters parameters) throws IOException {
        Selection selection = parser.selection(parameters, "limit", "kind", "id");
        List<Change.Kind> kinds = parameters.items("kind", word -> Text.choice(Change.Kind.class, word));
        return answer(
                parameters,
                selection,
                Figures::id,
                analysis -> analysis.changes().stream()
                        .filter(change -> kinds.isEmpty() || kinds.contains(change.kind()))
                        .toList());
    }

    private interface Finder<T> {
        List<T> find(Analysis analysis) throws StoreException;
    }

    private <T> Answer<T> answer(Parameters parameters, Selection selection, Function<T, String> id, Finder<T> finder)
            throws IOException {
        int limit = QueryParser.limit(parameters, MAX_LIMIT);
        Optional<Duration> step = parameters.one("step", Durations::parse);
        List<String> ids = parameters.items("id", text -> text);
        Analysis analysis = analyser.of(selection);
        List<T> found = finder.find(analysis).stream()
                .filter(item -> ids.isEmpty() || ids.contains(id.apply(item)))
                .toList();
        long interval = analysis.step();
        Long wholeIntervals = step.map(asked -> Math.max(1, (asked.toMillis() + interval - 1) / interval) * interval)
                .orElse(null);
        return new Answer<>(selection, analysis, Page.first(limit, found), wholeIntervals, new Naming(names));
    }

    private static <T> List<T> ranked(List<T> items, ToDoubleFunction<T> figure) {
        return items.stream()
                .map(item -> Map.entry(item, -figure.applyAsDouble(item)))
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList();
    }
}
