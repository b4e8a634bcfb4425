package io.pathdelay.testkit.opennms;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import java.nio.charset.StandardCharsets;

/** Writes a protobuf message without a schema. */
public final class Proto {
    private final UnknownFieldSet.Builder fields = UnknownFieldSet.newBuilder();

    /** A Google wrapper, which leaves a zero out. */
    public static Proto wrapper(long value) {
        return value == 0 ? new Proto() : new Proto().number(1, value);
    }

    public Proto number(int field, long value) {
        return add(field, UnknownFieldSet.Field.newBuilder().addVarint(value));
    }

    public Proto real(int field, double value) {
        return add(field, UnknownFieldSet.Field.newBuilder().addFixed64(Double.doubleToLongBits(value)));
    }

    public Proto bytes(int field, byte[] value) {
        return add(field, UnknownFieldSet.Field.newBuilder().addLengthDelimited(ByteString.copyFrom(value)));
    }

    public Proto text(int field, String value) {
        return bytes(field, value.getBytes(StandardCharsets.UTF_8));
    }

    public Proto message(int field, Proto value) {
        return bytes(field, value.toBytes());
    }

    public byte[] toBytes() {
        return fields.build().toByteArray();
    }

    private Proto add(int field, UnknownFieldSet.Field.Builder value) {
        fields.mergeField(field, value.build());
        return this;
    }
}
