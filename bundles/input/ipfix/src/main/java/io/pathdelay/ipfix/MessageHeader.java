package io.pathdelay.ipfix;

import io.pathdelay.dictionary.Bytes;

/** The first 16 bytes of a message: version (2), length (2), export time (4), sequence number (4), domain (4). */
public record MessageHeader(int length, long exportMillis, long sequenceNumber, long domain) {
    public static final int BYTES = 16;
    public static final int VERSION = 10;
    public static final int NETFLOW_9_VERSION = 9;
    public static final int MAX_MESSAGE_BYTES = 0xffff;

    /** Whether the bytes begin as IPFIX does. */
    public static boolean hasVersion(byte[] data, int at, int available) {
        return available >= 2 && Bytes.u16(data, at) == VERSION;
    }

    public static long exportMillis(byte[] data, int at) {
        return Bytes.u32(data, at + 4) * 1000;
    }

    static MessageHeader read(byte[] data, int at, int available) throws MalformedException {
        if (available < BYTES) {
            throw new MalformedException("it has " + available + " bytes, less than a header");
        }
        if (!hasVersion(data, at, available)) {
            throw new MalformedException("its version is " + Bytes.u16(data, at) + ", not 10");
        }
        int length = Bytes.u16(data, at + 2);
        if (length < BYTES || length > available) {
            throw new MalformedException("its header says " + length + " bytes, but " + available + " came");
        }
        return new MessageHeader(length, exportMillis(data, at), Bytes.u32(data, at + 8), Bytes.u32(data, at + 12));
    }
}
