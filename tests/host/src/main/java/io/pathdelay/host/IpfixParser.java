package io.pathdelay.host;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Splits one exporter's IPFIX messages into records, with none of the plugin's code. Fixed-length IANA elements only. */
final class IpfixParser {
    private static final int TEMPLATE_SET = 2;
    private static final int SET_HEADER_BYTES = 4;

    private record Field(int id, int length) {}

    private final Map<Integer, List<Field>> templates = new HashMap<>();

    List<ParsedFlow> parse(ByteBuffer message) {
        if (message.getShort() != 10 || unsignedShort(message) != message.limit()) {
            throw new IllegalArgumentException("The datagram is not one IPFIX message");
        }
        long exportSeconds = Integer.toUnsignedLong(message.getInt());
        long sequenceNumber = Integer.toUnsignedLong(message.getInt());
        long domain = Integer.toUnsignedLong(message.getInt());
        List<Map<Integer, byte[]>> records = new ArrayList<>();
        while (message.hasRemaining()) {
            int setId = unsignedShort(message);
            ByteBuffer set = ByteBuffer.wrap(take(message, unsignedShort(message) - SET_HEADER_BYTES));
            if (setId == TEMPLATE_SET) {
                readTemplates(set);
            } else {
                readRecords(set, requireNonNull(templates.get(setId), "template"), records);
            }
        }
        ParsedFlow.Header header = new ParsedFlow.Header(exportSeconds, sequenceNumber, domain, records.size());
        return records.stream().map(fields -> new ParsedFlow(header, fields)).toList();
    }

    private void readTemplates(ByteBuffer set) {
        while (set.remaining() >= SET_HEADER_BYTES) {
            int id = unsignedShort(set);
            List<Field> fields = new ArrayList<>();
            for (int left = unsignedShort(set); left > 0; left--) {
                fields.add(new Field(unsignedShort(set), unsignedShort(set)));
            }
            templates.put(id, fields);
        }
    }

    private static void readRecords(ByteBuffer set, List<Field> template, List<Map<Integer, byte[]>> records) {
        int length = template.stream().mapToInt(Field::length).sum();
        while (set.remaining() >= length) {
            Map<Integer, byte[]> fields = new LinkedHashMap<>();
            template.forEach(field -> fields.put(field.id(), take(set, field.length())));
            records.add(fields);
        }
    }

    private static byte[] take(ByteBuffer buffer, int length) {
        byte[] bytes = new byte[length];
        buffer.get(bytes);
        return bytes;
    }

    private static int unsignedShort(ByteBuffer buffer) {
        return Short.toUnsignedInt(buffer.getShort());
    }
}
