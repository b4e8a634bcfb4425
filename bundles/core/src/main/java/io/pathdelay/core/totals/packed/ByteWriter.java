package io.pathdelay.core.totals.packed;

import io.pathdelay.core.model.IpAddress;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A growing buffer for the values that blocks are made of. {@link ByteReader} reads them back. */
final class ByteWriter {
    // The two lowest bits of a figure say how to read the rest.
    static final int WHOLE = 0;
    static final int THOUSANDS = 1;
    static final int NEGATIVE_WHOLE = 2;
    static final int RAW_DOUBLE = 3;

    private static final long LARGEST_WHOLE = 1L << 60;
    private static final int LONGEST_VARINT = 10;

    private byte[] bytes = new byte[64];
    private int length;

    int length() {
        return length;
    }

    /** The buffer itself, valid up to {@link #length} and until the next write. */
    byte[] array() {
        return bytes;
    }

    byte[] toArray() {
        return Arrays.copyOf(bytes, length);
    }

    void clear() {
        length = 0;
    }

    /** Seven bits a byte, lowest first. */
    void varint(long value) {
        reserve(LONGEST_VARINT);
        long rest = value;
        while ((rest & ~0x7fL) != 0) {
            bytes[length++] = (byte) (rest | 0x80);
            rest >>>= 7;
        }
        bytes[length++] = (byte) rest;
    }

    /** Keeps every bit. Most figures are whole numbers, and delays in nanoseconds are mostly whole microseconds. */
    void figure(double value) {
        long whole = (long) value;
        if ((double) whole != value || whole >= LARGEST_WHOLE || whole <= -LARGEST_WHOLE) {
            varint(RAW_DOUBLE);
            fixed(Double.doubleToLongBits(value), Long.BYTES);
        } else if (whole < 0) {
            varint(-whole << 2 | NEGATIVE_WHOLE);
        } else if (whole % 1000 == 0) {
            varint((whole / 1000) << 2 | THOUSANDS);
        } else {
            varint(whole << 2 | WHOLE);
        }
    }

    /** Its length, which is 0, 4 or 16, and then its bytes. */
    void address(@Nullable IpAddress address) {
        if (address == null) {
            varint(0);
        } else if (address.isIpv4()) {
            varint(Integer.BYTES);
            fixed(address.low(), Integer.BYTES);
        } else {
            varint(2 * Long.BYTES);
            fixed(address.high(), Long.BYTES);
            fixed(address.low(), Long.BYTES);
        }
    }

    /** Its length, and a varint for each UTF-16 unit. */
    void text(String text) {
        varint(text.length());
        for (int i = 0; i < text.length(); i++) {
            varint(text.charAt(i));
        }
    }

    void raw(byte[] source, int from, int to) {
        reserve(to - from);
        System.arraycopy(source, from, bytes, length, to - from);
        length += to - from;
    }

    /** Its length, and then the bytes. */
    void section(byte[] source, int from, int to) {
        varint(to - from);
        raw(source, from, to);
    }

    private void fixed(long value, int size) {
        reserve(size);
        for (int shift = Byte.SIZE * (size - 1); shift >= 0; shift -= Byte.SIZE) {
            bytes[length++] = (byte) (value >>> shift);
        }
    }

    private void reserve(int more) {
        if (length + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(length + more, 2 * bytes.length));
        }
    }
}
