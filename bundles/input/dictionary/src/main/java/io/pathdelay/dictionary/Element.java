package io.pathdelay.dictionary;

import org.jspecify.annotations.Nullable;

/**
 * An information element that the dictionary knows. Others are stepped over by their length.
 *
 * @param role what the plugin uses it for, like {@code egressInterface}; null for a delay element, which profiles map
 * @param metric the registered performance metric that it carries
 * @param origin the file or bundle that defined it
 */
public record Element(
        ElementId id,
        String name,
        DataType type,
        @Nullable String role,
        @Nullable Metric metric,
        String origin) {
    /** An entry of IANA's Performance Metrics Registry. */
    public record Metric(int id, String name) {}
}
