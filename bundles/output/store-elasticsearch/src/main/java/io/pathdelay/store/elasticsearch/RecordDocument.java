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
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A record as a document, and back. Version 1 always has a start and an end, where version 2 mostly has how long it lasted. */
final class RecordDocument {
    static final String TIME = "@timestamp";
    static final String EXPORT_TIME = "export_time";
    static final String SUSPECT = "suspect";
    static final String IMPORT_ID = "import_id";

    /** See {@link BatchName}. */
    static final String BATCH = "batch";

    private static final String BASIS = "basis";
    private static final String CONTEXT = "context";

    /** What {@link #readDocValues} needs. */
    static final List<String> DOC_VALUES = Stream.of(
                    List.of(TIME, SUSPECT, BASIS),
                    ExactFigures.fields(),
                    Dimension.ALL.stream().map(Dimension::fieldName).toList())
            .flatMap(List::stream)
            .toList();

    private static final Set<String> SETS = Dimension.ALL.stream()
            .filter(dimension -> dimension.kind() == Dimension.Kind.TEXT_SET)
            .map(Dimension::fieldName)
            .collect(Collectors.toSet());

    private RecordDocument() {}

    /**
     * The {@code properties} of the mapping.
     *
     * @param scans whether the server can filter by a field that has no index, which saves a tenth of the disk
     */
    static ObjectNode fields(boolean scans) {
        ObjectNode fields = JsonNodeFactory.instance.objectNode();
        List.of(TIME, EXPORT_TIME)
                .forEach(field -> fields.putObject(field).put("type", "date").put("format", "epoch_millis"));
        List.of(SUSPECT, IMPORT_ID, BASIS)
                .forEach(field -> fields.putObject(field).put("type", "keyword"));
        fields.putObject(BATCH).put("type", "keyword").put("doc_values", false);
        fields.putObject(CONTEXT).put("type", "object").put("enabled", false);
        ExactFigures.fields()
                .forEach(field -> fields.putObject(field).put("type", "long").put("index", false));
        for (Dimension dimension : Dimension.ALL) {
            String type = DimensionFields.type(dimension);
            boolean indexed = !scans || dimension == Dimension.NODE || type.equals("keyword");
            fields.putObject(dimension.fieldName()).put("type", type).put("index", indexed);
        }
        return fields;
    }

    /** What the records of one message share stands together, which compresses best. */
    static void write(JsonGenerator json, DelayRecord record, BatchName batch) throws IOException {
        Delay delay = record.delay();
        json.writeNumberField(EXPORT_TIME, record.context().exportTimeMillis());
        json.writeStringField(BATCH, batch.name());
        String importId = batch.importId();
        if (importId != null) {
            json.writeStringField(IMPORT_ID, importId);
        }
        json.writeStringField(BASIS, delay.basis().name());
        writeContext(json, record);
        json.writeNumberField(TIME, record.timeMillis());
        for (Dimension dimension : Dimension.ALL) {
            DimensionFields.write(json, dimension, record.values());
        }
        ExactFigures.write(json, delay);
        Delay.Suspicion suspicion = delay.suspicion();
        if (suspicion != null) {
            json.writeStringField(SUSPECT, suspicion.name());
        }
    }

    static DelayRecord read(JsonNode document) {
        JsonNode context = document.path(CONTEXT);
        long time = document.path(TIME).asLong();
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
                context.path("start").asLong(time - context.path("lasted").asLong()),
                context.path("end").asLong(time),
                context.path("sampling").asDouble(),
                delay,
                values.build(),
                null);
    }

    /** The time, the delay and the dimensions, from a hit's fields. Each field is an array, and sets come sorted. */
    static DelayRecord readDocValues(JsonNode fields) {
        ObjectNode document = JsonNodeFactory.instance.objectNode();
        fields.forEachEntry((name, values) -> document.set(name, SETS.contains(name) ? values : values.get(0)));
        return read(document);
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
        if (record.samplingInterval() != DelayRecord.NO_SAMPLING) {
            json.writeNumberField("sampling", record.samplingInterval());
        }
        json.writeNumberField("ordinal", record.ordinal());
        if (record.startMillis() == DelayRecord.NO_TIME || record.endMillis() == DelayRecord.NO_TIME) {
            json.writeNumberField("start", record.startMillis());
            json.writeNumberField("end", record.endMillis());
        } else {
            json.writeNumberField("lasted", record.endMillis() - record.startMillis());
        }
        json.writeEndObject();
    }
}
