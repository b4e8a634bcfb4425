package io.pathdelay.ipfix.reader;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.status.Tally;
import io.pathdelay.dictionary.Bytes;
import io.pathdelay.ipfix.Sender;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the TCP connections of a capture that carry IPFIX, by their content and not by their port. */
final class TcpStreams {
    private static final int HEADER_BYTES = 20;
    private static final int SYN = 0x02;
    private static final int RESET = 0x04;
    private static final int MAX_EXPORTS = 2048;
    private static final int MAX_OTHERS = 256;

    /** How many bytes may wait behind gaps: in all streams of IPFIX together, and in each other stream. */
    private static final int MAX_WAITING_BYTES = 32 << 20;

    private static final int MAX_WAITING_BYTES_OF_OTHER = 64 << 10;

    private final MessageCopies messages;
    private final Tally tally;
    private final Map<Key, TcpStream> exports = new LinkedHashMap<>(16, 0.75f, true);

    /** The streams in which no message has been found yet. They are kept apart, so they cannot displace an export. */
    private final Map<Key, TcpStream> others = new RecentMap<>(MAX_OTHERS);

    private long waitingBytes;

    private record Key(IpAddress source, IpAddress destination, long ports) {}

    TcpStreams(MessageCopies messages, Tally tally) {
        this.messages = messages;
        this.tally = tally;
    }

    /** Returns false unless the segment belongs to a stream of IPFIX. */
    boolean segment(Origin origin, byte[] data, int at, int end, boolean cut) throws IOException {
        int payload = end - at < HEADER_BYTES ? at : at + 4 * (Bytes.u8(data, at + 12) >> 4);
        if (payload < at + HEADER_BYTES || payload > end || (data[at + 13] & RESET) != 0) {
            return false;
        }
        boolean opens = (data[at + 13] & SYN) != 0;
        int sequence = (int) Bytes.u32(data, at + 4) + (opens ? 1 : 0);
        Key key = new Key(origin.source(), origin.destination(), Bytes.u32(data, at));
        TcpStream stream = exports.containsKey(key) ? exports.get(key) : others.get(key);
        if (opens ? stream == null || !stream.startsAt(sequence) : stream == null && payload < end) {
            close(exports.remove(key));
            Sender sender = origin.sender(data, at, true, opens ? sequence : 0);
            stream = new TcpStream(sequence, new MessageSplitter(sender, Bytes.u16(data, at + 2), messages, tally));
            others.put(key, stream);
        }
        if (stream == null || payload == end) {
            return exports.containsKey(key);
        }
        if (exports.containsKey(key)) {
            addToExport(stream, origin, sequence, data, payload, end);
        } else {
            Datagrams.noteIfEncrypted(Bytes.u16(data, at + 2), data[payload], tally);
            stream.add(origin, sequence, data, payload, end, MAX_WAITING_BYTES_OF_OTHER);
            if (stream.carriesIpfix()) {
                promote(key, stream);
            }
        }
        if (cut && (stream.carriesIpfix() || Bytes.u16(data, at + 2) == Datagrams.IPFIX_PORT)) {
            Datagrams.noteShortSnapshot(tally);
        }
        return stream.carriesIpfix();
    }

    void finish() throws IOException {
        for (TcpStream stream : exports.values()) {
            stream.finish();
        }
        for (TcpStream stream : others.values()) {
            stream.finish();
        }
    }

    private void addToExport(TcpStream stream, Origin origin, int sequence, byte[] data, int from, int to)
            throws IOException {
        waitingBytes -= stream.waitingBytes();
        stream.add(origin, sequence, data, from, to, MAX_WAITING_BYTES - waitingBytes);
        waitingBytes += stream.waitingBytes();
    }

    private void promote(Key key, TcpStream stream) throws IOException {
        if (exports.size() >= MAX_EXPORTS) {
            close(exports.remove(exports.keySet().iterator().next()));
        }
        others.remove(key);
        exports.put(key, stream);
        waitingBytes += stream.waitingBytes();
    }

    private void close(@Nullable TcpStream export) throws IOException {
        if (export != null) {
            waitingBytes -= export.waitingBytes();
            export.finish();
        }
    }
}
