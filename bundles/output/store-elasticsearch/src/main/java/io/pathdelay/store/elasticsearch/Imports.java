package io.pathdelay.store.elasticsearch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.core.store.ImportEntry;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.elasticsearch.Bulk;
import io.pathdelay.elasticsearch.Elasticsearch;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;

/** The entries of imported files, and taking an import back. */
record Imports(Elasticsearch elasticsearch, Indices indices) {
    private static final String IMPORTED_AT = "imported_at";
    private static final String SAVED_AT = "saved_at";
    private static final int DELETED_AT_ONCE = 10_000;

    void save(ImportEntry entry, Instant now) throws StoreException {
        if (!indices.exists(indices.imports())) {
            indices.putTemplate(indices.imports(), 1, fields());
        }
        ObjectNode document = JsonNodeFactory.instance
                .objectNode()
                .put("bytes", entry.bytes())
                .put("name", entry.name())
                .put("reading", entry.reading())
                .put("complete", entry.complete())
                .put(IMPORTED_AT, entry.importedAt().toString())
                .put(SAVED_AT, now.toEpochMilli());
        elasticsearch.request("PUT", "/" + pathOf(entry.id()) + "?refresh=true", document);
    }

    List<ImportEntry> newest() throws StoreException {
        return find(Clauses.exists(IMPORTED_AT));
    }

    List<ImportEntry> savedBefore(Instant time) throws StoreException {
        return find(Clauses.between(SAVED_AT, 0, time.toEpochMilli() - 1));
    }

    void delete(String importId) throws StoreException {
        ObjectNode request = JsonNodeFactory.instance
                .objectNode()
                .put("size", DELETED_AT_ONCE)
                .put("_source", false);
        request.set("query", Clauses.oneOf(RecordDocument.IMPORT_ID, List.of(importId)));
        Bulk bulk;
        do {
            indices.refresh(indices.allRecords());
            bulk = new Bulk();
            for (JsonNode hit : indices.search(indices.allRecords(), request).at("/hits/hits")) {
                bulk.delete(hit.path("_index").asText(), hit.path("_id").asText());
            }
            for (Bulk.Result result : elasticsearch.send(bulk)) {
                if (!result.succeeded() && result.status() != 404) {
                    throw new StoreException("Elasticsearch cannot delete the import's records now: " + result.cause());
                }
            }
        } while (bulk.size() > 0);
        indices.delete(pathOf(importId) + "?refresh=true");
    }

    private List<ImportEntry> find(ObjectNode query) throws StoreException {
        ObjectNode request = JsonNodeFactory.instance.objectNode().put("size", ImportEntry.MAX_LISTED);
        request.set("query", query);
        request.putObject("sort").put(IMPORTED_AT, "desc");
        return indices.search(indices.imports(), request)
                .at("/hits/hits")
                .valueStream()
                .map(Imports::entryOf)
                .toList();
    }

    private static ImportEntry entryOf(JsonNode hit) {
        JsonNode document = hit.path("_source");
        return new ImportEntry(
                hit.path("_id").asText(),
                document.path("bytes").asLong(),
                document.path("name").asText(),
                document.path("reading").asText(),
                Instant.parse(document.path(IMPORTED_AT).asText()),
                document.path("complete").asBoolean());
    }

    private String pathOf(String importId) {
        return indices.imports() + "/_doc/" + URLEncoder.encode(importId, StandardCharsets.UTF_8);
    }

    private static ObjectNode fields() {
        ObjectNode fields = JsonNodeFactory.instance.objectNode();
        fields.putObject("bytes").put("type", "long");
        fields.putObject("complete").put("type", "boolean");
        fields.putObject(IMPORTED_AT).put("type", "date_nanos");
        fields.putObject(SAVED_AT).put("type", "date").put("format", "epoch_millis");
        List.of("name", "reading")
                .forEach(field -> fields.putObject(field)
                        .put("type", "keyword")
                        .put("index", false)
                        .put("doc_values", false));
        return fields;
    }
}
