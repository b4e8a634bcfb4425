package io.pathdelay.dictionary.packet;

import io.pathdelay.dictionary.Bytes;

/** Finds the IP header behind Ethernet, tags, labels and the headers of ERSPAN. */
public final class Encapsulation {
    /** In place of an offset: there is no such header. */
    public static final int NONE = -1;

    /** The EtherType of a whole Ethernet frame. */
    public static final int ETHERNET = 0x6558;

    public static final int IPV4 = 0x0800;
    public static final int MPLS = 0x8847;

    static final int ERSPAN_2 = 0x88be;

    private static final int IPV6 = 0x86dd;
    private static final int MPLS_MULTICAST = 0x8848;
    private static final int VLAN = 0x8100;
    private static final int SERVICE_VLAN = 0x88a8;
    private static final int OLD_SERVICE_VLAN = 0x9100;
    private static final int VN_TAG = 0x8926;
    private static final int BACKBONE_BRIDGE = 0x88e7;
    private static final int PPPOE = 0x8864;
    private static final int ERSPAN_3 = 0x22eb;
    private static final int ERSPAN_3_IP_FRAME = 2;

    /** The shortest IP header. No header that is read here is longer. */
    private static final int MIN_BYTES = 20;

    private Encapsulation() {}

    /** Where the IP header starts in bytes of the given EtherType, or {@link #NONE}. */
    public static int ipHeader(int etherType, byte[] data, int from, int end) {
        return find(false, etherType, data, from, end);
    }

    /** Where an Ethernet frame's top MPLS label starts, or {@link #NONE}. */
    public static int topLabel(byte[] data, int from, int end) {
        return find(true, ETHERNET, data, from, end);
    }

    /** The EtherType for a protocol number of PPP, or 0. */
    public static int etherTypeOfPpp(int protocol) {
        return switch (protocol) {
            case 0x21, 0x57 -> IPV4;
            case 0x281 -> MPLS;
            default -> 0;
        };
    }

    private static int find(boolean wantsLabel, int etherType, byte[] data, int from, int end) {
        int type = etherType;
        int at = from;
        while (end - at >= MIN_BYTES) {
            switch (type) {
                case IPV4, IPV6 -> {
                    return wantsLabel ? NONE : at;
                }
                case ETHERNET -> {
                    type = Bytes.u16(data, at + 12);
                    at += 14;
                }
                case VLAN, SERVICE_VLAN, OLD_SERVICE_VLAN -> {
                    type = Bytes.u16(data, at + 2);
                    at += 4;
                }
                case VN_TAG -> {
                    type = Bytes.u16(data, at + 4);
                    at += 6;
                }
                case BACKBONE_BRIDGE -> {
                    type = ETHERNET;
                    at += 4;
                }
                case PPPOE -> {
                    type = etherTypeOfPpp(Bytes.u16(data, at + 6));
                    at += 8;
                }
                case ERSPAN_2 -> {
                    type = ETHERNET;
                    at += 8;
                }
                case ERSPAN_3 -> {
                    int flags = Bytes.u16(data, at + 10);
                    type = ((flags >> 10) & 0x1f) == ERSPAN_3_IP_FRAME ? IPV4 : ETHERNET;
                    at += (flags & 1) == 0 ? 12 : 20;
                }
                case MPLS, MPLS_MULTICAST -> {
                    if (wantsLabel) {
                        return at;
                    }
                    boolean bottom = (data[at + 2] & 1) != 0;
                    at += 4;
                    if (bottom) {
                        // MPLS does not name its payload: it is IP, or a pseudowire with or without a control word.
                        int version = Bytes.u8(data, at) >> 4;
                        type = version == 4 || version == 6 ? IPV4 : ETHERNET;
                        at += Bytes.u16(data, at) == 0 ? 4 : 0;
                    }
                }
                default -> {
                    return NONE;
                }
            }
        }
        return NONE;
    }
}
