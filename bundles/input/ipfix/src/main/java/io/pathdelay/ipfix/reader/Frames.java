package io.pathdelay.ipfix.reader;

import io.pathdelay.core.status.Tally;
import io.pathdelay.dictionary.Bytes;
import io.pathdelay.dictionary.packet.Encapsulation;
import io.pathdelay.ipfix.IpfixCounters;
import java.io.IOException;
import java.util.Set;

/** Strips the link layer from captured frames. */
final class Frames implements FrameHandler {
    private static final int BSD_LOOPBACK = 0;
    private static final int ETHERNET = 1;
    private static final int PPP = 9;
    private static final int PPP_HDLC = 50;
    private static final int CISCO_HDLC = 104;
    private static final int OPENBSD_LOOPBACK = 108;
    private static final int LINUX_COOKED = 113;
    private static final int LINUX_COOKED_2 = 276;
    private static final Set<Integer> RAW_IP = Set.of(12, 14, 101, 228, 229);

    /** The packet type by which Linux marks what the capturing machine itself sent. */
    private static final int OUTGOING = 4;

    /** No frame that holds an IP packet is shorter, and no field that is read here lies further in. */
    private static final int MIN_BYTES = 20;

    private final IpPackets packets;
    private final Tally tally;

    Frames(IpPackets packets, Tally tally) {
        this.packets = packets;
        this.tally = tally;
    }

    @Override
    public void frame(int linkType, byte[] data, int offset, int length, long millis) throws IOException {
        int end = offset + length;
        if (length < MIN_BYTES
                || !packets.packet(
                        data, ipHeader(linkType, data, offset, end), end, isOutgoing(linkType, data, offset), millis)) {
            tally.increment(IpfixCounters.OTHER_PACKETS);
        }
    }

    private int ipHeader(int linkType, byte[] data, int at, int end) {
        return switch (linkType) {
            case ETHERNET -> Encapsulation.ipHeader(Encapsulation.ETHERNET, data, at, end);
            case LINUX_COOKED -> Encapsulation.ipHeader(Bytes.u16(data, at + 14), data, at + 16, end);
            case LINUX_COOKED_2 -> Encapsulation.ipHeader(Bytes.u16(data, at), data, at + 20, end);
            case CISCO_HDLC -> Encapsulation.ipHeader(Bytes.u16(data, at + 2), data, at + 4, end);
            case PPP, PPP_HDLC -> ppp(data, Bytes.u16(data, at) == 0xff03 ? at + 2 : at, end);
            case BSD_LOOPBACK, OPENBSD_LOOPBACK -> at + 4;
            default -> RAW_IP.contains(linkType) ? at : unknown(linkType);
        };
    }

    private static int ppp(byte[] data, int at, int end) {
        return Encapsulation.ipHeader(Encapsulation.etherTypeOfPpp(Bytes.u16(data, at)), data, at + 2, end);
    }

    private static boolean isOutgoing(int linkType, byte[] data, int at) {
        return (linkType == LINUX_COOKED && Bytes.u16(data, at) == OUTGOING)
                || (linkType == LINUX_COOKED_2 && data[at + 10] == OUTGOING);
    }

    private int unknown(int linkType) {
        tally.note(
                "link",
                "Packets of link type " + linkType + " cannot be read; capture on Ethernet, or with tcpdump -i any");
        return Encapsulation.NONE;
    }
}
