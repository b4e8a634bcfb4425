package io.pathdelay.ipfix.writer;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Packs one observation domain's templates and records into IPFIX messages that fit a datagram (RFC 7011). */
public final class MessagePacker {
    private static final int VERSION = 10;
    private static final int MAX_BYTES = 1400;
    private static final int HEADER_BYTES = 16;
    private static final int SET_HEADER_BYTES = 4;
    private static final int NO_SET = 0;

    private final int domain;
    private final ByteBuffer entry = ByteBuffer.allocate(MAX_BYTES - HEADER_BYTES - SET_HEADER_BYTES);
    private final ByteBuffer message = ByteBuffer.allocate(MAX_BYTES).position(HEADER_BYTES);
    private final List<byte[]> finished = new ArrayList<>();
    private int setId = NO_SET;
    private int setStart;
    private int recordsBefore;
    private int recordsInMessage;

    public MessagePacker(int domain) {
        this.domain = domain;
    }

    public void define(ExportTemplate<?> template) {
        template.writeDefinition(entry.clear());
        append(template.setId());
    }

    public <T> void add(ExportTemplate<T> template, T item) {
        template.writeRecord(item, entry.clear());
        append(template.id());
        recordsInMessage++;
    }

    /** The messages for all that was added since the last call. */
    public List<byte[]> take(Instant exportTime) {
        finishMessage();
        List<byte[]> messages = List.copyOf(finished);
        finished.clear();
        messages.forEach(bytes -> ByteBuffer.wrap(bytes).putInt(4, (int) exportTime.getEpochSecond()));
        return messages;
    }

    private void append(int wantedSet) {
        if (entry.flip().remaining() + SET_HEADER_BYTES > message.remaining()) {
            finishMessage();
        }
        if (wantedSet != setId) {
            setId = wantedSet;
            setStart = message.position();
            message.putShort((short) setId).putShort((short) 0);
        }
        message.put(entry).putShort(setStart + 2, (short) (message.position() - setStart));
    }

    private void finishMessage() {
        if (setId == NO_SET) {
            return;
        }
        int length = message.position();
        message.putShort(0, (short) VERSION)
                .putShort(2, (short) length)
                .putInt(8, recordsBefore)
                .putInt(12, domain);
        finished.add(Arrays.copyOf(message.array(), length));
        recordsBefore += recordsInMessage;
        recordsInMessage = 0;
        setId = NO_SET;
        message.position(HEADER_BYTES);
    }
}
