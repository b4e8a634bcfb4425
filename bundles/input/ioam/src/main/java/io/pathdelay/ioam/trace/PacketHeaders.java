package io.pathdelay.ioam.trace;

import static io.pathdelay.dictionary.Bytes.u16;
import static io.pathdelay.dictionary.Bytes.u8;
import static io.pathdelay.ioam.trace.PacketFlow.ABSENT;

import io.pathdelay.dictionary.packet.Encapsulation;
import io.pathdelay.dictionary.packet.IpHeader;
import io.pathdelay.dictionary.packet.Tunnels;

/**
 * Finds the outermost IPv6 header that has hop-by-hop options, and the flow that it carries. Tunnels outside that
 * header, such as a mirror's, are passed over. It is used again for each packet.
 */
public final class PacketHeaders {
    private static final int HOP_BY_HOP = 0;
    private static final int IPV6_BYTES = 40;

    private final IpHeader traced = new IpHeader();
    private IpHeader inner = new IpHeader();
    private IpHeader candidate = new IpHeader();
    private byte[] data = {};
    private int start;

    /** Returns whether the packet has such a header. Only then do the other methods apply. */
    public boolean read(byte[] packet, int from, int to) {
        data = packet;
        start = from;
        int end = to;
        for (int depth = 0; depth <= Tunnels.MAX_DEPTH && traced.read(data, start, end); depth++) {
            if (u8(data, start) >> 4 == 6 && u8(data, start + 6) == HOP_BY_HOP) {
                return true;
            }
            start = insideOf(traced);
            end = traced.end();
        }
        return false;
    }

    /** Where the hop-by-hop header starts. */
    public int hopByHop() {
        return start + IPV6_BYTES;
    }

    /** Where the packet's bytes end, without any padding. */
    public int end() {
        return traced.end();
    }

    /** The size of the whole packet, also if it was cut. */
    public int octets() {
        return IPV6_BYTES + u16(data, start + 4);
    }

    public PacketFlow flow() {
        IpHeader header = traced;
        int depth = 0;
        while (depth < Tunnels.MAX_DEPTH && candidate.read(data, insideOf(header), header.end())) {
            // A read that fails leaves its header in disorder, so the last good one is set aside.
            header = candidate;
            candidate = inner;
            inner = header;
            depth++;
        }
        int protocol = header.protocol();
        boolean hasPorts = (protocol == IpHeader.TCP || protocol == IpHeader.UDP || protocol == IpHeader.SCTP)
                && header.fragmentOffset() == 0
                && header.payload() + 4 <= header.end();
        return new PacketFlow(
                header.source(),
                header.destination(),
                depth > 0 ? traced.source() : null,
                depth > 0 ? traced.destination() : null,
                protocol,
                hasPorts ? u16(data, header.payload()) : ABSENT,
                hasPorts ? u16(data, header.payload() + 2) : ABSENT,
                header.dscp());
    }

    private int insideOf(IpHeader header) {
        return header.fragmentOffset() == 0
                ? Tunnels.innerHeader(header.protocol(), data, header.payload(), header.end())
                : Encapsulation.NONE;
    }
}
