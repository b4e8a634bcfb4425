package io.pathdelay.core.internal;

import io.pathdelay.core.text.Text;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Values from outside the files, under the names that Karaf gives them. Containers set them so. */
record Overrides(Function<String, @Nullable String> environment, Function<String, @Nullable String> systemProperties) {
    record Value(String text, String origin) {}

    /** As in Karaf, {@code IO_PATHDELAY_CORE_QUEUE_RECORDS} wins over {@code -Dio.pathdelay.core.queue.records}. */
    Optional<Value> find(String pid, String key) {
        String property = pid + "." + key;
        String variable = property.toUpperCase(Locale.ROOT).replaceAll("[.~-]", "_");
        return Optional.ofNullable(environment.apply(variable))
                .map(text -> new Value(Text.trim(text), "the environment variable " + variable))
                .or(() -> Optional.ofNullable(systemProperties.apply(property))
                        .map(text -> new Value(Text.trim(text), "the system property " + property)));
    }
}
