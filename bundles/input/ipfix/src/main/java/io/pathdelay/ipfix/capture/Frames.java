package io.pathdelay.ipfix.capture;

import io.pathdelay.core.status.Tally;
import io.pathdelay.dictionary.Bytes;
import io.pathdelay.ipfix.IpfixCounters;
import java.io.IOException;
import java.util.Set;

/** Strips the link layer from captured frames. */
final class Frames {
    private static final int BSD_LOOPBACK = 0;
    private static final int ETHERNET = 1;
    private static final int OPENBSD_LOOPBACK = 108;
    private static final int LINUX_COOKED = 113;
    private static final int LINUX_COOKED_2 = 276;
    private static final Set<Integer> RAW_IP = Set.of(12, 14, 101, 228, 229);

    private static final int IPV4 = 0x0800;
    private static final int IPV6 = 0x86dd;
    private static final int MPLS = 0x8847;

    private final IpPackets packets;
    private final Tally tally;

    Frames(IpPackets packets, Tally tally) {
        this.packets = packets;
        this.tally = tally;
    }

    void frame(int linkType, byte[] data, int offset, int length, long millis) throws IOException {
        int end = offset + length;
        int ip = switch (linkType) {
            case ETHERNET -> afterEtherType(data, offset + 12, offset + 14, end);
            case LINUX_COOKED -> afterEtherType(data, offset + 14, offset + 16, end);
            case LINUX_COOKED_2 -> afterEtherType(data, offset, offset + 20, end);
            case BSD_LOOPBACK, OPENBSD_LOOPBACK -> offset + 4;
            default -> RAW_IP.contains(linkType) ? offset : unknown(linkType, end);
        };
        if (ip >= end || !packets.packet(data, ip, end, millis)) {
            tally.increment(IpfixCounters.OTHER_PACKETS);
        }
    }

    private int unknown(int linkType, int end) {
        tally.note(
                "link",
                "Packets of link type " + linkType + " cannot be read; capture on Ethernet, or with tcpdump -i any");
        return end;
    }

    /** Where the IP header starts, or {@code end} if there is none. */
    private static int afterEtherType(byte[] data, int typeAt, int payloadAt, int end) {
        int at = payloadAt;
        int type = at <= end ? Bytes.u16(data, typeAt) : 0;
        while (isVlanTag(type) && at + 4 <= end) {
            type = Bytes.u16(data, at + 2);
            at += 4;
        }
        if (type == MPLS) {
            while (at + 4 <= end && (data[at + 2] & 1) == 0) {
                at += 4;
            }
            return at + 4;
        }
        return type == IPV4 || type == IPV6 ? at : end;
    }

    private static boolean isVlanTag(int type) {
        return type == 0x8100 || type == 0x88a8 || type == 0x9100;
    }
}
