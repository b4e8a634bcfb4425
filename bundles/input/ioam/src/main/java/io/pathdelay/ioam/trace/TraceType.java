package io.pathdelay.ioam.trace;

/** The 24 bits that say which fields each node writes, and so where each lies in an entry (RFC 9197, 4.4.1). */
record TraceType(int bits) {
    static final int NODE_ID = 0x800000;
    static final int INTERFACES = 0x400000;
    static final int SECONDS = 0x200000;
    static final int FRACTION = 0x100000;
    static final int WIDE_NODE_ID = 0x008000;
    static final int WIDE_INTERFACES = 0x004000;
    static final int SNAPSHOT = 0x000002;

    /** Each of these fields takes four bytes, and the wide ones four more. */
    private static final int FIXED_FIELDS = 0xfffffc;

    private static final int WIDE_FIELDS = 0x00e000;

    boolean has(int field) {
        return (bits & field) != 0;
    }

    boolean canGiveDelay() {
        return has(SECONDS) && has(FRACTION) && has(NODE_ID | WIDE_NODE_ID);
    }

    /** The fields of the higher bits come first. */
    int offsetOf(int field) {
        return bytesOf(bits & -(field << 1));
    }

    /** The size of an entry without its snapshot. */
    int fixedBytes() {
        return bytesOf(bits);
    }

    private static int bytesOf(int fields) {
        return 4 * (Integer.bitCount(fields & FIXED_FIELDS) + Integer.bitCount(fields & WIDE_FIELDS));
    }
}
