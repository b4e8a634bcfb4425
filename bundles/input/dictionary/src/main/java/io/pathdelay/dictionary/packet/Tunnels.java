package io.pathdelay.dictionary.packet;

import static io.pathdelay.dictionary.packet.Encapsulation.ETHERNET;
import static io.pathdelay.dictionary.packet.Encapsulation.IPV4;
import static io.pathdelay.dictionary.packet.Encapsulation.MPLS;
import static io.pathdelay.dictionary.packet.Encapsulation.NONE;
import static io.pathdelay.dictionary.packet.Encapsulation.ipHeader;

import io.pathdelay.dictionary.Bytes;

/** Finds the packet inside a tunnel, be it a customer's or a mirror's. */
public final class Tunnels {
    /** How many tunnels within each other are entered. */
    public static final int MAX_DEPTH = 8;

    private static final int IPV4_IN_IP = 4;
    private static final int IPV6_IN_IP = 41;
    private static final int GRE = 47;
    private static final int ETHER_IP = 97;
    private static final int MPLS_IN_IP = 137;
    private static final int ETHERNET_IN_IP = 143;

    private static final int GTP_PORT = 2152;
    private static final int GRE_PORT = 4754;
    private static final int VXLAN_PORT = 4789;
    private static final int VXLAN_GPE_PORT = 4790;
    private static final int GENEVE_PORT = 6081;
    private static final int MPLS_PORT = 6635;
    private static final int LINUX_VXLAN_PORT = 8472;
    private static final int TZSP_PORT = 37_008;

    /** The first word of a plain VXLAN header, by which it is known on any port. */
    private static final long VXLAN_FLAGS = 0x0800_0000L;

    private static final int UDP_BYTES = 8;

    /** The shortest IP header, so no tunnel's content is shorter. */
    private static final int MIN_BYTES = 20;

    private Tunnels() {}

    /** Whether packets of this IP protocol may hold another packet. */
    public static boolean mayBeTunnel(int protocol) {
        return switch (protocol) {
            case IPV4_IN_IP, IPV6_IN_IP, GRE, ETHER_IP, MPLS_IN_IP, ETHERNET_IN_IP, IpHeader.UDP -> true;
            default -> false;
        };
    }

    /** Where the inner IP header starts in an IP packet's payload, or {@link Encapsulation#NONE}. */
    public static int innerHeader(int protocol, byte[] data, int at, int end) {
        if (end - at < MIN_BYTES) {
            return NONE;
        }
        return switch (protocol) {
            case IPV4_IN_IP, IPV6_IN_IP -> at;
            case GRE -> gre(data, at, end);
            case ETHER_IP -> ipHeader(ETHERNET, data, at + 2, end);
            case MPLS_IN_IP -> ipHeader(MPLS, data, at, end);
            case ETHERNET_IN_IP -> ipHeader(ETHERNET, data, at, end);
            case IpHeader.UDP -> udp(Bytes.u16(data, at + 2), data, at + UDP_BYTES, end);
            default -> NONE;
        };
    }

    private static int udp(int port, byte[] data, int at, int end) {
        return switch (port) {
            case VXLAN_PORT, LINUX_VXLAN_PORT -> (data[at] & 0x08) == 0 ? NONE : ipHeader(ETHERNET, data, at + 8, end);
            case VXLAN_GPE_PORT -> ipHeader(etherTypeOfGpe(data[at + 3]), data, at + 8, end);
            case GENEVE_PORT -> ipHeader(Bytes.u16(data, at + 2), data, at + 8 + 4 * (data[at] & 0x3f), end);
            case GRE_PORT -> gre(data, at, end);
            case MPLS_PORT -> ipHeader(MPLS, data, at, end);
            case GTP_PORT -> gtp(data, at, end);
            case TZSP_PORT -> tzsp(data, at, end);
            default -> Bytes.u32(data, at) == VXLAN_FLAGS ? ipHeader(ETHERNET, data, at + 8, end) : NONE;
        };
    }

    private static int gre(byte[] data, int at, int end) {
        // Checksum, key and sequence number take a word each.
        int payload = at + 4 + 4 * Integer.bitCount(data[at] & 0xb0);
        int type = Bytes.u16(data, at + 2);
        // ERSPAN type I has no header of its own, and is told from type II by the lack of a sequence number.
        boolean erspan1 = type == Encapsulation.ERSPAN_2 && (data[at] & 0x10) == 0;
        return ipHeader(erspan1 ? ETHERNET : type, data, payload, end);
    }

    private static int etherTypeOfGpe(int nextProtocol) {
        return switch (nextProtocol) {
            case 1, 2 -> IPV4;
            case 0, 3 -> ETHERNET;
            case 5 -> MPLS;
            default -> 0;
        };
    }

    private static int gtp(byte[] data, int at, int end) {
        boolean userData = (data[at] & 0xf0) == 0x30 && Bytes.u8(data, at + 1) == 0xff;
        if (!userData) {
            return NONE;
        }
        int next = at + ((data[at] & 7) == 0 ? 8 : 12);
        // Each extension header starts with its length in words, and ends with the type of the next one.
        boolean extended = (data[at] & 4) != 0;
        while (extended && next < end && data[next - 1] != 0 && data[next] != 0) {
            next += 4 * Bytes.u8(data, next);
        }
        return ipHeader(IPV4, data, next, end);
    }

    /** The protocol of MikroTik's sniffer: a header, tags up to the tag 1, and a frame. */
    private static int tzsp(byte[] data, int at, int end) {
        boolean ethernet = data[at] == 1 && Bytes.u16(data, at + 2) == 1;
        int tag = at + 4;
        while (tag + 1 < end && data[tag] != 1) {
            tag += data[tag] == 0 ? 1 : 2 + Bytes.u8(data, tag + 1);
        }
        return ethernet ? ipHeader(ETHERNET, data, tag + 1, end) : NONE;
    }
}
