package io.pathdelay.elasticsearch;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;

/** The actions of one bulk request. Each names its document, so that repeating the request does no harm. */
public final class Bulk {
    private static final JsonFactory JSON = new JsonFactory();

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

        /** Whether the fault lies in the document, so that trying again cannot help. */
        public boolean malformed() {
            return status == 400
                    && (type.contains("parsing")
                            || type.contains("mapping")
                            || type.equals("illegal_argument_exception"));
        }

        public String cause() {
            return reason + " (" + type + ")";
        }
    }

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private int size;

    /** Adds a document unless its id is taken. */
    public void create(String index, String id, Fields document) {
        action("create", index, id, json -> {});
        line(document);
    }

    /** Merges fields into a document, unless that has changed since it was read with this sequence number and term. */
    public void update(String index, String id, long seqNo, long primaryTerm, Fields added) {
        action("update", index, id, json -> {
            json.writeNumberField("if_seq_no", seqNo);
            json.writeNumberField("if_primary_term", primaryTerm);
        });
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
        try (JsonGenerator json = JSON.createGenerator(bytes)) {
            json.writeStartObject();
            fields.write(json);
            json.writeEndObject();
            json.writeRaw('\n');
        } catch (IOException e) {
            throw new UncheckedIOException("Writing to memory failed", e);
        }
    }
}
