package io.pathdelay.analysis.report;

import io.pathdelay.analysis.engine.Analyser;
import io.pathdelay.analysis.engine.AnalysisSettings;
import io.pathdelay.analysis.engine.Diagnosis;
import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.format.Formats;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.query.Parameters;
import io.pathdelay.core.query.QueryParser;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.TimeRange;
import io.pathdelay.core.text.Times;
import io.pathdelay.core.view.Tree;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Answers for one customer: how much slower, since when, at which hop, and what changed. */
public final class Explainer {

    /** How far back to look, and then further if nothing has changed. */
    private static final List<String> LOOK_BACK = List.of("2h", "1d");

    /** A change shortly before the time needs the records after it to be confirmed. */
    private static final int INTERVALS_AHEAD = 4;

    /**
     * For an address, the traffic to it and that from it, as far as there is any.
     *
     * @param name the customer's, if it has one
     */
    public record Explained(String customer, @Nullable String name, Instant at, ZoneId zone, List<Explanation> parts) {

        public List<String> lines() {
            return parts.isEmpty()
                    ? List.of("No traffic of " + customer
                            + " was reported in that range. pathdelay:top --by destination shows whose was.")
                    : parts.stream()
                            .flatMap(part -> part.lines(zone).stream())
                            .distinct()
                            .toList();
        }

        public Tree tree() {
            return new Tree()
                    .put("customer", customer)
                    .put("name", name)
                    .put("at", at)
                    .put("zone", Formats.zone(zone))
                    .put("lines", lines())
                    .put("parts", parts.stream().map(part -> part.tree(zone)).toList());
        }
    }

    private final Analyser analyser;
    private final AnalysisSettings settings;
    private final NameSource names;
    private final Clock clock;

    public Explainer(Analyser analyser, AnalysisSettings settings, NameSource names, Clock clock) {
        this.analyser = analyser;
        this.settings = settings;
        this.names = names;
        this.clock = clock;
    }

    public Explained explain(Parameters parameters) throws IOException {
        parameters.allowOnly(List.of("customer", "at", "last", "zone"));
        CustomerQuery customer = parameters
                .one("customer", text -> CustomerQuery.parse(text, names.customers()))
                .orElseThrow(
                        () -> new InvalidInputException("customer: give a name, an address, a prefix or a community"));
        ZoneId zone = parameters.one("zone", Times::parseZone).orElse(clock.getZone());
        Instant now = Instant.ofEpochSecond(clock.instant().getEpochSecond() + 1);
        Instant at = parameters
                .one("at", text -> Times.parse(text, now.atZone(zone)))
                .orElse(now);
        Instant ahead = at.plus(settings.intervalOrMinute().multipliedBy(INTERVALS_AHEAD));
        Instant to = Collections.max(List.of(at, Collections.min(List.of(now, ahead))));
        List<String> lengths = parameters.one("last", List::of).orElse(LOOK_BACK);
        List<Explanation> parts = new ArrayList<>();
        for (CustomerQuery.Part part : customer.parts()) {
            explain(part, lengths, at, to).ifPresent(parts::add);
        }
        return new Explained(customer.typed(), customer.name(), at, zone, parts);
    }

    private Optional<Explanation> explain(CustomerQuery.Part part, List<String> lengths, Instant at, Instant to)
            throws IOException {
        Optional<Explanation> shortest = Optional.empty();
        for (String length : lengths) {
            Selection asked = new QueryParser(names, clock)
                    .selection(Parameters.of(List.copyOf(part.filters().entrySet()))
                            .with("last", length)
                            .with("to", at.toString()));
            Selection selection = new Selection(new TimeRange(asked.range().from(), to), asked.filters());
            Optional<Explanation> found = analyser.ask(selection, analysis -> Diagnosis.of(analysis, at.toEpochMilli()))
                    .map(diagnosis ->
                            new Explanation(part.words(), part.filters(), selection, diagnosis, new Naming(names)));
            if (found.isEmpty() || !found.get().diagnosis().changes().isEmpty()) {
                return found.isEmpty() ? shortest : found;
            }
            shortest = shortest.isEmpty() ? found : shortest;
        }
        return shortest;
    }
}
