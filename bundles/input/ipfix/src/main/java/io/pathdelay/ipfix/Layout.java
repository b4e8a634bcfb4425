package io.pathdelay.ipfix;

import io.pathdelay.dictionary.Bytes;
import io.pathdelay.dictionary.Field;
import java.util.List;

/** The fields of a template, and where they lie in a record. Immutable. */
final class Layout {
    /** What a template costs beside its fields, in fields. */
    static final int OVERHEAD_FIELDS = 16;

    static final int DOES_NOT_FIT = -1;

    private static final int LONG_LENGTH = 255;

    final List<Field> fields;
    final boolean options;

    /** The shortest record, counting one byte for each field of variable length. Fewer bytes are padding. */
    final int minLength;

    final boolean fixed;

    /** For a fixed layout, each field's offset in the record. */
    final int[] offsets;

    final int[] lengths;

    Layout(List<Field> fields, boolean options) {
        this.fields = List.copyOf(fields);
        this.options = options;
        lengths = fields.stream().mapToInt(Field::length).toArray();
        offsets = new int[lengths.length];
        int shortest = 0;
        for (int i = 0; i < lengths.length; i++) {
            offsets[i] = shortest;
            shortest += lengths[i] == Field.VARIABLE_LENGTH ? 1 : lengths[i];
        }
        minLength = shortest;
        fixed = fields.stream().noneMatch(Field::hasVariableLength);
    }

    /** A field of no length carries nothing, and many of them would make a few bytes of data cost a lot of work. */
    boolean isUsable() {
        return minLength > 0
                && minLength <= MessageHeader.MAX_MESSAGE_BYTES - MessageHeader.BYTES
                && fields.size() <= Math.min(Limits.MAX_FIELDS_PER_TEMPLATE, minLength + OVERHEAD_FIELDS);
    }

    int weight() {
        return fields.size() + OVERHEAD_FIELDS;
    }

    boolean sameAs(Layout other) {
        return options == other.options && fields.equals(other.fields);
    }

    /** Fills in where each field of the record at {@code at} lies. Returns the record's end, or {@link #DOES_NOT_FIT}. */
    int locate(byte[] data, int at, int end, int[] foundOffsets, int[] foundLengths) {
        int next = at;
        for (int i = 0; i < lengths.length; i++) {
            int length = lengths[i];
            if (length == Field.VARIABLE_LENGTH) {
                if (next >= end) {
                    return DOES_NOT_FIT;
                }
                length = Bytes.u8(data, next++);
                if (length == LONG_LENGTH) {
                    if (next + 2 > end) {
                        return DOES_NOT_FIT;
                    }
                    length = Bytes.u16(data, next);
                    next += 2;
                }
            }
            foundOffsets[i] = next;
            foundLengths[i] = length;
            next += length;
        }
        return next > end ? DOES_NOT_FIT : next;
    }
}
