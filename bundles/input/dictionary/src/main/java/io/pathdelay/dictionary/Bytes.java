package io.pathdelay.dictionary;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Reads numbers in network order. */
public final class Bytes {
    private static final VarHandle SHORTS = MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.BIG_ENDIAN);
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private Bytes() {}

    public static int u8(byte[] data, int at) {
        return data[at] & 0xff;
    }

    public static int u16(byte[] data, int at) {
        return (short) SHORTS.get(data, at) & 0xffff;
    }

    public static long u32(byte[] data, int at) {
        return Integer.toUnsignedLong((int) INTS.get(data, at));
    }

    /** Negative from 2^63. */
    public static long u64(byte[] data, int at) {
        return (long) LONGS.get(data, at);
    }

    /** A number of any length up to 8 bytes (RFC 7011, 6.2). */
    public static long unsigned(byte[] data, int at, int length) {
        if (length == 4) {
            return u32(data, at);
        }
        if (length == 8) {
            return u64(data, at);
        }
        long value = 0;
        for (int i = 0; i < length; i++) {
            value = (value << 8) | u8(data, at + i);
        }
        return value;
    }
}
