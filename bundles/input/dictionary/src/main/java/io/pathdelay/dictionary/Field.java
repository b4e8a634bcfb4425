package io.pathdelay.dictionary;

/** One field of a template. */
public record Field(ElementId id, int length) {
    public static final int VARIABLE_LENGTH = 0xffff;

    public boolean hasVariableLength() {
        return length == VARIABLE_LENGTH;
    }

    @Override
    public String toString() {
        return id + "/" + (hasVariableLength() ? "v" : Integer.toString(length));
    }
}
