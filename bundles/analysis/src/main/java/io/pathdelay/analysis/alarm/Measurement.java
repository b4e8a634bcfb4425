package io.pathdelay.analysis.alarm;

import io.pathdelay.analysis.engine.Analysis;
import io.pathdelay.analysis.report.Figures;
import io.pathdelay.analysis.totals.Window;
import io.pathdelay.core.names.Customers;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.text.Text;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How an objective stood at one time.
 *
 * @param time null if it has not been measured
 * @param micros null if there was no such traffic
 * @param sampled whether some of its traffic may be missing
 * @param problem why it could not be measured
 */
public record Measurement(
        Objective objective,
        @Nullable Instant time,
        @Nullable Double micros,
        boolean sampled,
        @Nullable String problem) {

    public enum State {
        MET,
        BREACHED,
        NO_DATA,
        UNCHECKED,
        FAILED
    }

    static Measurement of(Objective objective, Instant time, Analysis analysis) throws StoreException {
        Double micros = analysis.endToEnd(analysis.step())
                .total(Window.ALWAYS)
                .map(all -> objective.figure() == Objective.Figure.MEAN ? all.meanMicros() : all.maxMicros())
                .filter(value -> value >= 0)
                .orElse(null);
        return new Measurement(objective, time, micros, analysis.isIncomplete(), null);
    }

    public State state() {
        if (problem != null) {
            return State.FAILED;
        }
        if (micros == null) {
            return time == null ? State.UNCHECKED : State.NO_DATA;
        }
        return micros > objective.limitMicros() ? State.BREACHED : State.MET;
    }

    public String words(Customers customers) {
        String customer = objective.filters().size() == 1
                ? customers
                        .nameOfFilter(objective.traffic())
                        .map(name -> " (" + name + ")")
                        .orElse("")
                : "";
        String found =
                "the " + Text.camelCase(objective.figure()) + " delay of " + objective.traffic() + customer + " was "
                        + Figures.delay(micros) + " over " + objective.over() + ", against a limit of "
                        + Figures.delay(objective.limitMicros()) + ".";
        return "The objective " + objective.name()
                + switch (state()) {
                    case MET -> " is met: " + found;
                    case BREACHED -> " is breached: " + found;
                    case NO_DATA -> " has had no traffic to measure in the last " + objective.over() + ".";
                    case UNCHECKED -> " has not been measured yet.";
                    case FAILED -> " cannot be measured: " + problem;
                };
    }
}
