package io.pathdelay.ipfix.capture;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.dictionary.Bytes;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Finds the UDP datagrams in IPv4 and IPv6 packets. */
final class IpPackets {
    private static final int TCP = 6;
    private static final int UDP = 17;
    private static final int HOP_BY_HOP = 0;
    private static final int ROUTING = 43;
    private static final int FRAGMENT = 44;
    private static final int DESTINATION_OPTIONS = 60;
    private static final int IPV4_HEADER_BYTES = 20;
    private static final int IPV6_HEADER_BYTES = 40;

    private final Fragments fragments;
    private final Datagrams datagrams;

    IpPackets(Fragments fragments, Datagrams datagrams) {
        this.fragments = fragments;
        this.datagrams = datagrams;
    }

    /** Returns false if the packet is of no interest. */
    boolean packet(byte[] data, int at, int end, long millis) throws IOException {
        return switch (Bytes.u8(data, at) >> 4) {
            case 4 -> end - at >= IPV4_HEADER_BYTES && ipv4(data, at, end, millis);
            case 6 -> end - at >= IPV6_HEADER_BYTES && ipv6(data, at, end, millis);
            default -> false;
        };
    }

    private boolean ipv4(byte[] data, int at, int captured, long millis) throws IOException {
        int payload = at + 4 * (data[at] & 0xf);
        int total = Bytes.u16(data, at + 2);
        // The length is 0 where the network card segments.
        int end = total == 0 ? captured : Math.min(captured, at + total);
        int protocol = Bytes.u8(data, at + 9);
        if (payload < at + IPV4_HEADER_BYTES || payload > end) {
            return false;
        }
        IpAddress source = IpAddress.ofIpv4((int) Bytes.u32(data, at + 12));
        int flags = Bytes.u16(data, at + 6);
        if ((flags & 0x3fff) == 0 || protocol != UDP) {
            return transport(protocol, source, data, payload, end, millis);
        }
        Fragments.Key key =
                new Fragments.Key(source, IpAddress.ofIpv4((int) Bytes.u32(data, at + 16)), Bytes.u16(data, at + 4));
        boolean last = (flags & 0x2000) == 0 && at + total <= captured;
        return reassembled(source, fragments.add(key, 8 * (flags & 0x1fff), last, data, payload, end, millis), millis);
    }

    private boolean ipv6(byte[] data, int at, int captured, long millis) throws IOException {
        int declaredEnd = at + IPV6_HEADER_BYTES + Bytes.u16(data, at + 4);
        int end = Math.min(captured, declaredEnd);
        IpAddress source = new IpAddress(Bytes.u64(data, at + 8), Bytes.u64(data, at + 16));
        int next = Bytes.u8(data, at + 6);
        int header = at + IPV6_HEADER_BYTES;
        while ((next == HOP_BY_HOP || next == ROUTING || next == DESTINATION_OPTIONS) && header + 8 <= end) {
            next = Bytes.u8(data, header);
            header += 8 * (Bytes.u8(data, header + 1) + 1);
        }
        if (next != FRAGMENT || header + 8 > end || Bytes.u8(data, header) != UDP) {
            return transport(next, source, data, header, end, millis);
        }
        IpAddress destination = new IpAddress(Bytes.u64(data, at + 24), Bytes.u64(data, at + 32));
        Fragments.Key key = new Fragments.Key(source, destination, Bytes.u32(data, header + 4));
        int flags = Bytes.u16(data, header + 2);
        boolean last = (flags & 1) == 0 && declaredEnd <= captured;
        return reassembled(source, fragments.add(key, flags & ~7, last, data, header + 8, end, millis), millis);
    }

    private boolean reassembled(IpAddress source, byte @Nullable [] whole, long millis) throws IOException {
        return whole == null || datagrams.udp(source, whole, 0, whole.length, millis);
    }

    private boolean transport(int protocol, IpAddress source, byte[] data, int at, int end, long millis)
            throws IOException {
        if (protocol == TCP) {
            datagrams.tcp(data, at, end);
        }
        return protocol == UDP && datagrams.udp(source, data, at, end, millis);
    }
}
