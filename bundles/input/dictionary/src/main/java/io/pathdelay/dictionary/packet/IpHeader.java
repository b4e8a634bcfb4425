package io.pathdelay.dictionary.packet;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.dictionary.Bytes;

/** An IPv4 or IPv6 header with its extension headers. One instance reads header after header, and copies nothing. */
public final class IpHeader {
    public static final int TCP = 6;
    public static final int UDP = 17;
    public static final int SCTP = 132;

    private static final int HOP_BY_HOP = 0;
    private static final int ROUTING = 43;
    private static final int FRAGMENT = 44;
    private static final int AUTHENTICATION = 51;
    private static final int DESTINATION_OPTIONS = 60;
    private static final int SEGMENT_ROUTING = 4;
    private static final int IPV4_BYTES = 20;
    private static final int IPV6_BYTES = 40;
    private static final int EXTENSION_BYTES = 8;

    private byte[] data = {};
    private int start;
    private boolean ipv4;
    private int protocol;
    private int payload;
    private int end;
    private boolean cut;
    private int segmentRouting;
    private long id;
    private int fragmentOffset;
    private boolean moreFragments;

    /** Returns false if there is no whole IP header at {@code at}, which may be {@link Encapsulation#NONE}. */
    public boolean read(byte[] bytes, int at, int captured) {
        if (at < 0 || captured - at < IPV4_BYTES) {
            return false;
        }
        data = bytes;
        start = at;
        segmentRouting = Encapsulation.NONE;
        int version = Bytes.u8(data, at) >> 4;
        ipv4 = version == 4;
        return ipv4 ? readIpv4(captured) : version == 6 && captured - at >= IPV6_BYTES && readIpv6(captured);
    }

    public IpAddress source() {
        return address(ipv4 ? 12 : 8);
    }

    public IpAddress destination() {
        return address(ipv4 ? 16 : 24);
    }

    public int ttl() {
        return Bytes.u8(data, start + (ipv4 ? 8 : 7));
    }

    public int dscp() {
        return ipv4 ? Bytes.u8(data, start + 1) >> 2 : (Bytes.u16(data, start) >> 6) & 0x3f;
    }

    /** The protocol that follows any extension headers. */
    public int protocol() {
        return protocol;
    }

    public int payload() {
        return payload;
    }

    /** Where the packet ends, or else its captured bytes. */
    public int end() {
        return end;
    }

    /** Whether the packet was longer than what was captured of it. */
    public boolean isCut() {
        return cut;
    }

    /** Where the segment routing header (RFC 8754) starts, or {@link Encapsulation#NONE}. */
    public int segmentRouting() {
        return segmentRouting;
    }

    /** The identification; 0 in an IPv6 packet that is no fragment. */
    public long id() {
        return id;
    }

    public int fragmentOffset() {
        return fragmentOffset;
    }

    public boolean hasMoreFragments() {
        return moreFragments;
    }

    private boolean readIpv4(int captured) {
        int length = Bytes.u16(data, start + 2);
        // The length is 0 where the network card segments.
        endAt(length == 0 ? captured : start + length, captured);
        protocol = Bytes.u8(data, start + 9);
        payload = start + 4 * (data[start] & 0xf);
        id = Bytes.u16(data, start + 4);
        int flags = Bytes.u16(data, start + 6);
        fragmentOffset = 8 * (flags & 0x1fff);
        moreFragments = (flags & 0x2000) != 0;
        return payload >= start + IPV4_BYTES && payload <= end;
    }

    private boolean readIpv6(int captured) {
        int length = Bytes.u16(data, start + 4);
        endAt(length == 0 ? captured : start + IPV6_BYTES + length, captured);
        protocol = Bytes.u8(data, start + 6);
        payload = start + IPV6_BYTES;
        id = 0;
        fragmentOffset = 0;
        moreFragments = false;
        while (isExtension(protocol) && payload + EXTENSION_BYTES <= end && fragmentOffset == 0 && !moreFragments) {
            stepOverExtension();
        }
        payload = Math.min(payload, end);
        return true;
    }

    private void stepOverExtension() {
        int length = Bytes.u8(data, payload + 1);
        if (protocol == FRAGMENT) {
            int flags = Bytes.u16(data, payload + 2);
            fragmentOffset = flags & ~7;
            moreFragments = (flags & 1) != 0;
            id = Bytes.u32(data, payload + 4);
            length = 0;
        } else if (protocol == ROUTING && data[payload + 2] == SEGMENT_ROUTING) {
            segmentRouting = payload;
        }
        int bytes = EXTENSION_BYTES + (protocol == AUTHENTICATION ? 4 : 8) * length;
        protocol = Bytes.u8(data, payload);
        payload += bytes;
    }

    private void endAt(int declared, int captured) {
        end = Math.min(declared, captured);
        cut = declared > captured;
    }

    private IpAddress address(int offset) {
        int at = start + offset;
        return ipv4
                ? IpAddress.ofIpv4((int) Bytes.u32(data, at))
                : new IpAddress(Bytes.u64(data, at), Bytes.u64(data, at + 8));
    }

    private static boolean isExtension(int next) {
        return next == HOP_BY_HOP
                || next == ROUTING
                || next == FRAGMENT
                || next == AUTHENTICATION
                || next == DESTINATION_OPTIONS;
    }
}
