package io.pathdelay.flowmessage;

import io.pathdelay.core.model.IpAddress;
import org.jspecify.annotations.Nullable;

/** The shapes that one thread has met. A few share each slot, and the oldest of them gives way. */
final class Shapes {
    private static final int SLOTS = 128;
    private static final int WAYS = 8;

    private final Vocabulary vocabulary;
    private final @Nullable Shape[] shapes = new Shape[SLOTS * WAYS];

    Shapes(Vocabulary vocabulary) {
        this.vocabulary = vocabulary;
    }

    Vocabulary vocabulary() {
        return vocabulary;
    }

    Shape of(FlowMessage message, IpAddress exporter) {
        int first = (Shape.hash(message, exporter) & (SLOTS - 1)) * WAYS;
        for (int i = first; i < first + WAYS; i++) {
            Shape shape = shapes[i];
            if (shape != null && shape.matches(message, exporter)) {
                return shape;
            }
        }
        Shape shape = new Shape(message, exporter, vocabulary);
        System.arraycopy(shapes, first, shapes, first + 1, WAYS - 1);
        shapes[first] = shape;
        return shape;
    }
}
