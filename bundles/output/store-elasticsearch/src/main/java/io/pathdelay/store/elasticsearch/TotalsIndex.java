package io.pathdelay.store.elasticsearch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.elasticsearch.ElasticsearchException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads and writes the index of totals. It has one shard, so that a search sees all of its documents as of one instant.
 */
record TotalsIndex(Indices indices) {
    private static final long PAGE_BYTES = 8 << 20;
    private static final int MAX_PAGE = 2000;

    /** Which state of a document a write expects. */
    record Version(long seqNo, long primaryTerm) {
        static final Version ABSENT = new Version(-1, -1);

        /** From a hit, a read or the reply to a write. */
        static Version of(JsonNode found) {
            return new Version(
                    found.path("_seq_no").asLong(-1),
                    found.path("_primary_term").asLong(-1));
        }
    }

    String name() {
        return indices.nameOf(IndexKind.TOTALS);
    }

    boolean exists() {
        return indices.exists(name());
    }

    void require() throws StoreException {
        new IndexCreator(indices).require(IndexKind.TOTALS, TotalsDocument.fields());
    }

    /** Returns the new version; empty if the document is not as expected, because another instance has written it. */
    Optional<Version> put(String id, Version expected, ObjectNode document) throws StoreException {
        String condition = expected.equals(Version.ABSENT)
                ? "op_type=create"
                : "if_seq_no=" + expected.seqNo() + "&if_primary_term=" + expected.primaryTerm();
        try {
            return Optional.of(Version.of(
                    indices.elasticsearch().request("PUT", "/" + name() + "/_doc/" + id + "?" + condition, document)));
        } catch (ElasticsearchException e) {
            if (e.status() == 409) {
                return Optional.empty();
            }
            throw e;
        }
    }

    /** The documents as they are this instant, by id, without those that do not exist. */
    Map<String, JsonNode> get(Collection<String> ids, boolean withSource) throws StoreException {
        ObjectNode request = JsonNodeFactory.instance.objectNode();
        ArrayNode wanted = request.putArray("ids");
        ids.forEach(wanted::add);
        String path = "/" + name() + "/_mget?preference=pathdelay&_source=" + withSource;
        Map<String, JsonNode> found = new HashMap<>();
        for (JsonNode reply :
                indices.elasticsearch().request("POST", path, request).path("docs")) {
            if (!reply.has("found")) {
                throw new StoreException("Cannot read from " + name() + ": "
                        + reply.at("/error/type").asText());
            }
            if (reply.path("found").asBoolean()) {
                found.put(reply.path("_id").asText(), reply);
            }
        }
        return found;
    }

    /** The first hits, oldest first, without their pieces. */
    List<JsonNode> batches(ObjectNode query, int most) throws StoreException {
        ObjectNode request = Clauses.search(query, most).put("seq_no_primary_term", true);
        request.putObject("_source").put("excludes", TotalsDocument.CONTENT);
        request.putObject("sort").put(TotalsDocument.OPENED_AT, "asc");
        return indices.search(name(), request).at("/hits/hits").valueStream().toList();
    }

    /** Visits every hit, in pages that fit in memory. */
    void scan(ObjectNode query, Deadline deadline, Scroll.Visitor<JsonNode> visitor) throws StoreException {
        ObjectNode request = Clauses.search(query, 0);
        request.putObject("aggs").putObject("largest").putObject("max").put("field", TotalsDocument.BYTES);
        long largest = indices.search(name(), request)
                .at("/aggregations/largest/value")
                .asLong();
        if (largest > 0) {
            int pageSize = (int) Math.min(MAX_PAGE, 1 + PAGE_BYTES / largest);
            new Scroll(indices, deadline).hits(name(), query, pageSize, visitor);
        }
    }
}
