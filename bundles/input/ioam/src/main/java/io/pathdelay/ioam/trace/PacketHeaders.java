package io.pathdelay.ioam.trace;

import static io.pathdelay.dictionary.Bytes.u16;
import static io.pathdelay.dictionary.Bytes.u32;
import static io.pathdelay.dictionary.Bytes.u64;
import static io.pathdelay.dictionary.Bytes.u8;
import static io.pathdelay.ioam.trace.PacketFlow.ABSENT;

import io.pathdelay.core.model.IpAddress;

/** Walks a packet's IP headers, through IP-in-IP and SRv6 tunnels. It is used again for each packet. */
public final class PacketHeaders {
    private static final int HOP_BY_HOP = 0;
    private static final int IPV4 = 4;
    private static final int TCP = 6;
    private static final int UDP = 17;
    private static final int IPV6 = 41;
    private static final int ROUTING = 43;
    private static final int FRAGMENT = 44;
    private static final int AUTHENTICATION = 51;
    private static final int DESTINATION_OPTIONS = 60;
    private static final int SCTP = 132;

    private static final int IPV4_BYTES = 20;
    private static final int IPV6_BYTES = 40;
    private static final int MIN_EXTENSION_BYTES = 8;

    private byte[] data = new byte[0];
    private int at;
    private int end;
    private int protocol;
    private boolean laterFragment;
    private int outermost;
    private int innermost;
    private int hopByHop;

    /** Where the IP header of an Ethernet frame starts, behind VLAN tags and MPLS labels; {@code to} if it has none. */
    public static int afterEthernet(byte[] frame, int from, int to) {
        for (int typeAt = from + 12; typeAt + 2 <= to; typeAt += 4) {
            switch (u16(frame, typeAt)) {
                case 0x0800, 0x86dd -> {
                    return typeAt + 2;
                }
                case 0x8847 -> {
                    return afterLabels(frame, typeAt + 2, to);
                }
                case 0x8100, 0x88a8, 0x9100 -> {
                    // A VLAN tag: the next type follows it.
                }
                default -> {
                    return to;
                }
            }
        }
        return to;
    }

    /** Returns whether the packet has a hop-by-hop header. Only then do the other methods apply. */
    public boolean read(byte[] packet, int from, int to) {
        data = packet;
        at = from;
        end = to;
        outermost = from;
        hopByHop = ABSENT;
        laterFragment = false;
        boolean more = readIpHeader();
        while (more && !laterFragment && (protocol == IPV4 || protocol == IPV6)) {
            more = readIpHeader();
        }
        return hopByHop != ABSENT;
    }

    /** Where the outermost hop-by-hop header starts. */
    public int hopByHop() {
        return hopByHop;
    }

    /** Where the packet's bytes end, without any padding. */
    public int end() {
        return end;
    }

    /** The size of the whole packet, also if it was cut. */
    public int octets() {
        return isIpv4(outermost) ? u16(data, outermost + 2) : IPV6_BYTES + u16(data, outermost + 4);
    }

    public PacketFlow flow() {
        boolean hasPorts = (protocol == TCP || protocol == UDP || protocol == SCTP) && !laterFragment && at + 4 <= end;
        boolean inTunnel = innermost != outermost;
        return new PacketFlow(
                source(innermost),
                destination(innermost),
                inTunnel ? source(outermost) : null,
                inTunnel ? destination(outermost) : null,
                protocol,
                hasPorts ? u16(data, at) : ABSENT,
                hasPorts ? u16(data, at + 2) : ABSENT,
                isIpv4(innermost) ? u8(data, innermost + 1) >> 2 : (u16(data, innermost) >> 6) & 0x3f);
    }

    private boolean readIpHeader() {
        if (at + IPV4_BYTES <= end && isIpv4(at)) {
            enter(u16(data, at + 2), 0, u8(data, at + 9));
            laterFragment = (u16(data, at + 6) & 0x1fff) != 0;
            at += Math.max(IPV4_BYTES, 4 * (data[at] & 0xf));
            return true;
        }
        if (at + IPV6_BYTES <= end && u8(data, at) >> 4 == 6) {
            enter(u16(data, at + 4), IPV6_BYTES, u8(data, at + 6));
            at += IPV6_BYTES;
            if (protocol == HOP_BY_HOP && hopByHop == ABSENT) {
                hopByHop = at;
            }
            skipExtensionHeaders();
            return true;
        }
        return false;
    }

    private void enter(int declaredLength, int uncountedBytes, int nextProtocol) {
        // The length is 0 where the network card segments. An inner one must not hide the outer trace.
        if (declaredLength != 0 && at == outermost) {
            end = Math.min(end, at + uncountedBytes + declaredLength);
        }
        innermost = at;
        protocol = nextProtocol;
    }

    private void skipExtensionHeaders() {
        while (isExtensionHeader(protocol) && !laterFragment) {
            if (at + MIN_EXTENSION_BYTES > end) {
                protocol = ABSENT;
                return;
            }
            int length = switch (protocol) {
                case FRAGMENT -> MIN_EXTENSION_BYTES;
                case AUTHENTICATION -> 4 * (u8(data, at + 1) + 2);
                default -> 8 * (u8(data, at + 1) + 1);
            };
            laterFragment = protocol == FRAGMENT && (u16(data, at + 2) & 0xfff8) != 0;
            protocol = u8(data, at);
            at += length;
        }
    }

    private static boolean isExtensionHeader(int type) {
        return type == HOP_BY_HOP
                || type == ROUTING
                || type == FRAGMENT
                || type == AUTHENTICATION
                || type == DESTINATION_OPTIONS;
    }

    private boolean isIpv4(int header) {
        return u8(data, header) >> 4 == 4;
    }

    private IpAddress source(int header) {
        return isIpv4(header) ? ipv4(header + 12) : ipv6(header + 8);
    }

    private IpAddress destination(int header) {
        return isIpv4(header) ? ipv4(header + 16) : ipv6(header + 24);
    }

    private IpAddress ipv4(int offset) {
        return IpAddress.ofIpv4((int) u32(data, offset));
    }

    private IpAddress ipv6(int offset) {
        return new IpAddress(u64(data, offset), u64(data, offset + 8));
    }

    private static int afterLabels(byte[] frame, int from, int to) {
        for (int label = from; label + 4 <= to; label += 4) {
            boolean bottomOfStack = (frame[label + 2] & 1) != 0;
            if (bottomOfStack) {
                return label + 4;
            }
        }
        return to;
    }
}
