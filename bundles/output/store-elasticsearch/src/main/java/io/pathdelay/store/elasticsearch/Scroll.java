package io.pathdelay.store.elasticsearch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.elasticsearch.ElasticsearchException;

/** Reads all hits of a query as they were at one instant. A scroll is the one way that every supported server has. */
record Scroll(Indices indices, Deadline deadline) {
    private static final String KEEP_ALIVE = "2m";
    private static final int RECORDS_AT_ONCE = 5000;

    interface Visitor<T> {
        void visit(T item) throws StoreException;
    }

    void records(String index, ObjectNode query, Visitor<DelayRecord> visitor) throws StoreException {
        hits(index, query, RECORDS_AT_ONCE, hit -> visitor.visit(RecordDocument.read(hit.path("_source"))));
    }

    /**
     * Records without their context, from doc values. Where the hits are not neighbours that is several times as fast,
     * because Elasticsearch decompresses a whole block for each one's source.
     */
    void recordsWithoutContext(String index, ObjectNode query, Visitor<DelayRecord> visitor) throws StoreException {
        ObjectNode request = Clauses.search(query, RECORDS_AT_ONCE).put("stored_fields", "_none_");
        RecordDocument.DOC_VALUES.forEach(request.putArray("docvalue_fields")::add);
        scroll(index, request, hit -> visitor.visit(RecordDocument.readDocValues(hit.path("fields"))));
    }

    void hits(String index, ObjectNode query, int pageSize, Visitor<JsonNode> visitor) throws StoreException {
        scroll(index, Clauses.search(query, pageSize).put("seq_no_primary_term", true), visitor);
    }

    private void scroll(String index, ObjectNode request, Visitor<JsonNode> visitor) throws StoreException {
        request.putArray("sort").add("_doc");
        JsonNode page = indices.search(index, request, "&scroll=" + KEEP_ALIVE);
        long left = page.at("/hits/total/value").asLong();
        String id = page.path("_scroll_id").asText();
        try {
            left -= visit(page, visitor);
            while (left > 0) {
                deadline.millisLeft();
                ObjectNode next = JsonNodeFactory.instance
                        .objectNode()
                        .put("scroll", KEEP_ALIVE)
                        .put("scroll_id", id);
                page = indices.elasticsearch().request("POST", "/_search/scroll", next);
                id = page.path("_scroll_id").asText(id);
                // A shard has failed, or a request that was sent twice has skipped a page.
                if (page.at("/hits/hits").isEmpty()) {
                    throw new StoreException("Elasticsearch left out a part of its answer; try again");
                }
                left -= visit(page, visitor);
            }
        } finally {
            release(id);
        }
    }

    private static int visit(JsonNode page, Visitor<JsonNode> visitor) throws StoreException {
        JsonNode hits = page.at("/hits/hits");
        for (JsonNode hit : hits) {
            visitor.visit(hit);
        }
        return hits.size();
    }

    private void release(String id) {
        try {
            if (!id.isEmpty()) {
                indices.elasticsearch()
                        .request(
                                "DELETE",
                                "/_search/scroll",
                                JsonNodeFactory.instance.objectNode().put("scroll_id", id));
            }
        } catch (ElasticsearchException e) {
            // It ends by itself after its keep-alive.
        }
    }
}
