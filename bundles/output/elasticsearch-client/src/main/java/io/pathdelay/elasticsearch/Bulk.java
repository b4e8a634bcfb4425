package io.pathdelay.elasticsearch;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;

/** The actions of one bulk request. Each names its document, so that repeating the request does no harm. */
public final class Bulk {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** Writes the fields of a JSON object. */
    public interface Fields {
        void write(JsonGenerator json) throws IOException;
    }

    /** What became of one action. {@code type} and {@code reason} are empty unless it failed. */
    public record Result(int status, String type, String reason) {
        public boolean succeeded() {
            return status < 300;
        }

        /** Whether the document exists already, or has changed. */
        public boolean conflicted() {
            return status == 409;
        }

        /**
         * Whether the fault lies in the document, so that trying again cannot help. An illegal argument alone does not
         * say so: a cluster at its shard limit reports that as one, through any node but the master.
         */
        public boolean malformed() {
            boolean valueTooLong = reason.contains("immense term") || reason.contains("is too large");
            return status == 400 && (type.contains("parsing") || type.contains("mapping") || valueTooLong);
        }

        public String cause() {
            return reason + " (" + type + ")";
        }
    }

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final JsonGenerator lines;
    private int size;

    public Bulk() {
        try {
            lines = JSON.createGenerator(bytes).setRootValueSeparator(null);
        } catch (IOException e) {
            throw inMemory(e);
        }
    }

    /** Adds a document unless its id is taken. */
    public void create(String index, String id, Fields document) {
        action("create", index, id, json -> {});
        line(document);
    }

    /** Adds a document, or replaces the one with its id. */
    public void put(String index, String id, ObjectNode document) {
        action("index", index, id, json -> {});
        line(json -> {
            for (Map.Entry<String, JsonNode> field : document.properties()) {
                json.writePOJOField(field.getKey(), field.getValue());
            }
        });
    }

    /** Merges fields into a document, unless that has changed since it was read with this sequence number and term. */
    public void update(String index, String id, long seqNo, long primaryTerm, Fields added) {
        action("update", index, id, unchangedSince(seqNo, primaryTerm));
        line(json -> {
            json.writeObjectFieldStart("doc");
            added.write(json);
            json.writeEndObject();
            // Spares Elasticsearch comparing the document with what it was.
            json.writeBooleanField("detect_noop", false);
        });
    }

    public void delete(String index, String id) {
        action("delete", index, id, json -> {});
    }

    public int size() {
        return size;
    }

    /** The request's body. */
    public byte[] toBytes() {
        return bytes.toByteArray();
    }

    private static Fields unchangedSince(long seqNo, long primaryTerm) {
        return json -> {
            json.writeNumberField("if_seq_no", seqNo);
            json.writeNumberField("if_primary_term", primaryTerm);
        };
    }

    private void action(String name, String index, String id, Fields conditions) {
        size++;
        line(json -> {
            json.writeObjectFieldStart(name);
            json.writeStringField("_index", index);
            json.writeStringField("_id", id);
            conditions.write(json);
            json.writeEndObject();
        });
    }

    private void line(Fields fields) {
        try {
            lines.writeStartObject();
            fields.write(lines);
            lines.writeEndObject();
            lines.writeRaw('\n');
            lines.flush();
        } catch (IOException e) {
            throw inMemory(e);
        }
    }

    private static UncheckedIOException inMemory(IOException cause) {
        return new UncheckedIOException("Writing to memory failed", cause);
    }
}
