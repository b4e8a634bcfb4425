package io.pathdelay.ipfix.reader;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.dictionary.Bytes;
import io.pathdelay.ipfix.Sender;
import java.util.Objects;

/**
 * Where and when a captured packet travelled.
 *
 * @param id its IP identification, which differs between two packets that were each sent
 * @param outgoing whether the capture says that its own machine sent it
 */
record Origin(IpAddress source, IpAddress destination, long id, boolean outgoing, long millis) {
    /** The transport session of a UDP or TCP header with these addresses. */
    Sender sender(byte[] data, int transportAt, boolean reliable, int connection) {
        int session = Objects.hash(destination, Bytes.u16(data, transportAt + 2), connection);
        return new Sender(source, Bytes.u16(data, transportAt), reliable, session);
    }
}
