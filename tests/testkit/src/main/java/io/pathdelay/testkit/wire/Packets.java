package io.pathdelay.testkit.wire;

import static io.pathdelay.testkit.wire.Wire.hex;
import static io.pathdelay.testkit.wire.Wire.join;
import static io.pathdelay.testkit.wire.Wire.number;

import io.pathdelay.core.model.IpAddress;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;

/** Packets and capture files as bytes. Checksums are left 0. */
public final class Packets {
    public static final int ETHERNET = 1;
    public static final long CAPTURE_SECONDS = 1_775_131_200L;

    private Packets() {}

    public static byte[] udp(int sourcePort, int destinationPort, byte[] payload) {
        return join(
                number(sourcePort, 2),
                number(destinationPort, 2),
                number(payload.length + 8L, 2),
                new byte[2],
                payload);
    }

    /** {@code fragment} is the header's word of flags and offset. */
    public static byte[] ipv4(String source, int id, int fragment, byte[] udp) {
        return join(
                hex("4500"),
                number(udp.length + 20L, 2),
                number(id, 2),
                number(fragment, 2),
                hex("40 11 0000"),
                IpAddress.parse(source).toBytes(),
                hex("7f000001"),
                udp);
    }

    /** A whole packet of any protocol. */
    public static byte[] ipv4Packet(String source, String destination, int protocol, byte[] payload) {
        byte[] packet = ipv4(source, 1, 0, payload);
        packet[9] = (byte) protocol;
        System.arraycopy(IpAddress.parse(destination).toBytes(), 0, packet, 16, 4);
        return packet;
    }

    public static byte[] tcp(int sourcePort, int destinationPort, long sequence, boolean syn, byte[] payload) {
        return join(
                number(sourcePort, 2),
                number(destinationPort, 2),
                number(sequence, 4),
                new byte[4],
                hex(syn ? "5002" : "5018"),
                new byte[6],
                payload);
    }

    public static byte[] ipv6(String source, int nextHeader, byte[] payload) {
        return join(
                hex("60000000"),
                number(payload.length, 2),
                number(nextHeader, 1),
                hex("40"),
                IpAddress.parse(source).toBytes(),
                number(1, 16),
                payload);
    }

    /** {@code types} is the EtherType, after any tags, in hex. */
    public static byte[] ethernet(String types, byte[] packet) {
        return join(new byte[12], hex(types), packet);
    }

    /** The usual frame: IPv4, from port 40000 to 4739. */
    public static byte[] frame(String source, byte[] message) {
        return ethernet("0800", ipv4(source, 1, 0, udp(40_000, 4739, message)));
    }

    public static byte[] pcap(byte[]... frames) {
        return pcap(ByteOrder.LITTLE_ENDIAN, 0xa1b2c3d4, ETHERNET, frames);
    }

    public static byte[] pcap(ByteOrder order, int magic, int linkType, byte[]... frames) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(ByteBuffer.allocate(24)
                .order(order)
                .putInt(magic)
                .putShort((short) 2)
                .putShort((short) 4)
                .putLong(0)
                .putInt(65_535)
                .putInt(linkType)
                .array());
        for (byte[] frame : frames) {
            out.writeBytes(join(words(order, (int) CAPTURE_SECONDS, 0, frame.length, frame.length), frame));
        }
        return out.toByteArray();
    }

    /** A capture whose packets were all taken so many seconds after {@link #CAPTURE_SECONDS}. */
    public static byte[] pcapAt(int seconds, byte[]... frames) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(pcap());
        for (byte[] frame : frames) {
            int time = (int) CAPTURE_SECONDS + seconds;
            out.writeBytes(join(words(ByteOrder.LITTLE_ENDIAN, time, 0, frame.length, frame.length), frame));
        }
        return out.toByteArray();
    }

    /** One section with one interface, and a block of statistics at its end. */
    public static byte[] pcapng(ByteOrder order, int linkType, byte[]... frames) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        byte[] version = ByteBuffer.allocate(4).order(order).putShort((short) 1).array();
        out.writeBytes(block(order, 0x0a0d0d0a, join(words(order, 0x1a2b3c4d), version, words(order, -1, -1))));
        out.writeBytes(block(
                order,
                1,
                ByteBuffer.allocate(8).order(order).putShort((short) linkType).array()));
        long micros = CAPTURE_SECONDS * 1_000_000;
        for (byte[] frame : frames) {
            out.writeBytes(block(
                    order,
                    6,
                    join(words(order, 0, (int) (micros >> 32), (int) micros, frame.length, frame.length), frame)));
        }
        out.writeBytes(block(order, 5, new byte[12]));
        return out.toByteArray();
    }

    public static byte[] gzip(byte[] content) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }

    private static byte[] block(ByteOrder order, int type, byte[] body) {
        byte[] padded = Arrays.copyOf(body, (body.length + 3) & ~3);
        return join(words(order, type, padded.length + 12), padded, words(order, padded.length + 12));
    }

    private static byte[] words(ByteOrder order, int... words) {
        ByteBuffer buffer = ByteBuffer.allocate(4 * words.length).order(order);
        IntStream.of(words).forEach(buffer::putInt);
        return buffer.array();
    }
}
