package io.pathdelay.core.query;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.text.Text;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The named values of one request. Names match in any letter case, with or without dashes. Immutable. */
public final class Parameters {
    public static final Parameters NONE = new Parameters(List.of());

    private final List<Map.Entry<String, String>> entries;

    private Parameters(List<Map.Entry<String, String>> entries) {
        this.entries = entries;
    }

    public static Parameters of(List<Map.Entry<String, String>> entries) {
        return new Parameters(List.copyOf(entries));
    }

    /** With one more value; null adds nothing. */
    public Parameters with(String name, @Nullable String value) {
        return value == null
                ? this
                : new Parameters(Stream.concat(entries.stream(), Stream.of(Map.entry(name, value)))
                        .toList());
    }

    public Parameters withDefault(String name, String value) {
        return all(name).isEmpty() ? with(name, value) : this;
    }

    public List<String> all(String name) {
        return entries.stream()
                .filter(entry -> Text.sameName(entry.getKey(), name))
                .map(Map.Entry::getValue)
                .toList();
    }

    /** The items of a list, which may be given in several parts. */
    public <T> List<T> items(String name, Function<String, T> parser) {
        return naming(
                name,
                () -> all(name).stream()
                        .flatMap(list -> Text.items(list).stream())
                        .map(parser)
                        .toList());
    }

    /** A value that may be given once. What the parser refuses is reported under the parameter's name. */
    public <T> Optional<T> one(String name, Function<String, T> parser) {
        List<String> values = all(name).stream().distinct().toList();
        if (values.size() > 1) {
            throw new InvalidInputException(name + ": give it only once");
        }
        return naming(name, () -> values.stream().findFirst().map(parser));
    }

    /** Refuses any other name: a misspelt filter that was ignored would give a wrong answer. */
    public void allowOnly(List<String> names) {
        for (Map.Entry<String, String> entry : entries) {
            if (names.stream().noneMatch(name -> Text.sameName(name, entry.getKey()))) {
                throw new InvalidInputException(Text.quoted(entry.getKey()) + " is not a parameter; "
                        + (names.isEmpty() ? "this request takes none" : "use " + String.join(", ", names)));
            }
        }
    }

    static <T> T naming(String name, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (InvalidInputException e) {
            throw e.at(name);
        }
    }
}
