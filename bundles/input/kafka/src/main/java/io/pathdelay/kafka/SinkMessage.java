package io.pathdelay.kafka;

import io.pathdelay.flowmessage.ProtoCursor;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One Kafka message of OpenNMS's Sink API: a whole log, or a chunk of one. */
@SuppressWarnings("ArrayRecordComponent") // Messages are never compared.
record SinkMessage(String id, byte[] content, int chunk, int chunks) {
    private static final int MAX_ID_LENGTH = 200;

    /** Throws a RuntimeException for anything else. */
    static SinkMessage parse(byte @Nullable [] value) {
        if (value == null) {
            throw new IllegalArgumentException("it has no value");
        }
        String id = "";
        byte[] content = {};
        long chunk = 0;
        long chunks = 0;
        ProtoCursor cursor = new ProtoCursor().open(value, 0, value.length);
        while (cursor.next()) {
            switch (cursor.field()) {
                case 1 -> id = cursor.text();
                case 2 -> content = Arrays.copyOfRange(value, cursor.from(), cursor.to());
                case 3 -> chunk = cursor.number();
                case 4 -> chunks = cursor.number();
                default -> {}
            }
        }
        if (id.isEmpty() || id.length() > MAX_ID_LENGTH || chunk < 0 || chunk >= chunks || chunks > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("it is not a Sink message");
        }
        return new SinkMessage(id, content, (int) chunk, (int) chunks);
    }
}
