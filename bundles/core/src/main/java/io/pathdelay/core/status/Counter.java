package io.pathdelay.core.status;

import java.util.Optional;
import java.util.stream.Stream;

/**
 * Something that is counted.
 *
 * @param name its key in {@code status}, like {@code malformedMessages}
 * @param description what it counts and, for a problem, what to do; written for an operator
 * @param problem whether each count is something discarded or otherwise amiss
 */
public record Counter(String name, String description, boolean problem) {
    public static Counter of(String name, String description) {
        return new Counter(name, description, false);
    }

    public static Counter problem(String name, String description) {
        return new Counter(name, description, true);
    }

    /** What is counted: the description up to its first semicolon. */
    public String cause() {
        return description.split("; ", 2)[0];
    }

    /** What to do about it: the rest of the description. */
    public Optional<String> advice() {
        return Stream.of(description.split("; ", 2)).skip(1).findFirst();
    }
}
