package io.pathdelay.core.config;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.model.IpPrefix;
import io.pathdelay.core.text.Durations;
import io.pathdelay.core.text.Sizes;
import io.pathdelay.core.text.Text;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;

/**
 * One configuration key. It is declared once; validation, {@code pathdelay:config} and the check of the shipped files
 * all work from the declaration.
 *
 * @param key unique across the plugin, so that the shell needs no PID
 * @param parser throws {@link InvalidInputException} for a bad value
 * @param secret whether the value must never be shown
 */
public record Setting<T>(
        String key, String defaultText, String description, Function<String, T> parser, boolean secret) {
    public static <T> Setting<T> of(String key, String defaultText, String description, Function<String, T> parser) {
        return new Setting<>(key, defaultText, description, parser, false);
    }

    public static Setting<String> text(String key, String defaultText, String description) {
        return of(key, defaultText, description, text -> text);
    }

    /** A password or the like, empty by default. */
    public static Setting<String> secret(String key, String description) {
        return new Setting<>(key, "", description, text -> text, true);
    }

    public static Setting<Boolean> flag(String key, boolean byDefault, String description) {
        return of(key, Boolean.toString(byDefault), description, Text::flag);
    }

    public static Setting<Integer> number(String key, int byDefault, int min, int max, String description) {
        return of(key, Integer.toString(byDefault), description, text -> (int) Text.wholeNumber(text, min, max));
    }

    public static Setting<Duration> duration(String key, String byDefault, String min, String max, String description) {
        return of(key, byDefault, description, bounded(Durations::parse, min, max));
    }

    /** A number of bytes. */
    public static Setting<Long> size(String key, String byDefault, String min, String max, String description) {
        return of(key, byDefault, description, bounded(Sizes::parse, min, max));
    }

    public static Setting<List<IpPrefix>> prefixes(String key, String byDefault, String description) {
        return of(
                key,
                byDefault,
                description,
                text -> Text.items(text).stream().map(IpPrefix::parse).toList());
    }

    private static <T extends Comparable<T>> Function<String, T> bounded(
            Function<String, T> parser, String min, String max) {
        return text -> {
            T value = parser.apply(text);
            if (value.compareTo(parser.apply(min)) < 0 || value.compareTo(parser.apply(max)) > 0) {
                throw new InvalidInputException(Text.quoted(text) + " is not from " + min + " to " + max);
            }
            return value;
        };
    }
}
