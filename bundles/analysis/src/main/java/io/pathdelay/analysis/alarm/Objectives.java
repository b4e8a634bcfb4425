package io.pathdelay.analysis.alarm;

import io.pathdelay.analysis.engine.Analyser;
import io.pathdelay.analysis.report.Figures;
import io.pathdelay.analysis.spi.AlarmState;
import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.query.QueryParser;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.text.Durations;
import io.pathdelay.core.text.Text;
import io.pathdelay.core.view.Tree;
import java.io.IOException;
import java.time.Clock;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The operator's objectives, and how each stood when it was last measured. */
public final class Objectives {

    private static final int MAX_OBJECTIVES = 100;

    private final StoredList<Objective> stored;
    private final Analyser analyser;
    private final QueryParser parser;
    private final NameSource names;
    private final Clock clock;
    private final Map<Objective, Measurement> latest = new ConcurrentHashMap<>();

    public Objectives(AlarmState state, Analyser analyser, NameSource names, Clock clock) {
        this.stored = new StoredList<>(state, "objectives", Objective.class);
        this.analyser = analyser;
        this.parser = new QueryParser(names, clock);
        this.names = names;
        this.clock = clock;
    }

    public List<Measurement> list() throws IOException {
        List<Objective> all = stored.load();
        latest.keySet().retainAll(all);
        return all.stream()
                .map(objective -> latest.getOrDefault(objective, new Measurement(objective, null, null, false, null)))
                .toList();
    }

    public Tree tree(List<Measurement> all) {
        return new Tree().put("objectives", all.stream().map(this::tree).toList());
    }

    public String words(Measurement measurement) {
        return measurement.words(names.customers());
    }

    Tree tree(Measurement measurement) {
        Objective objective = measurement.objective();
        return objective
                .tree(names)
                .put("limit", objective.limit())
                .put("over", objective.over())
                .put("overMillis", Durations.parse(objective.over()).toMillis())
                .put("state", measurement.state())
                .put("valueMicros", Figures.micros(measurement.micros()))
                .put("checked", measurement.time())
                .put("sampled", measurement.sampled())
                .put("summary", words(measurement));
    }

    /** Adds the objective, or replaces the one of its name, and measures it. */
    public Measurement set(Objective objective) throws IOException {
        // Refuses a bad filter before anything is stored.
        parser.selection(objective.parameters());
        stored.update(all -> {
            List<Objective> others = without(all, objective.name());
            if (others.size() >= MAX_OBJECTIVES) {
                throw new InvalidInputException(
                        "There are " + MAX_OBJECTIVES + " objectives already; remove one first");
            }
            return Stream.concat(others.stream(), Stream.of(objective))
                    .sorted(Comparator.comparing(Objective::name))
                    .toList();
        });
        return measure(objective);
    }

    public void remove(String name) throws IOException {
        StoredList.Update<Objective> update = stored.update(all -> without(all, name));
        if (update.after().size() == update.before().size()) {
            throw new InvalidInputException(
                    "There is no objective " + Text.quoted(name) + "; pathdelay:objectives lists them");
        }
    }

    Measurement measure(Objective objective) {
        Measurement measurement;
        try {
            Selection selection = parser.selection(objective.parameters());
            measurement = analyser.measure(
                    selection,
                    analysis -> Measurement.of(objective, selection.range().to(), analysis));
        } catch (IOException | InvalidInputException e) {
            measurement = new Measurement(objective, clock.instant(), null, false, Text.causeOf(e));
        }
        latest.put(objective, measurement);
        return measurement;
    }

    private static List<Objective> without(List<Objective> all, String name) {
        return all.stream()
                .filter(objective -> !objective.name().equalsIgnoreCase(name))
                .toList();
    }
}
