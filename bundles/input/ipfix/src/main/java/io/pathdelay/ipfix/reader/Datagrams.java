package io.pathdelay.ipfix.reader;

import io.pathdelay.core.status.Tally;
import io.pathdelay.dictionary.Bytes;
import io.pathdelay.ipfix.IpfixCounters;
import io.pathdelay.ipfix.MessageHeader;
import java.io.IOException;
import java.util.BitSet;

/** Tells IPFIX from the other UDP traffic of a capture, by its content and not by its port. */
final class Datagrams {
    static final int IPFIX_PORT = 4739;
    static final int SECURE_IPFIX_PORT = 4740;

    private static final int UDP_HEADER_BYTES = 8;
    private static final int NETFLOW_9_HEADER_BYTES = 20;

    private final MessageCopies messages;
    private final Tally tally;
    private final BitSet collectorPorts = new BitSet();

    Datagrams(MessageCopies messages, Tally tally) {
        this.messages = messages;
        this.tally = tally;
        collectorPorts.set(IPFIX_PORT);
    }

    /** Returns false for other traffic. */
    boolean udp(Origin origin, byte[] data, int at, int end) throws IOException {
        if (end - at < UDP_HEADER_BYTES + 2) {
            return false;
        }
        int port = Bytes.u16(data, at + 2);
        int sent = Bytes.u16(data, at + 4) - UDP_HEADER_BYTES;
        int payload = at + UDP_HEADER_BYTES;
        int captured = Math.min(sent, end - payload);
        if (!MessageHeader.hasVersion(data, payload, captured)) {
            noteIfEncrypted(port, data[payload], tally);
            boolean netflow9 = captured >= NETFLOW_9_HEADER_BYTES + 4
                    && Bytes.u16(data, payload) == MessageHeader.NETFLOW_9_VERSION;
            tally.add(IpfixCounters.NETFLOW_9_MESSAGES, netflow9 ? 1 : 0);
            return netflow9;
        }
        // Other protocols can begin with the number 10. A wrong length makes it IPFIX only on a collector's port.
        if (captured >= 4 && Bytes.u16(data, payload + 2) == sent && sent >= MessageHeader.BYTES) {
            collectorPorts.set(port);
        } else if (!collectorPorts.get(port)) {
            return false;
        }
        if (captured < sent) {
            noteShortSnapshot(tally);
        }
        messages.message(origin.sender(data, at, false, 0), origin, port, data, payload, captured);
        return true;
    }

    static void noteShortSnapshot(Tally tally) {
        tally.note(
                "snapshot",
                "The capture kept only the start of some packets; capture again with tcpdump -s 0, and let no mirror truncate them");
    }

    /** A record of TLS or DTLS starts with its type: 22 for the handshake, 23 for data. */
    static void noteIfEncrypted(int port, byte first, Tally tally) {
        if (port == SECURE_IPFIX_PORT && (first == 22 || first == 23)) {
            tally.note(
                    "tls",
                    "IPFIX to port 4740 is encrypted, and cannot be read from a capture; export it to the listener");
        }
    }
}
