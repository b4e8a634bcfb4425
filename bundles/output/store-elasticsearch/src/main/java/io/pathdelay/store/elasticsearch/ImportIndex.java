package io.pathdelay.store.elasticsearch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.core.store.ImportEntry;
import io.pathdelay.core.store.StoreException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;

/** The entries of imported files, and taking an import back. */
record ImportIndex(Indices indices) {
    private static final String IMPORTED_AT = "imported_at";
    private static final String SAVED_AT = "saved_at";

    void save(ImportEntry entry, Instant now) throws StoreException {
        new IndexCreator(indices).require(IndexKind.IMPORTS, fields());
        ObjectNode document = JsonNodeFactory.instance
                .objectNode()
                .put("bytes", entry.bytes())
                .put("name", entry.name())
                .put("reading", entry.reading())
                .put("complete", entry.complete())
                .put(IMPORTED_AT, entry.importedAt().toString())
                .put(SAVED_AT, now.toEpochMilli());
        indices.elasticsearch().request("PUT", "/" + pathOf(entry.id()) + "?refresh=true", document);
    }

    List<ImportEntry> newest() throws StoreException {
        return find(Clauses.exists(IMPORTED_AT));
    }

    List<ImportEntry> savedBefore(Instant time) throws StoreException {
        return find(Clauses.between(SAVED_AT, 0, time.toEpochMilli() - 1));
    }

    void delete(String importId) throws StoreException {
        // Only a red index from before the import may be passed over.
        Instant since = find(Clauses.is("_id", importId)).stream()
                .map(ImportEntry::importedAt)
                .findAny()
                .orElse(Instant.MAX);
        ObjectNode ofImport = Clauses.is(RecordDocument.IMPORT_ID, importId);
        indices.deleteAll(indices.recordsSince(since), ofImport);
        indices.deleteAll(indices.nameOf(IndexKind.TOTALS), ofImport);
        indices.delete(pathOf(importId) + "?refresh=true");
    }

    private List<ImportEntry> find(ObjectNode query) throws StoreException {
        ObjectNode request = JsonNodeFactory.instance.objectNode().put("size", ImportEntry.MAX_LISTED);
        request.set("query", query);
        request.putObject("sort").put(IMPORTED_AT, "desc");
        return indices.search(indices.nameOf(IndexKind.IMPORTS), request)
                .at("/hits/hits")
                .valueStream()
                .map(ImportIndex::entryOf)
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
        return indices.nameOf(IndexKind.IMPORTS) + "/_doc/" + URLEncoder.encode(importId, StandardCharsets.UTF_8);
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
