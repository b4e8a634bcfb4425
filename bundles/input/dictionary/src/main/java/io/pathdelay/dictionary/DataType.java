package io.pathdelay.dictionary;

import io.pathdelay.core.text.Text;

/** The abstract data types of RFC 7012 and RFC 6313, with the lengths that each may have on the wire. */
public enum DataType {
    OCTET_ARRAY(0, Field.VARIABLE_LENGTH),
    UNSIGNED8(1, 1),
    UNSIGNED16(1, 2),
    UNSIGNED32(1, 4),
    UNSIGNED64(1, 8),
    SIGNED8(1, 1),
    SIGNED16(1, 2),
    SIGNED32(1, 4),
    SIGNED64(1, 8),
    FLOAT32(4, 4),
    FLOAT64(4, 8),
    BOOLEAN(1, 1),
    MAC_ADDRESS(6, 6),
    STRING(0, Field.VARIABLE_LENGTH),
    DATE_TIME_SECONDS(4, 4),
    DATE_TIME_MILLISECONDS(8, 8),
    DATE_TIME_MICROSECONDS(8, 8),
    DATE_TIME_NANOSECONDS(8, 8),
    IPV4_ADDRESS(4, 4),
    IPV6_ADDRESS(16, 16),
    BASIC_LIST(0, Field.VARIABLE_LENGTH),
    SUB_TEMPLATE_LIST(0, Field.VARIABLE_LENGTH),
    SUB_TEMPLATE_MULTI_LIST(0, Field.VARIABLE_LENGTH);

    private final int minLength;
    private final int maxLength;

    DataType(int minLength, int maxLength) {
        this.minLength = minLength;
        this.maxLength = maxLength;
    }

    public int minLength() {
        return minLength;
    }

    public int maxLength() {
        return maxLength;
    }

    public boolean isUnsigned() {
        return this == UNSIGNED8 || this == UNSIGNED16 || this == UNSIGNED32 || this == UNSIGNED64;
    }

    public boolean isTime() {
        return this == DATE_TIME_SECONDS
                || this == DATE_TIME_MILLISECONDS
                || this == DATE_TIME_MICROSECONDS
                || this == DATE_TIME_NANOSECONDS;
    }

    boolean isAddress() {
        return this == IPV4_ADDRESS || this == IPV6_ADDRESS;
    }

    /** As the registry spells it, like {@code dateTimeSeconds}. */
    @Override
    public String toString() {
        return Text.camelCase(this);
    }
}
