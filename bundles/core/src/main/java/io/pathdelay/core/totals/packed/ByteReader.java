package io.pathdelay.core.totals.packed;

import io.pathdelay.core.model.IpAddress;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link ByteWriter} wrote. Reading past the end throws {@link IndexOutOfBoundsException}. */
final class ByteReader {
    private final byte[] bytes;
    private final int end;
    private int position;

    ByteReader(byte[] bytes, int from, int to) {
        this.bytes = bytes;
        this.position = from;
        this.end = to;
    }

    byte[] array() {
        return bytes;
    }

    int position() {
        return position;
    }

    int end() {
        return end;
    }

    boolean hasMore() {
        return position < end;
    }

    long varint() {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = bytes[Objects.checkIndex(position++, end)];
            value |= (next & 0x7fL) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }

    double figure() {
        long coded = varint();
        long magnitude = coded >>> 2;
        return switch ((int) coded & 3) {
            case ByteWriter.WHOLE -> (double) magnitude;
            case ByteWriter.THOUSANDS -> (double) (magnitude * 1000);
            case ByteWriter.NEGATIVE_WHOLE -> (double) -magnitude;
            default -> Double.longBitsToDouble(fixed(Long.BYTES));
        };
    }

    @Nullable
    IpAddress address() {
        return switch (length()) {
            case 0 -> null;
            case Integer.BYTES -> IpAddress.ofIpv4((int) fixed(Integer.BYTES));
            default -> new IpAddress(fixed(Long.BYTES), fixed(Long.BYTES));
        };
    }

    String text() {
        char[] units = new char[length()];
        for (int i = 0; i < units.length; i++) {
            units[i] = (char) varint();
        }
        return new String(units);
    }

    /** A reader for the next section. This one goes on behind it. */
    ByteReader section() {
        int length = length();
        position += length;
        return new ByteReader(bytes, position - length, position);
    }

    /** A number of things that follow, each of at least one byte. */
    int length() {
        long length = varint();
        return (int) Objects.checkIndex(length, end - position + 1L);
    }

    private long fixed(int size) {
        long value = 0;
        for (int i = 0; i < size; i++) {
            value = value << Byte.SIZE | (bytes[Objects.checkIndex(position++, end)] & 0xff);
        }
        return value;
    }
}
