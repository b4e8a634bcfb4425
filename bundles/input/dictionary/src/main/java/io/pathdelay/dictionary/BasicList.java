package io.pathdelay.dictionary;

import org.jspecify.annotations.Nullable;

/** Walks the items of a basicList (RFC 6313, 4.5.1): a semantic byte, a field specifier, then the items. */
final class BasicList {
    private static final int HEADER_BYTES = 5;
    private static final int ENTERPRISE_BIT = 0x8000;
    private static final int LONG_LENGTH = 255;

    private final byte[] data;
    private final int end;
    private final Field item;
    private int itemOffset;
    private int itemLength;
    private boolean broken;

    private BasicList(byte[] data, int firstItem, int end, Field item) {
        this.data = data;
        this.end = end;
        this.item = item;
        this.itemOffset = firstItem;
    }

    /** Null if the header is cut. */
    static @Nullable BasicList at(byte[] data, int offset, int length) {
        if (length < HEADER_BYTES) {
            return null;
        }
        int number = Bytes.u16(data, offset + 1);
        boolean hasEnterprise = (number & ENTERPRISE_BIT) != 0;
        int headerBytes = hasEnterprise ? HEADER_BYTES + 4 : HEADER_BYTES;
        if (length < headerBytes) {
            return null;
        }
        long enterprise = hasEnterprise ? Bytes.u32(data, offset + HEADER_BYTES) : ElementId.IANA;
        Field item = new Field(new ElementId(enterprise, number & ~ENTERPRISE_BIT), Bytes.u16(data, offset + 3));
        return new BasicList(data, offset + headerBytes, offset + length, item);
    }

    /** Whether the list says that none of its items applies. */
    static boolean isNoneOf(byte[] data, int offset) {
        return data[offset] == 0;
    }

    ElementId itemElement() {
        return item.id();
    }

    /** Moves to the next item. False at the end, and if the list {@link #isBroken}. */
    boolean next() {
        itemOffset += itemLength;
        if (itemOffset >= end) {
            return false;
        }
        itemLength = item.length();
        if (item.hasVariableLength()) {
            itemLength = Bytes.u8(data, itemOffset++);
            if (itemLength == LONG_LENGTH && itemOffset + 2 <= end) {
                itemLength = Bytes.u16(data, itemOffset);
                itemOffset += 2;
            }
        }
        broken = item.length() == 0 || itemOffset + itemLength > end;
        return !broken;
    }

    boolean isBroken() {
        return broken;
    }

    int itemOffset() {
        return itemOffset;
    }

    int itemLength() {
        return itemLength;
    }
}
