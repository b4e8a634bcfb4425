package io.pathdelay.dictionary;

/**
 * A field that a plan reads.
 *
 * @param index its place in the template
 * @param unitNanos for a delay, what 1 stands for
 */
record Slot(int index, ElementId id, DataType type, int minLength, int maxLength, int rank, long unitNanos) {
    static final Slot[] NONE = {};
}
