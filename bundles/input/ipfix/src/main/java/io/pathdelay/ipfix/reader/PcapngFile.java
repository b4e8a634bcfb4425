package io.pathdelay.ipfix.reader;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** Reads pcapng: any number of sections, each with its own byte order and interfaces. */
final class PcapngFile {
    static final int SECTION = 0x0a0d0d0a;

    private static final int BYTE_ORDER_MAGIC = 0x1a2b3c4d;
    private static final int INTERFACE = 1;
    private static final int OLD_PACKET = 2;
    private static final int SIMPLE_PACKET = 3;
    private static final int PACKET = 6;
    private static final int BLOCK_HEADER_BYTES = 8;
    private static final int TRAILER_BYTES = 4;
    private static final int PACKET_FIELDS_BYTES = 20;
    private static final int TIME_RESOLUTION_OPTION = 9;
    private static final int MAX_INTERFACES = 65_536;

    private final FileInput in;
    private final FrameHandler frames;
    private final List<Link> links = new ArrayList<>();
    private long lastMillis;

    private record Link(int type, double ticksPerMilli) {}

    PcapngFile(FileInput in, FrameHandler frames) {
        this.in = in;
        this.frames = frames;
    }

    void read() throws IOException, DamageException {
        for (ByteBuffer header; (header = in.tryRead(BLOCK_HEADER_BYTES, "a block's header")) != null; ) {
            int type = header.getInt(0);
            int length = header.getInt(4);
            switch (type) {
                case SECTION -> startSection(length);
                case INTERFACE -> addLink(body(length, 8));
                case PACKET, OLD_PACKET -> packet(type, body(length, PACKET_FIELDS_BYTES));
                case SIMPLE_PACKET -> simplePacket(body(length, 4));
                default -> in.skip(rest(length, 0), "a block");
            }
        }
    }

    private void startSection(int lengthInOldOrder) throws IOException, DamageException {
        int magic = in.read(4, "a section's header").getInt(0);
        boolean swapped = magic != BYTE_ORDER_MAGIC;
        if (swapped && Integer.reverseBytes(magic) != BYTE_ORDER_MAGIC) {
            throw in.damaged("a section has no byte-order mark");
        }
        if (swapped) {
            in.order(in.order().equals(ByteOrder.BIG_ENDIAN) ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        }
        in.skip(
                rest(swapped ? Integer.reverseBytes(lengthInOldOrder) : lengthInOldOrder, 4) - 4L,
                "a section's header");
        links.clear();
    }

    private void addLink(ByteBuffer body) throws DamageException {
        if (links.size() >= MAX_INTERFACES) {
            throw in.damaged("a section has more than " + MAX_INTERFACES + " interfaces");
        }
        double ticksPerSecond = 1e6;
        for (int at = 8; at + 4 < body.limit(); at += 4 + ((Short.toUnsignedInt(body.getShort(at + 2)) + 3) & ~3)) {
            if (body.getShort(at) == TIME_RESOLUTION_OPTION) {
                byte resolution = body.get(at + 4);
                ticksPerSecond = Math.pow(resolution < 0 ? 2 : 10, resolution & 0x7f);
            }
        }
        links.add(new Link(Short.toUnsignedInt(body.getShort(0)), ticksPerSecond / 1000));
    }

    private void packet(int type, ByteBuffer body) throws IOException, DamageException {
        Link link = link(type == PACKET ? body.getInt(0) : Short.toUnsignedInt(body.getShort(0)));
        long ticks = ((long) body.getInt(4) << 32) | Integer.toUnsignedLong(body.getInt(8));
        int length = body.getInt(12);
        if (length < 0 || length > body.limit() - PACKET_FIELDS_BYTES) {
            throw in.damaged("a packet is longer than its block");
        }
        lastMillis = Math.max(0, (long) ((double) ticks / link.ticksPerMilli()));
        frames.frame(link.type(), in.bytes(), PACKET_FIELDS_BYTES, length, lastMillis);
    }

    private void simplePacket(ByteBuffer body) throws IOException, DamageException {
        int length = (int) Math.min(Integer.toUnsignedLong(body.getInt(0)), body.limit() - 4L);
        frames.frame(link(0).type(), in.bytes(), 4, length, lastMillis);
    }

    private Link link(int index) throws DamageException {
        if (index < 0 || index >= links.size()) {
            throw in.damaged("a packet names an interface that the file has not described");
        }
        return links.get(index);
    }

    private ByteBuffer body(int blockLength, int fixedBytes) throws IOException, DamageException {
        int rest = rest(blockLength, fixedBytes);
        return in.read(rest, "a block").limit(rest - TRAILER_BYTES);
    }

    /** The bytes of a block that follow its header. */
    private int rest(int blockLength, int fixedBytes) throws DamageException {
        if (blockLength < BLOCK_HEADER_BYTES + fixedBytes + TRAILER_BYTES || blockLength % 4 != 0) {
            throw in.damaged("a block claims " + Integer.toUnsignedString(blockLength) + " bytes");
        }
        return blockLength - BLOCK_HEADER_BYTES;
    }
}
