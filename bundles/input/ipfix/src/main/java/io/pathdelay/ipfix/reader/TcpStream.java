package io.pathdelay.ipfix.reader;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Puts the segments of one direction of a TCP connection in order, and drops those that came before. */
final class TcpStream {
    /** A retransmission comes sooner, so an older gap is one that only the capture has. */
    private static final long GAP_MILLIS = 30_000;

    private static final int OVERHEAD_BYTES = 200;

    private final int firstSequence;
    private final MessageSplitter splitter;

    /** The segments behind a gap, by their position in the stream. */
    private final NavigableMap<Long, Segment> waiting = new TreeMap<>();

    private long waitingBytes;

    /** How many bytes of the stream have been passed on or given up. */
    private long position;

    @SuppressWarnings("ArrayRecordComponent") // Never compared or exposed.
    private record Segment(Origin origin, byte[] bytes) {}

    TcpStream(int firstSequence, MessageSplitter splitter) {
        this.firstSequence = firstSequence;
        this.splitter = splitter;
    }

    boolean startsAt(int sequence) {
        return sequence == firstSequence;
    }

    boolean carriesIpfix() {
        return splitter.hasFoundMessage();
    }

    long waitingBytes() {
        return waitingBytes;
    }

    void add(Origin origin, int sequence, byte[] data, int from, int to, long maxWaitingBytes) throws IOException {
        // As an int, the difference is right across the sequence number's wrap.
        int ahead = sequence - firstSequence - (int) position;
        if (ahead <= 0) {
            pass(origin, position + ahead, data, from, to);
        } else {
            Segment known = waiting.get(position + ahead);
            if (known == null || known.bytes().length < to - from) {
                waiting.put(position + ahead, new Segment(origin, Arrays.copyOfRange(data, from, to)));
                waitingBytes += to - from + (known == null ? OVERHEAD_BYTES : -known.bytes().length);
            }
        }
        while (!waiting.isEmpty()
                && (waiting.firstKey() <= position
                        || waitingBytes > maxWaitingBytes
                        || origin.millis()
                                        - waiting.firstEntry()
                                                .getValue()
                                                .origin()
                                                .millis()
                                > GAP_MILLIS)) {
            passNextWaiting();
        }
    }

    void finish() throws IOException {
        while (!waiting.isEmpty()) {
            passNextWaiting();
        }
        splitter.finish();
    }

    private void passNextWaiting() throws IOException {
        Map.Entry<Long, Segment> next = waiting.pollFirstEntry();
        byte[] bytes = next.getValue().bytes();
        waitingBytes -= bytes.length + OVERHEAD_BYTES;
        if (next.getKey() > position) {
            splitter.gap();
            position = next.getKey();
        }
        pass(next.getValue().origin(), next.getKey(), bytes, 0, bytes.length);
    }

    private void pass(Origin origin, long start, byte[] data, int from, int to) throws IOException {
        long known = position - start;
        if (known < to - from) {
            splitter.add(origin, data, from + (int) known, to);
            position = start + to - from;
        }
    }
}
