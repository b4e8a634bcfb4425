package io.pathdelay.ipfix.capture;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.status.Tally;
import io.pathdelay.dictionary.Bytes;
import io.pathdelay.ipfix.IpfixCounters;
import io.pathdelay.ipfix.MessageHeader;
import io.pathdelay.ipfix.Sender;
import java.io.IOException;
import java.util.BitSet;

/** Tells IPFIX from the other UDP traffic of a capture, by its content and not by its port. */
final class Datagrams {
    private static final int UDP_HEADER_BYTES = 8;
    private static final int TCP_HEADER_BYTES = 20;
    private static final int NETFLOW_9_HEADER_BYTES = 20;
    private static final int IPFIX_PORT = 4739;

    private final MessageHandler handler;
    private final Tally tally;
    private final BitSet collectorPorts = new BitSet();

    Datagrams(MessageHandler handler, Tally tally) {
        this.handler = handler;
        this.tally = tally;
        collectorPorts.set(IPFIX_PORT);
    }

    /** Returns false for other traffic. */
    boolean udp(IpAddress source, byte[] data, int at, int end, long millis) throws IOException {
        if (end - at < UDP_HEADER_BYTES + 2) {
            return false;
        }
        int port = Bytes.u16(data, at + 2);
        int sent = Bytes.u16(data, at + 4) - UDP_HEADER_BYTES;
        int payload = at + UDP_HEADER_BYTES;
        int captured = Math.min(sent, end - payload);
        if (!MessageHeader.hasVersion(data, payload, captured)) {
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
            tally.note("snapshot", "The capture kept only the start of some packets; capture again with tcpdump -s 0");
        }
        handler.message(Sender.udp(source, Bytes.u16(data, at)), data, payload, captured, millis);
        return true;
    }

    void tcp(byte[] data, int at, int end) {
        if (end - at >= TCP_HEADER_BYTES && Bytes.u16(data, at + 2) == IPFIX_PORT) {
            tally.note("tcp", "IPFIX over TCP is not read from captures; save the stream's bytes as an IPFIX file");
        }
    }
}
