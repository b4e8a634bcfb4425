package io.pathdelay.flowmessage;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/**
 * Steps through the fields of a protobuf message. protobuf-java allocates for every message and every nested value;
 * this runs on OpenNMS's threads for every flow, and allocates nothing.
 */
public final class ProtoCursor {
    private static final int VARINT = 0;
    private static final int FIXED_64 = 1;
    private static final int BYTES = 2;
    private static final int FIXED_32 = 5;
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private byte[] data = {};
    private int at;
    private int end;
    private int field;
    private long number;
    private int from;

    /** The bytes are not a protobuf message. */
    public static final class BrokenException extends RuntimeException {
        BrokenException() {
            super("not a valid protobuf message", null, false, false);
        }
    }

    public ProtoCursor open(byte[] message, int start, int limit) {
        data = message;
        at = start;
        from = start;
        end = limit;
        number = 0;
        return this;
    }

    /** Moves to the next field; false at the end. */
    public boolean next() {
        if (at >= end) {
            return false;
        }
        long tag = varint();
        field = (int) (tag >>> 3);
        switch ((int) tag & 7) {
            case VARINT -> {
                number = varint();
                from = at;
            }
            case BYTES -> skip(varint());
            case FIXED_64 -> {
                skip(Long.BYTES);
                number = (long) LONGS.get(data, from);
            }
            case FIXED_32 -> skip(Integer.BYTES);
            default -> throw new BrokenException();
        }
        return true;
    }

    /** Goes into the current field, a message, and on to its field 1. Where that is left out, it reads as 0 or empty. */
    public ProtoCursor unwrap() {
        // The usual wrapper holds field 1 and nothing else: a few bytes, or a number.
        if (at - from >= 2 && data[from] == (1 << 3 | BYTES) && data[from + 1] == at - from - 2) {
            end = at;
            from += 2;
            number = 0;
            field = 1;
            return this;
        }
        if (at - from >= 2 && data[from] == (1 << 3 | VARINT)) {
            end = at;
            at = from + 1;
            number = varint();
            from = at;
            field = 1;
            return this;
        }
        open(data, from, at);
        while (next()) {
            if (field == 1) {
                return this;
            }
        }
        return open(data, at, at);
    }

    /** The number of the field at that place, if it is bytes with a tag and a length of one byte each; else 0. */
    static int shortField(byte[] message, int place, int limit) {
        return limit - place >= 2 && (message[place] & 0x87) == BYTES && message[place + 1] >= 0
                ? message[place] >> 3
                : 0;
    }

    /** Stands on the same field as another cursor, which can then move on. */
    public ProtoCursor copy(ProtoCursor other) {
        return standOn(other.data, other.from, other.at);
    }

    /** Stands on a field whose bytes are known. */
    public ProtoCursor standOn(byte[] message, int start, int limit) {
        open(message, start, limit);
        at = limit;
        return this;
    }

    public int field() {
        return field;
    }

    /** The value of a varint, or the bits of a double. */
    public long number() {
        return number;
    }

    /** Where the bytes of a string or a nested message start. */
    public int from() {
        return from;
    }

    public int to() {
        return at;
    }

    public int length() {
        return at - from;
    }

    public String text() {
        return new String(data, from, length(), StandardCharsets.UTF_8);
    }

    private void skip(long length) {
        if (length < 0 || length > end - at) {
            throw new BrokenException();
        }
        number = 0;
        from = at;
        at += (int) length;
    }

    /** Nearly all tags and lengths are one byte. */
    private long varint() {
        return at < end && data[at] >= 0 ? data[at++] : longVarint();
    }

    private long longVarint() {
        long value = 0;
        int place = at;
        for (int shift = 0; shift < Long.SIZE && place < end; shift += 7) {
            byte next = data[place++];
            value |= (long) (next & 0x7f) << shift;
            if (next >= 0) {
                at = place;
                return value;
            }
        }
        throw new BrokenException();
    }
}
