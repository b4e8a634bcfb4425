package io.pathdelay.core.names;

import io.pathdelay.core.model.Dimension;

/**
 * A name for some traffic.
 *
 * @param dimension one of {@link Customers#DIMENSIONS}; a prefix is given as {@code destination}, and names sources too
 * @param value as a filter takes it, like {@code 64500:100} or {@code 192.0.2.0/24}
 */
public record Customer(String name, Dimension dimension, String value) {
    /** Like {@code community=64500:100}. */
    public String filter() {
        return dimension.key() + "=" + (value.contains(",") ? '"' + value + '"' : value);
    }
}
