package io.pathdelay.flowmessage;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.dictionary.DataType;
import io.pathdelay.dictionary.Element;
import io.pathdelay.dictionary.ElementId;
import io.pathdelay.dictionary.Field;
import io.pathdelay.dictionary.RecordView;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;

/** Turns raw values back into the bytes that they were on the wire, so that the dictionary reads both paths alike. */
final class WireValues {
    static final int UNDECLARED = 13;

    private static final int DATE_TIME = 3;
    private static final int FLOAT = 4;
    private static final int IPV4_ADDRESS = 5;
    private static final int IPV6_ADDRESS = 6;
    private static final int LIST = 7;
    private static final int OCTET_ARRAY = 10;
    private static final int STRING = 12;
    private static final int UNSIGNED = 14;

    private static final int LIST_SEMANTIC = 1;
    private static final int LIST_ROW = 2;
    private static final int NONE_OF = 1;
    private static final long NTP_TO_UNIX_SECONDS = 2_208_988_800L;

    /** No value grows by more than this on the way back. */
    private static final int GROWTH_PER_VALUE = 32;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private final ProtoCursor rows = new ProtoCursor();
    private final ProtoCursor row = new ProtoCursor();
    private byte[] bytes = {};
    private int size;
    private int[] offsets = {};
    private int[] lengths = {};

    void decode(FlowMessage message, Shape shape, Vocabulary vocabulary, IpAddress exporter, RecordView view) {
        int fields = shape.rawIndexes.length;
        if (offsets.length < fields) {
            offsets = new int[fields];
            lengths = new int[fields];
        }
        size = 0;
        for (int i = 0; i < fields; i++) {
            offsets[i] = size;
            int index = shape.rawIndexes[i];
            if (index >= 0 && message.kinds[index] == LIST && shape.types[i] == DataType.BASIC_LIST) {
                putList(message, index, vocabulary, exporter);
            } else if (index >= 0) {
                put(message, index, shape.types[i]);
            }
            lengths[i] = size - offsets[i];
        }
        view.pointAt(bytes, 0, offsets, lengths);
    }

    private void put(FlowMessage message, int index, DataType type) {
        switch (message.kinds[index]) {
            case UNSIGNED -> putUnsigned(message.rawContent(index).number(), type);
            case DATE_TIME -> putTime(message.rawContent(index).number(), type);
            case FLOAT -> putNumber(message.rawContent(index).number(), Double.BYTES);
            case IPV4_ADDRESS, IPV6_ADDRESS -> putAddress(message, index);
            case UNDECLARED, OCTET_ARRAY, STRING -> {
                ProtoCursor content = message.rawContent(index);
                reserve(content.length());
                System.arraycopy(message.data, content.from(), bytes, size, content.length());
                size += content.length();
            }
            default -> {}
        }
    }

    /** Its length on the wire is lost. Four bytes, where they suffice, let a wrapped sum be seen as one. */
    private void putUnsigned(long value, DataType type) {
        int needed = (Long.SIZE - Long.numberOfLeadingZeros(value) + 7) / 8;
        putNumber(
                value,
                needed > Integer.BYTES ? Long.BYTES : Math.max(needed, Math.min(type.maxLength(), Integer.BYTES)));
    }

    private void putTime(long millis, DataType type) {
        switch (type) {
            case DATE_TIME_SECONDS -> putNumber(millis / 1000, Integer.BYTES);
            case DATE_TIME_MILLISECONDS -> putNumber(millis, Long.BYTES);
            default -> {
                putNumber(Math.floorDiv(millis, 1000) + NTP_TO_UNIX_SECONDS, Integer.BYTES);
                putNumber(((long) Math.floorMod(millis, 1000) << 32) / 1000, Integer.BYTES);
            }
        }
    }

    private void putAddress(FlowMessage message, int index) {
        ProtoCursor text = message.rawContent(index);
        IpAddress address = AddressText.parse(message.data, text.from(), text.to());
        if (address != null && message.kinds[index] == IPV4_ADDRESS) {
            putNumber(address.low(), Integer.BYTES);
        } else if (address != null) {
            putNumber(address.high(), Long.BYTES);
            putNumber(address.low(), Long.BYTES);
        }
    }

    /** OpenNMS has parsed a basicList into rows of one value each. They become items of variable length. */
    private void putList(FlowMessage message, int index, Vocabulary vocabulary, IpAddress exporter) {
        int start = size;
        DataType itemType = null;
        rows.open(message.data, message.contentStarts[index], message.contentEnds[index]);
        while (rows.next()) {
            if (rows.field() == LIST_SEMANTIC && rows.number() == NONE_OF) {
                size = start;
                return;
            }
            if (rows.field() != LIST_ROW) {
                continue;
            }
            row.copy(rows).unwrap();
            int item = message.addRawValue(row.from(), row.to());
            if (itemType == null) {
                Optional<Element> element =
                        vocabulary.find(message.rawName(item), exporter).flatMap(vocabulary.catalogue()::element);
                if (element.isEmpty()) {
                    return;
                }
                putListHeader(element.get().id());
                itemType = element.get().type();
            }
            putItem(message, item, itemType);
            message.rawCount--;
        }
    }

    private void putListHeader(ElementId item) {
        boolean hasEnterprise = item.enterprise() != ElementId.IANA;
        putNumber(0xff, 1);
        putNumber(item.number() | (hasEnterprise ? 0x8000 : 0), 2);
        putNumber(Field.VARIABLE_LENGTH, 2);
        putNumber(item.enterprise(), hasEnterprise ? 4 : 0);
    }

    private void putItem(FlowMessage message, int item, DataType type) {
        putNumber(0xff0000, 3);
        int start = size;
        put(message, item, type);
        bytes[start - 2] = (byte) ((size - start) >> 8);
        bytes[start - 1] = (byte) (size - start);
    }

    private void putNumber(long value, int length) {
        reserve(Long.BYTES);
        LONGS.set(bytes, size, value << (Long.SIZE - 8 * length));
        size += length;
    }

    private void reserve(int length) {
        if (size + length > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * (size + length) + GROWTH_PER_VALUE);
        }
    }
}
