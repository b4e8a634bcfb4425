package io.pathdelay.core.config;

import io.pathdelay.core.InvalidInputException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A valid value for each setting of one part. Immutable. */
public final class Settings {
    public static final Settings DEFAULTS = new Settings(Map.of(), Set.of());

    private static final Pattern VARIABLE = Pattern.compile("\\$\\{(env:)?([\\w.-]+)(?::-([^}]*))?}");

    private final Map<String, String> texts;
    private final Set<String> unknown;

    private Settings(Map<String, String> texts, Set<String> unknown) {
        this.texts = Map.copyOf(texts);
        this.unknown = Set.copyOf(unknown);
    }

    /** Parses the value. Call this when settings are applied, not on a hot path. */
    public <T> T get(Setting<T> setting) {
        return setting.parser().apply(expand(text(setting)));
    }

    /** The value as it was written, or the default. */
    public String text(Setting<?> setting) {
        return texts.getOrDefault(setting.key(), setting.defaultText());
    }

    /**
     * Whether the default stands in for a value that could not be read at the start. The operator may have meant
     * something else, so nothing that cannot be undone, like deleting by age, may rest on it.
     */
    public boolean isStandIn(Setting<?> setting) {
        return unknown.contains(setting.key());
    }

    /** With another value, or for null with the default. Throws {@link InvalidInputException} for a bad one. */
    public Settings with(Setting<?> setting, @Nullable String text) {
        Map<String, String> changedTexts = new HashMap<>(texts);
        changedTexts.compute(setting.key(), (key, old) -> text);
        Set<String> stillUnknown = new HashSet<>(unknown);
        stillUnknown.remove(setting.key());
        Settings changed = new Settings(changedTexts, stillUnknown);
        try {
            changed.get(setting);
        } catch (InvalidInputException e) {
            throw setting.secret()
                    ? new InvalidInputException(setting.key() + ": the value cannot be used")
                    : e.at(setting.key());
        }
        return changed;
    }

    /** With the same value, which is no longer known to be what the operator wants. */
    public Settings asStandIn(Setting<?> setting) {
        Set<String> changed = new HashSet<>(unknown);
        changed.add(setting.key());
        return new Settings(texts, changed);
    }

    /** The defaults, where none of them is known to be what the operator wants. */
    public static Settings standIns(List<Setting<?>> settings) {
        return new Settings(Map.of(), settings.stream().map(Setting::key).collect(Collectors.toSet()));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Settings that && texts.equals(that.texts) && unknown.equals(that.unknown);
    }

    @Override
    public int hashCode() {
        return texts.hashCode();
    }

    /** Fills in {@code ${property}} and {@code ${env:NAME:-default}}, as Karaf does in its own files. */
    private static String expand(String text) {
        return VARIABLE.matcher(text).replaceAll(variable -> {
            String name = variable.group(2);
            String value = variable.group(1) == null ? System.getProperty(name) : System.getenv(name);
            if (value == null && variable.group(3) == null) {
                throw new InvalidInputException(variable.group() + " is not set");
            }
            return Matcher.quoteReplacement(value == null ? variable.group(3) : value);
        });
    }
}
