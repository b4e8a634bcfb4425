package io.pathdelay.store.elasticsearch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.analysis.spi.AlarmState;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.elasticsearch.Elasticsearch;
import io.pathdelay.elasticsearch.ElasticsearchException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The objectives and the alarms of all instances, each as one document whose sequence number decides who writes. */
final class SharedAlarmState implements AlarmState {
    private static final String TEXT = "text";
    private static final String WRITE_ID = "write_id";

    private final Elasticsearch elasticsearch;

    SharedAlarmState(Elasticsearch elasticsearch) {
        this.elasticsearch = elasticsearch;
    }

    /** A version is the parameters under which a write succeeds only if there has been none since. */
    @Override
    public Optional<Stored> load(String name) throws StoreException {
        return read(pathOf(Indices.list(elasticsearch), name))
                .map(found -> new Stored(
                        "if_seq_no=" + found.path("_seq_no").asLong() + "&if_primary_term="
                                + found.path("_primary_term").asLong(),
                        found.path("_source").path(TEXT).asText()));
    }

    @Override
    public boolean compareAndSet(String name, @Nullable String expectedVersion, String text) throws StoreException {
        Indices indices = Indices.list(elasticsearch);
        new IndexCreator(indices).require(IndexKind.STATE, fields());
        String path = pathOf(indices, name);
        String writeId = UUID.randomUUID().toString();
        try {
            elasticsearch.request(
                    "PUT",
                    path + "?" + Objects.requireNonNullElse(expectedVersion, "op_type=create"),
                    JsonNodeFactory.instance.objectNode().put(TEXT, text).put(WRITE_ID, writeId));
            return true;
        } catch (ElasticsearchException e) {
            // A write whose reply was lost has still won, and if we took it for lost, no one would announce its alarms.
            boolean won = read(path)
                    .filter(found ->
                            found.path("_source").path(WRITE_ID).asText().equals(writeId))
                    .isPresent();
            if (won || e.status() == 409) {
                return won;
            }
            throw e;
        }
    }

    private Optional<JsonNode> read(String path) throws StoreException {
        try {
            return Optional.of(elasticsearch.request("GET", path, null));
        } catch (ElasticsearchException e) {
            if (e.status() == 404) {
                return Optional.empty();
            }
            throw e;
        }
    }

    private static String pathOf(Indices indices, String name) {
        return "/" + indices.nameOf(IndexKind.STATE) + "/_doc/" + URLEncoder.encode(name, StandardCharsets.UTF_8);
    }

    private static ObjectNode fields() {
        ObjectNode fields = JsonNodeFactory.instance.objectNode();
        List.of(TEXT, WRITE_ID)
                .forEach(field -> fields.putObject(field).put("type", "text").put("index", false));
        return fields;
    }
}
