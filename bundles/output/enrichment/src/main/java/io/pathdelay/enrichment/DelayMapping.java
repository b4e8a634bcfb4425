package io.pathdelay.enrichment;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.elasticsearch.Elasticsearch;
import io.pathdelay.elasticsearch.ElasticsearchException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Maps the fields of {@link DelayObject} that a flow index lacks, and leaves those that it has. It lasts for one
 * attempt, because an index can be deleted and come back under the same name.
 */
final class DelayMapping {
    private static final Map<String, String> TYPES = DelayObject.fieldTypes();

    /** Lucene refuses a term of over 32,766 bytes, and the whole update with it. */
    private static final int MAX_KEYWORD = 8191;

    private final Elasticsearch elasticsearch;
    private final Consumer<String> problems;
    private final Map<String, Optional<Outcome>> prepared = new HashMap<>();

    DelayMapping(Elasticsearch elasticsearch, Consumer<String> problems) {
        this.elasticsearch = elasticsearch;
        this.problems = problems;
    }

    /** Returns what becomes of the index's records if it cannot be updated now. */
    Optional<Outcome> prepare(String index) throws ElasticsearchException {
        Optional<Outcome> obstacle = prepared.get(index);
        if (obstacle == null) {
            obstacle = tryToMap(index);
            prepared.put(index, obstacle);
        }
        return obstacle;
    }

    private Optional<Outcome> tryToMap(String index) throws ElasticsearchException {
        try {
            addMissingFields(index);
            return Optional.empty();
        } catch (ElasticsearchException e) {
            if (e.status() == ElasticsearchException.NO_REPLY) {
                throw e;
            }
            problems.accept("Cannot map " + DelayObject.NAME + " in " + index + ": " + e.getMessage());
            // A mapping that stands in the way of ours may still take the updates. If not, they are rejected one by
            // one.
            return e.status() == 400 ? Optional.empty() : Optional.of(Outcome.ofRefusal(e.status(), e.type()));
        }
    }

    private void addMissingFields(String index) throws ElasticsearchException {
        JsonNode existing = elasticsearch
                .request("GET", "/" + index + "/_mapping/field/" + DelayObject.NAME + ".*", null)
                .path(index)
                .path("mappings");
        ObjectNode request = JsonNodeFactory.instance.objectNode();
        ObjectNode missing = request.putObject("properties");
        TYPES.forEach((field, type) -> {
            String found = existing.path(field).path("mapping").findPath("type").asText();
            if (found.isEmpty()) {
                ObjectNode definition = missing.putObject(field).put("type", type);
                if (type.equals("keyword")) {
                    definition.put("ignore_above", MAX_KEYWORD);
                }
            } else if (type.equals("double") && !found.equals(type)) {
                problems.accept(field + " is mapped as " + found + " in " + index
                        + ", so sums over it may be off; map it as double in the template that defines it");
            }
        });
        if (!missing.isEmpty()) {
            elasticsearch.request("PUT", "/" + index + "/_mapping", request);
        }
    }
}
