package io.pathdelay.store.elasticsearch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.text.Text;
import io.pathdelay.elasticsearch.ElasticsearchException;
import org.jspecify.annotations.Nullable;

/**
 * Creates indices outright, because a cluster may forbid that a write does. Their mappings and shards come from a
 * template of ours. Their other settings come from a component that is written once and then belongs to the operator.
 */
record IndexCreator(Indices indices) {
    /** Above the priority of Elasticsearch's own templates and of the usual catch-all. */
    private static final int TEMPLATE_PRIORITY = 530;

    /** Makes sure of a kind's one index, and returns its name. */
    String require(IndexKind kind, ObjectNode fields) throws StoreException {
        String index = indices.nameOf(kind);
        if (!indices.exists(index)) {
            create(kind, index, 1, fields);
        }
        return index;
    }

    void create(IndexKind kind, String index, int shards, ObjectNode fields) throws StoreException {
        offerSettings(indices.settingsOf(kind));
        ObjectNode request = JsonNodeFactory.instance
                .objectNode()
                .put("priority", TEMPLATE_PRIORITY)
                .put("version", kind.version());
        request.putArray("index_patterns").add(indices.nameOf(kind) + (kind == IndexKind.RECORDS ? "-*" : ""));
        request.putArray("composed_of").add(indices.settingsOf(kind));
        ObjectNode template = request.putObject("template");
        template.putObject("settings").put("number_of_shards", shards);
        template.putObject("mappings").put("dynamic", "strict").set("properties", fields);
        indices.elasticsearch().request("PUT", "/_index_template/" + indices.nameOf(kind), request);
        putUnlessItExists("/" + index, null);
        indices.created(index);
    }

    /** Adds the fields that an index lacks, because an earlier release created it. */
    void addMissing(String index, ObjectNode fields) throws StoreException {
        String path = "/" + index + "/_mapping";
        JsonNode mapped = indices.elasticsearch().request("GET", path, null).path(index);
        ObjectNode missing = fields.deepCopy();
        mapped.at("/mappings/properties").fieldNames().forEachRemaining(missing::remove);
        if (!missing.isEmpty()) {
            indices.elasticsearch()
                    .request("PUT", path, JsonNodeFactory.instance.objectNode().set("properties", missing));
        }
    }

    private void offerSettings(String component) throws StoreException {
        ObjectNode request = JsonNodeFactory.instance.objectNode();
        // With a refresh interval of its own, an index goes on refreshing while nobody searches it.
        request.putObject("template")
                .putObject("settings")
                .put("auto_expand_replicas", "0-1")
                .put("refresh_interval", "1s")
                .put("codec", "best_compression");
        putUnlessItExists("/_component_template/" + component + "?create=true", request);
    }

    private void putUnlessItExists(String path, @Nullable ObjectNode request) throws StoreException {
        try {
            indices.elasticsearch().request("PUT", path, request);
        } catch (ElasticsearchException e) {
            if (e.status() != 400 || !Text.causeOf(e).contains("already exists")) {
                throw e;
            }
        }
    }
}
