package io.pathdelay.core.status;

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
}
