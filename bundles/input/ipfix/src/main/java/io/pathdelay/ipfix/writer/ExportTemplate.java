package io.pathdelay.ipfix.writer;

import java.nio.ByteBuffer;
import java.util.List;

/** The layout of a record. With scope fields, which come first, it is an options template. */
public record ExportTemplate<T>(int id, int scopeFields, List<ExportField<T>> fields) {
    int setId() {
        return scopeFields == 0 ? 2 : 3;
    }

    void writeDefinition(ByteBuffer out) {
        out.putShort((short) id).putShort((short) fields.size());
        if (scopeFields > 0) {
            out.putShort((short) scopeFields);
        }
        fields.forEach(field -> out.putShort((short) field.element()).putShort((short) field.length()));
    }

    void writeRecord(T item, ByteBuffer out) {
        fields.forEach(field -> field.writer().accept(item, out));
    }
}
