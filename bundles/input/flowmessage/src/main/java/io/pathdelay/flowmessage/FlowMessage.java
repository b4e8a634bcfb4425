package io.pathdelay.flowmessage;

import io.pathdelay.core.model.IpAddress;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Where the parts of one FlowMessage lie. One instance is used for message after message. */
final class FlowMessage {
    static final int TIMESTAMP = 1;
    static final int BYTES = 2;
    static final int DIRECTION = 3;
    static final int DESTINATION = 4;
    static final int DESTINATION_PORT = 8;
    static final int FIRST_SWITCHED = 12;
    static final int LAST_SWITCHED = 13;
    static final int PACKETS = 15;
    static final int SEQUENCE_NUMBER = 16;
    static final int INPUT_SNMP = 17;
    static final int OUTPUT_SNMP = 18;
    static final int NEXT_HOP = 20;
    static final int PROTOCOL = 22;
    static final int SOURCE = 26;
    static final int SOURCE_PORT = 30;
    static final int TOS = 32;
    static final int VERSION = 33;
    static final int OBSERVATION_DOMAIN = 35;
    static final int RAW_VALUE = 36;

    private static final int IPFIX = 2;
    private static final int NAME = 1;
    private static final int MAX_RAW_VALUES = 4096;

    private final ProtoCursor outer = new ProtoCursor();
    private final ProtoCursor inner = new ProtoCursor();
    private final long[] numbers = new long[RAW_VALUE];
    private final int[] starts = new int[RAW_VALUE];
    private final int[] ends = new int[RAW_VALUE];
    private long present;

    byte[] data = {};

    /** The raw values: the bytes of each one's name, its kind, and the bytes of its content. */
    int rawCount;

    int[] nameStarts = new int[64];
    int[] nameEnds = new int[64];
    int[] kinds = new int[64];
    int[] contentStarts = new int[64];
    int[] contentEnds = new int[64];

    void scan(byte[] message) {
        data = message;
        present = 0;
        rawCount = 0;
        outer.open(message, 0, message.length);
        while (outer.next()) {
            int field = outer.field();
            if (field == RAW_VALUE) {
                addRawValue(outer.from(), outer.to());
            } else if (field > 0 && field < RAW_VALUE) {
                present |= 1L << field;
                numbers[field] = outer.number();
                starts[field] = outer.from();
                ends[field] = outer.to();
            }
        }
    }

    /** Notes the raw value at these bytes after the others, and returns its index. */
    int addRawValue(int from, int to) {
        if (rawCount == kinds.length) {
            grow();
        }
        int index = rawCount++;
        if (!noteUsualValue(index, from, to)) {
            noteAnyValue(index, from, to);
        }
        return index;
    }

    /** A short name and then a short content, read without a cursor: most of a message is these. */
    private boolean noteUsualValue(int index, int from, int to) {
        if (ProtoCursor.shortField(data, from, to) != NAME) {
            return false;
        }
        int nameEnd = from + 2 + data[from + 1];
        int kind = ProtoCursor.shortField(data, nameEnd, to);
        if (kind <= NAME || nameEnd + 2 + data[nameEnd + 1] != to) {
            return false;
        }
        nameStarts[index] = from + 2;
        nameEnds[index] = nameEnd;
        kinds[index] = kind;
        contentStarts[index] = nameEnd + 2;
        contentEnds[index] = to;
        return true;
    }

    private void noteAnyValue(int index, int from, int to) {
        nameStarts[index] = 0;
        nameEnds[index] = 0;
        kinds[index] = 0;
        inner.open(data, from, to);
        while (inner.next()) {
            if (inner.field() == NAME) {
                nameStarts[index] = inner.from();
                nameEnds[index] = inner.to();
            } else {
                kinds[index] = inner.field();
                contentStarts[index] = inner.from();
                contentEnds[index] = inner.to();
            }
        }
    }

    String rawName(int index) {
        return new String(data, nameStarts[index], nameEnds[index] - nameStarts[index], StandardCharsets.UTF_8);
    }

    /** A cursor on a raw value's innermost number or bytes, valid until the next call. */
    ProtoCursor rawContent(int index) {
        return inner.standOn(data, contentStarts[index], contentEnds[index])
                .unwrap()
                .unwrap();
    }

    boolean isIpfix() {
        return plain(VERSION) == IPFIX;
    }

    boolean hasAddresses() {
        return hasText(SOURCE) && hasText(DESTINATION);
    }

    /** A field without a wrapper, which is 0 where it is left out. */
    long plain(int field) {
        return has(field) ? numbers[field] : 0;
    }

    long wrapped(int field, long absent) {
        return has(field)
                ? inner.standOn(data, starts[field], ends[field]).unwrap().number()
                : absent;
    }

    @Nullable
    IpAddress address(int field) {
        return hasText(field) ? AddressText.parse(data, starts[field], ends[field]) : null;
    }

    long observationDomain() {
        long domain = 0;
        for (int i = starts[OBSERVATION_DOMAIN]; has(OBSERVATION_DOMAIN) && i < ends[OBSERVATION_DOMAIN]; i++) {
            domain = 10 * domain + data[i] - '0';
        }
        return domain & 0xffffffffL;
    }

    private boolean has(int field) {
        return (present & (1L << field)) != 0;
    }

    private boolean hasText(int field) {
        return has(field) && ends[field] > starts[field];
    }

    private void grow() {
        if (rawCount >= MAX_RAW_VALUES) {
            throw new ProtoCursor.BrokenException();
        }
        nameStarts = Arrays.copyOf(nameStarts, 2 * rawCount);
        nameEnds = Arrays.copyOf(nameEnds, 2 * rawCount);
        kinds = Arrays.copyOf(kinds, 2 * rawCount);
        contentStarts = Arrays.copyOf(contentStarts, 2 * rawCount);
        contentEnds = Arrays.copyOf(contentEnds, 2 * rawCount);
    }
}
