package io.pathdelay.core.view;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.text.Text;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One JSON object in the making. Fields keep their order, and an absent value is there as null. */
public final class Tree {
    private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

    /** Takes numbers, booleans, maps, collections, trees and enums; anything else goes in as its text. */
    public Tree put(String name, @Nullable Object value) {
        fields.put(name, plain(value));
        return this;
    }

    public Tree putAll(Tree other) {
        fields.putAll(other.fields);
        return this;
    }

    public Map<String, @Nullable Object> toMap() {
        return Collections.unmodifiableMap(fields);
    }

    private static @Nullable Object plain(@Nullable Object value) {
        if (value instanceof Tree tree) {
            return tree.toMap();
        }
        if (value instanceof Map<?, ?> map) {
            Tree tree = new Tree();
            map.forEach((key, entry) -> tree.put(String.valueOf(plain(key)), entry));
            return tree.toMap();
        }
        if (value instanceof Collection<?> items) {
            return items.stream().map(Tree::plain).toList();
        }
        if (value instanceof BigDecimal decimal) {
            // Stripping alone would turn 1000 into 1E+3.
            BigDecimal shortest = decimal.stripTrailingZeros();
            return shortest.setScale(Math.max(0, shortest.scale()));
        }
        if (value instanceof Enum<?> constant) {
            return constant instanceof Dimension dimension ? dimension.key() : Text.camelCase(constant);
        }
        return value == null || value instanceof Number || value instanceof Boolean ? value : value.toString();
    }
}
