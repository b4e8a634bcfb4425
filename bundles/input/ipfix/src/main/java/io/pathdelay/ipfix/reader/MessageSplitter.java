package io.pathdelay.ipfix.reader;

import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.Tally;
import io.pathdelay.dictionary.Bytes;
import io.pathdelay.ipfix.MessageHeader;
import io.pathdelay.ipfix.Sender;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/** Cuts a stream of bytes into IPFIX messages. At its start and after a gap, it searches for the next whole one. */
final class MessageSplitter {
    static final Counter GAPS = Counter.problem(
            "incompleteStreams",
            "Places where the capture lacks bytes of IPFIX over TCP, so that the messages there are lost; capture with a larger buffer (tcpdump -B)");

    private static final int SET_HEADER_BYTES = 4;
    private static final int MIN_BYTES = MessageHeader.BYTES + SET_HEADER_BYTES;
    private static final long MAX_CLOCK_ERROR_MILLIS = TimeUnit.DAYS.toMillis(1);
    private static final byte[] EMPTY = {};

    private final Sender sender;
    private final int collectorPort;
    private final MessageCopies messages;
    private final Tally tally;

    private byte[] buffer = EMPTY;
    private int size;

    /** Whether the buffer starts where a segment did, as messages mostly do. */
    private boolean startsWithSegment;

    private boolean inStep;
    private long lastExportMillis = -1;

    MessageSplitter(Sender sender, int collectorPort, MessageCopies messages, Tally tally) {
        this.sender = sender;
        this.collectorPort = collectorPort;
        this.messages = messages;
        this.tally = tally;
    }

    boolean hasFoundMessage() {
        return lastExportMillis >= 0;
    }

    void add(Origin origin, byte[] data, int from, int to) throws IOException {
        int segmentAt = size;
        startsWithSegment |= size == 0;
        size += to - from;
        if (size > buffer.length) {
            buffer = Arrays.copyOf(buffer, size + size / 2);
        }
        System.arraycopy(data, from, buffer, segmentAt, to - from);

        int at = 0;
        while (size - at >= (inStep ? MessageHeader.BYTES : MIN_BYTES)) {
            int length = Bytes.u16(buffer, at + 2);
            if (inStep && !(MessageHeader.hasVersion(buffer, at, size - at) && length >= MessageHeader.BYTES)) {
                loseStep();
            } else if (!inStep && !mayStartAt(at, at == segmentAt || (at == 0 && startsWithSegment), origin)) {
                at++;
            } else if (at + length > size) {
                break;
            } else {
                inStep = true;
                lastExportMillis = MessageHeader.exportMillis(buffer, at);
                messages.message(sender, origin, collectorPort, buffer, at, length);
                at += length;
            }
        }
        startsWithSegment = at == segmentAt || (at == 0 && startsWithSegment);
        size -= at;
        System.arraycopy(buffer, at, buffer, 0, size);
        buffer = size == 0 ? EMPTY : buffer;
    }

    /** Some bytes before the next ones are missing. */
    void gap() {
        loseStep();
        size = 0;
    }

    void finish() {
        if (size > 0) {
            gap();
        }
    }

    private void loseStep() {
        if (inStep) {
            tally.increment(GAPS);
        }
        inStep = false;
    }

    /** Other data can look like a header, so the sets must fit too, and within a segment the time must be likely. */
    private boolean mayStartAt(int at, boolean atSegment, Origin origin) {
        int end = at + Bytes.u16(buffer, at + 2);
        if (!MessageHeader.hasVersion(buffer, at, size - at) || end - at < MIN_BYTES) {
            return false;
        }
        long expected = hasFoundMessage() ? lastExportMillis : origin.millis();
        if (!atSegment && Math.abs(MessageHeader.exportMillis(buffer, at) - expected) > MAX_CLOCK_ERROR_MILLIS) {
            return false;
        }
        int set = at + MessageHeader.BYTES;
        while (set + SET_HEADER_BYTES <= Math.min(end, size)) {
            int id = Bytes.u16(buffer, set);
            int length = Bytes.u16(buffer, set + 2);
            if (length < SET_HEADER_BYTES || (id != 2 && id != 3 && id < 256)) {
                return false;
            }
            set += length;
        }
        return end > size ? set <= end : set == end;
    }
}
