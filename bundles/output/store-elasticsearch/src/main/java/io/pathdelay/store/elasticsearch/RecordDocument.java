package io.pathdelay.store.elasticsearch;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.DelayStats;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.core.model.ExportContext;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.elasticsearch.DimensionFields;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A record as a document, and back. */
final class RecordDocument {
    static final String TIME = "@timestamp";
    static final String EXPORT_TIME = "export_time";
    static final String SUSPECT = "suspect";
    static final String IMPORT_ID = "import_id";

    /** See {@link BatchName}. */
    static final String BATCH = "batch";

    private static final String BASIS = "basis";
    private static final String CONTEXT = "context";

    private RecordDocument() {}

    /** The {@code properties} of the mapping. */
    static ObjectNode fields() {
        ObjectNode fields = JsonNodeFactory.instance.objectNode();
        List.of(TIME, EXPORT_TIME)
                .forEach(field -> fields.putObject(field).put("type", "date").put("format", "epoch_millis"));
        List.of(SUSPECT, IMPORT_ID, BASIS)
                .forEach(field -> fields.putObject(field).put("type", "keyword"));
        fields.putObject(BATCH).put("type", "keyword").put("doc_values", false);
        fields.putObject(CONTEXT).put("type", "object").put("enabled", false);
        ExactFigures.fields()
                .forEach(field -> fields.putObject(field).put("type", "long").put("index", false));
        Dimension.ALL.forEach(
                dimension -> fields.putObject(dimension.fieldName()).put("type", DimensionFields.type(dimension)));
        return fields;
    }

    static void write(JsonGenerator json, DelayRecord record, BatchName batch) throws IOException {
        json.writeNumberField(TIME, record.timeMillis());
        json.writeNumberField(EXPORT_TIME, record.context().exportTimeMillis());
        Delay delay = record.delay();
        ExactFigures.write(json, delay);
        json.writeStringField(BASIS, delay.basis().name());
        Delay.Suspicion suspicion = delay.suspicion();
        if (suspicion != null) {
            json.writeStringField(SUSPECT, suspicion.name());
        }
        json.writeStringField(BATCH, batch.name());
        String importId = batch.importId();
        if (importId != null) {
            json.writeStringField(IMPORT_ID, importId);
        }
        for (Dimension dimension : Dimension.ALL) {
            DimensionFields.write(json, dimension, record.values());
        }
        writeContext(json, record);
    }

    static DelayRecord read(JsonNode document) {
        JsonNode context = document.path(CONTEXT);
        DelayStats figures = ExactFigures.ofDocument(document);
        Delay delay = Delay.of(
                figures.packets().longValue(),
                figures.sumNanos(),
                figures.minNanos(),
                figures.maxNanos(),
                Delay.Basis.valueOf(document.path(BASIS).asText()),
                document.has(SUSPECT)
                        ? Delay.Suspicion.valueOf(document.path(SUSPECT).asText())
                        : null);
        DimensionValues.Builder values = DimensionValues.builder();
        Dimension.ALL.forEach(
                dimension -> values.set(dimension, valueOf(dimension, document.path(dimension.fieldName()))));
        return new DelayRecord(
                new ExportContext(
                        context.has("exporter")
                                ? IpAddress.parse(context.path("exporter").asText())
                                : null,
                        context.path("port").asInt(),
                        context.path("domain").asLong(),
                        context.path("template").asInt(),
                        document.path(EXPORT_TIME).asLong(),
                        context.path("sequence").asLong(),
                        context.path("profile").asText()),
                context.path("ordinal").asInt(),
                context.path("start").asLong(),
                context.path("end").asLong(),
                context.path("sampling").asDouble(),
                delay,
                values.build(),
                null);
    }

    /** A dimension's value in a document, or in a group's key, where a set has just one member. */
    static @Nullable Object valueOf(Dimension dimension, JsonNode value) {
        if (value.isMissingNode() || value.isNull()) {
            return null;
        }
        return switch (dimension.kind()) {
            case ADDRESS -> IpAddress.parse(value.asText());
            case NUMBER -> value.asLong();
            case TEXT, TEXT_SET ->
                value.isArray() ? value.valueStream().map(JsonNode::asText).toList() : value.asText();
        };
    }

    private static void writeContext(JsonGenerator json, DelayRecord record) throws IOException {
        ExportContext context = record.context();
        json.writeObjectFieldStart(CONTEXT);
        IpAddress exporter = context.exporter();
        if (exporter != null) {
            json.writeStringField("exporter", exporter.toString());
        }
        json.writeNumberField("port", context.port());
        json.writeNumberField("domain", context.domain());
        json.writeNumberField("template", context.templateId());
        json.writeNumberField("sequence", context.sequenceNumber());
        json.writeStringField("profile", context.profile());
        json.writeNumberField("ordinal", record.ordinal());
        json.writeNumberField("start", record.startMillis());
        json.writeNumberField("end", record.endMillis());
        json.writeNumberField("sampling", record.samplingInterval());
        json.writeEndObject();
    }
}
