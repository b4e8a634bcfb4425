package io.pathdelay.ipfix;

import java.util.Arrays;

/**
 * The records of one set, at {@code data[from, to)}.
 *
 * @param messageStart where the message began, or would begin, in {@code data}
 */
@SuppressWarnings("ArrayRecordComponent") // A view of a buffer: never compared or exposed.
record DataSet(MessageHeader header, TemplateKey key, byte[] data, int messageStart, int from, int to) {
    int length() {
        return to - from;
    }

    /** With bytes of its own, to outlive the buffer. */
    DataSet copy() {
        return new DataSet(header, key, Arrays.copyOfRange(data, from, to), messageStart - from, 0, length());
    }
}
