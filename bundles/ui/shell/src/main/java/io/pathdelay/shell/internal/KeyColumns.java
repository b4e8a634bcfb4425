package io.pathdelay.shell.internal;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.view.Labels;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns for some dimensions. A table for people has name and value in one cell; CSV keeps them apart. */
record KeyColumns(List<Dimension> dimensions, Labels labels) {
    String[] headers() {
        return dimensions.stream().map(Dimension::key).toArray(String[]::new);
    }

    @Nullable
    Object[] cells(Map<Dimension, ?> values) {
        Map<Dimension, String> names = labels.of(values);
        return dimensions.stream()
                .<@Nullable Object>map(dimension -> names.containsKey(dimension)
                        ? names.get(dimension) + " (" + values.get(dimension) + ")"
                        : values.get(dimension))
                .toArray();
    }

    String[] csvHeaders() {
        return dimensions.stream()
                .flatMap(dimension -> labels.canName(dimension)
                        ? Stream.of(dimension.key(), dimension.key() + "Name")
                        : Stream.of(dimension.key()))
                .toArray(String[]::new);
    }

    @Nullable
    Object[] csvCells(Map<Dimension, ?> values) {
        Map<Dimension, String> names = labels.of(values);
        List<@Nullable Object> cells = new ArrayList<>();
        for (Dimension dimension : dimensions) {
            cells.add(values.get(dimension));
            if (labels.canName(dimension)) {
                cells.add(names.get(dimension));
            }
        }
        return cells.toArray();
    }
}
