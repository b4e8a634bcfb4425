package io.pathdelay.ipfix.reader;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads the classic pcap format, in either byte order and with microsecond or nanosecond times. */
final class PcapFile {
    private static final int MICROS_MAGIC = 0xa1b2c3d4;
    private static final int NANOS_MAGIC = 0xa1b23c4d;
    private static final int HEADER_BYTES = 24;
    private static final int PACKET_HEADER_BYTES = 16;

    private PcapFile() {}

    static boolean startsWith(int magic) {
        return isMagic(magic) || isMagic(Integer.reverseBytes(magic));
    }

    static void read(FileInput in, FrameHandler frames) throws IOException, DamageException {
        ByteBuffer header = in.read(HEADER_BYTES, "the file's header");
        if (!isMagic(header.getInt(0))) {
            in.order(ByteOrder.LITTLE_ENDIAN);
        }
        int magic = header.getInt(0);
        int version = header.getInt(4);
        long fractionsPerMilli = magic == NANOS_MAGIC ? 1_000_000 : 1000;
        int linkType = header.getInt(20) & 0xffff;
        for (ByteBuffer packet; (packet = in.tryRead(PACKET_HEADER_BYTES, "a packet's header")) != null; ) {
            if (packet.getInt(0) == magic && packet.getInt(4) == version) {
                // Rotated files that were joined with cat each keep their header.
                linkType = in.read(HEADER_BYTES - PACKET_HEADER_BYTES, "a file's header")
                                .getInt(4)
                        & 0xffff;
                continue;
            }
            long millis = Integer.toUnsignedLong(packet.getInt(0)) * 1000
                    + Integer.toUnsignedLong(packet.getInt(4)) / fractionsPerMilli;
            int length = packet.getInt(8);
            in.read(length, "a packet");
            frames.frame(linkType, in.bytes(), 0, length, millis);
        }
    }

    private static boolean isMagic(int magic) {
        return magic == MICROS_MAGIC || magic == NANOS_MAGIC;
    }
}
