package io.pathdelay.testkit.wire;

import static io.pathdelay.testkit.wire.Wire.join;
import static io.pathdelay.testkit.wire.Wire.number;

import java.util.ArrayList;
import java.util.List;

/** Builds an IPv6 packet with a pre-allocated IOAM trace of ids, interfaces and times. It is UDP unless changed. */
public final class TracedPacket {
    private static final int ENTRY_WORDS = 4;
    private static final int TRACE_TYPE = 0xf00000;
    private static final int OVERFLOW = 0x0400;

    private final List<byte[]> newestFirst = new ArrayList<>();
    private int namespace = 123;
    private int hopLimit = 64;
    private int flags;
    private int protocol = 17;
    private byte[] payload = Packets.udp(40_000, 5001, new byte[4]);

    /** Node n enters its interfaces as 10n + 1 and 10n + 2. */
    public TracedPacket node(int id, long seconds, long fraction) {
        newestFirst.add(
                0,
                join(
                        number(hopLimit--, 1),
                        number(id, 3),
                        number(10L * id + 1, 2),
                        number(10L * id + 2, 2),
                        number(seconds, 4),
                        number(fraction, 4)));
        return this;
    }

    /** A node that forwards the packet and writes nothing. */
    public TracedPacket silentNode() {
        hopLimit--;
        return this;
    }

    public TracedPacket overflowed() {
        flags |= OVERFLOW;
        return this;
    }

    public TracedPacket namespace(int id) {
        namespace = id;
        return this;
    }

    public TracedPacket sourcePort(int port) {
        return carrying(17, Packets.udp(port, 5001, new byte[4]));
    }

    public TracedPacket carrying(int nextHeader, byte[] content) {
        protocol = nextHeader;
        payload = content;
        return this;
    }

    /** The IOAM option starts at byte 44, and has two free words. */
    public byte[] bytes() {
        byte[] trace = join(
                number(0, 2),
                number(namespace, 2),
                number(ENTRY_WORDS << 11 | flags | 2, 2),
                number((long) TRACE_TYPE << 8, 4),
                new byte[8],
                join(newestFirst.toArray(byte[][]::new)));
        byte[] options = join(number(0x0100, 2), number(0x31, 1), number(trace.length, 1), trace);
        byte[] header = join(number(protocol, 1), number((options.length + 2) / 8 - 1L, 1), options);
        return Packets.ipv6("2001:db8::1", 0, join(header, payload));
    }
}
