package io.pathdelay.analysis.service;

import io.pathdelay.analysis.alarm.Measurement;
import io.pathdelay.analysis.alarm.Objective;
import io.pathdelay.analysis.alarm.Objectives;
import io.pathdelay.analysis.engine.ServiceLevels;
import io.pathdelay.analysis.network.EndToEnd;
import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.query.Parameters;
import io.pathdelay.core.query.QueryParser;
import io.pathdelay.core.store.Filter;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.TimeRange;
import io.pathdelay.core.text.Durations;
import io.pathdelay.core.text.Text;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Makes service reports from the totals. */
public final class ServiceReports {

    /** Each hop to blame takes an analysis of its own, and a reader should not wait for hundreds. */
    private static final Duration TIME_TO_BLAME = Duration.ofSeconds(15);

    private static final long MINUTE = Duration.ofMinutes(1).toMillis();

    private final Objectives objectives;
    private final ServiceLevels levels;
    private final NameSource names;
    private final QueryParser parser;

    public ServiceReports(Objectives objectives, ServiceLevels levels, NameSource names, Clock clock) {
        this.objectives = objectives;
        this.levels = levels;
        this.names = names;
        this.parser = new QueryParser(names, clock);
    }

    public ServiceReport report(Parameters parameters) throws IOException {
        parameters.allowOnly(List.of("from", "to", "last", "zone", "objective"));
        TimeRange range = parser.selection(parameters, "objective").range();
        Optional<String> only = parameters.one("objective", Text::trim);
        List<Objective> chosen = objectives.list().stream()
                .map(Measurement::objective)
                .filter(objective ->
                        only.map(objective.name()::equalsIgnoreCase).orElse(true))
                .toList();
        if (only.isPresent() && chosen.isEmpty()) {
            throw new InvalidInputException("objective: there is none named " + Text.quoted(only.get()));
        }
        List<Compliance> all = new ArrayList<>();
        for (Objective objective : chosen) {
            all.add(measure(objective, range, TIME_TO_BLAME.dividedBy(chosen.size())));
        }
        return new ServiceReport(range, all, names);
    }

    private Compliance measure(Objective objective, TimeRange range, Duration timeToBlame) throws IOException {
        // Totals have whole minutes.
        long step = Math.max(1, (Durations.parse(objective.over()).toMillis() + MINUTE - 1) / MINUTE) * MINUTE;
        List<Filter> filters;
        try {
            filters = parser.selection(objective.parameters()).filters();
        } catch (InvalidInputException unknownName) {
            return Compliance.of(objective, range, new EndToEnd.Timeline(step, List.of()))
                    .with(List.of(), unknownName.getMessage());
        }
        Compliance kept = Compliance.of(
                objective, range, levels.endToEnd(new Selection(range, filters), Duration.ofMillis(step)));
        return blame(kept, filters, timeToBlame);
    }

    /** The worst breaches first, for as long as there is time. */
    private Compliance blame(Compliance kept, List<Filter> filters, Duration time) throws IOException {
        long deadline = System.nanoTime() + time.toNanos();
        List<Breach> breaches = new ArrayList<>(kept.breaches());
        breaches.sort(Comparator.comparingDouble(Breach::worstMicros).reversed());
        int done = 0;
        while (done < breaches.size() && System.nanoTime() - deadline < 0) {
            Breach breach = breaches.get(done);
            Selection during = new Selection(TimeRange.ofMillis(breach.from(), breach.to()), filters);
            breaches.set(done++, breach.blaming(levels.hopToBlame(during).orElse(null)));
        }
        breaches.sort(Comparator.comparingLong(Breach::from));
        return kept.with(
                breaches,
                done == breaches.size()
                        ? null
                        : "The hop was sought for the " + done
                                + " worst breaches only; ask for a shorter range, or for this objective alone");
    }
}
