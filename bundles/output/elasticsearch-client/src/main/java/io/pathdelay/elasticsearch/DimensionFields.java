package io.pathdelay.elasticsearch;

import com.fasterxml.jackson.core.JsonGenerator;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import java.io.IOException;

/** How a dimension stands in a document. */
public final class DimensionFields {
    private DimensionFields() {}

    /** The field's type in a mapping. */
    public static String type(Dimension dimension) {
        return switch (dimension.kind()) {
            case ADDRESS -> "ip";
            case NUMBER -> "long";
            case TEXT, TEXT_SET -> "keyword";
        };
    }

    /** Writes the field, if there is a value. */
    public static void write(JsonGenerator json, Dimension dimension, DimensionValues values) throws IOException {
        if (!values.has(dimension)) {
            return;
        }
        json.writeFieldName(dimension.fieldName());
        switch (dimension.kind()) {
            case ADDRESS, TEXT -> json.writeString(String.valueOf(values.get(dimension)));
            case NUMBER -> json.writeNumber(values.number(dimension));
            case TEXT_SET -> {
                String[] members = values.textSet(dimension).toArray(String[]::new);
                json.writeArray(members, 0, members.length);
            }
        }
    }
}
