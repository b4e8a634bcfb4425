package io.pathdelay.dictionary;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.text.Durations;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * How one kind of exporter sends delay.
 *
 * @param delayElements the elements for each statistic, the preferred one first
 * @param otherElements elements that mean something else here than in the registry, by the key of their dimension
 * @param requires fields that a template must have; one of variable length stands for any length
 * @param excludes elements that it must not have
 * @param origin the file or bundle that defined it
 */
public record Profile(
        String name,
        String description,
        Map<Statistic, List<DelayElement>> delayElements,
        Map<Dimension, ElementId> otherElements,
        List<Field> requires,
        List<ElementId> excludes,
        Set<Quirk> quirks,
        String origin) {
    public enum Statistic {
        MEAN,
        MIN,
        MAX,
        SUM
    }

    /** An element with its greatest length in bytes and its unit. */
    public record DelayElement(ElementId id, int maxLength, long unitNanos) {
        @Override
        public String toString() {
            return id + " " + Durations.format(Duration.ofNanos(unitNanos)).replaceFirst("^1(?=\\D)", "");
        }
    }

    public enum Quirk {
        /** If every delay field is 0, nothing was measured. */
        ALL_ZERO_IS_UNMEASURED,
        /** A minimum of 0 beside a higher maximum is a start value, not a measurement. */
        ZERO_MIN_IS_ABSENT,
        /** The exporter counts in signed 32-bit nanoseconds, so 2^31 ns or more is a negative delay. */
        SIGNED_NANOSECONDS,
        /** Template ids count through 0 to 255. Such a template holds for its own message. */
        LOW_TEMPLATE_IDS
    }

    /** Whether a template with these fields is one of this profile's. */
    public boolean fits(List<Field> fields) {
        return fields.stream().anyMatch(field -> carriesDelay(field.id()))
                && fields.stream().noneMatch(field -> excludes.contains(field.id()))
                && requires.stream()
                        .allMatch(required -> fields.stream()
                                .anyMatch(field -> field.id().equals(required.id())
                                        && (required.hasVariableLength() || field.equals(required))));
    }

    public boolean carriesDelay(ElementId id) {
        for (List<DelayElement> elements : delayElements.values()) {
            for (DelayElement element : elements) {
                if (element.id().equals(id)) {
                    return true;
                }
            }
        }
        return false;
    }
}
