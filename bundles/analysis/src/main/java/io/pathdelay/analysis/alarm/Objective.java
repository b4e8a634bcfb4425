package io.pathdelay.analysis.alarm;

import static java.util.Objects.requireNonNull;

import io.pathdelay.analysis.report.Figures;
import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.query.Parameters;
import io.pathdelay.core.text.Durations;
import io.pathdelay.core.text.Text;
import io.pathdelay.core.view.Tree;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A limit on the delay that some traffic has at the last node of its paths. Its fields are a stored format.
 *
 * @param limit as typed, like {@code 5ms}
 * @param over how far back it is measured, like {@code 5m}
 * @param filters as typed, by dimension; names in them are looked up at each check
 */
public record Objective(String name, Figure figure, String limit, String over, Map<String, String> filters) {

    private static final Duration LONGEST = Duration.ofHours(2);

    public enum Figure {
        MEAN,
        MAX
    }

    public Objective {
        requireNonNull(figure);
        filters = new TreeMap<>(filters);
        if (!name.matches("[A-Za-z0-9][\\w.-]{0,63}")) {
            throw new InvalidInputException(
                    Text.quoted(name) + " cannot be a name; use up to 64 letters, digits, dots and dashes");
        }
        if (Durations.parse(limit).isZero() || Durations.parse(limit).toHours() > 0) {
            throw new InvalidInputException("The limit must be above 0 and under an hour, like 5ms");
        }
        if (Durations.parse(over).toSeconds() < 1 || Durations.parse(over).compareTo(LONGEST) > 0) {
            throw new InvalidInputException("An objective is measured over 1s to 2h");
        }
    }

    public double limitMicros() {
        return Durations.parse(limit).toNanos() / 1000.0;
    }

    /** Like {@code community=64500:100}. */
    public String traffic() {
        return filters.isEmpty()
                ? "all traffic"
                : filters.entrySet().stream()
                        .map(filter -> filter.getKey() + "=" + filter.getValue())
                        .collect(Collectors.joining(" "));
    }

    /** What every reply says of it. */
    public Tree tree(NameSource names) {
        Map<String, String> known = new TreeMap<>();
        filters.forEach((key, value) ->
                names.customers().nameOfFilter(key + "=" + value).ifPresent(found -> known.put(key, found)));
        return new Tree()
                .put("name", name)
                .put("filters", filters)
                .put("names", known)
                .put("figure", figure)
                .put("limitMicros", Figures.micros(limitMicros()));
    }

    public Parameters parameters() {
        return Parameters.of(List.copyOf(filters.entrySet())).with("last", over);
    }
}
