package io.pathdelay.store.elasticsearch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.elasticsearch.Elasticsearch;
import io.pathdelay.elasticsearch.ElasticsearchException;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The store's indices as they were a moment ago: one of records for each day, one of imports, and one of alarm state. */
final class Indices {
    static final int VERSION = 1;

    /** Above the priority of Elasticsearch's own templates and of the usual catch-all. */
    private static final int TEMPLATE_PRIORITY = 530;

    /** The cluster holds indices of a later format, which this release must not touch. */
    static final class NewerFormatException extends StoreException {
        NewerFormatException(String index) {
            super(
                    index
                            + " was written by a newer Path Delay; install that release again, or use another elasticsearch.index.prefix");
        }
    }

    private final Elasticsearch elasticsearch;
    private final String base;
    private final Set<String> existing = new HashSet<>();
    private final SortedMap<LocalDate, String> days = new TreeMap<>();

    private Indices(Elasticsearch elasticsearch, String prefix) {
        this.elasticsearch = elasticsearch;
        // An index that looks like one of flows would get OpenNMS's template, and could be counted as traffic.
        this.base = prefix.startsWith("netflow") ? "pathdelay-" + prefix : prefix + "pathdelay-";
    }

    static Indices list(Elasticsearch elasticsearch) throws StoreException {
        Indices indices = new Indices(elasticsearch, elasticsearch.indexPrefix());
        Pattern ours = Pattern.compile(
                Pattern.quote(indices.base) + "(?:imports|records|state)-v(\\d{1,9})(?:-(\\d{4}-\\d\\d-\\d\\d))?");
        for (JsonNode index : elasticsearch
                .request("GET", "/_resolve/index/" + indices.base + "*", null)
                .path("indices")) {
            Matcher name = ours.matcher(index.path("name").asText());
            if (name.matches()) {
                if (Integer.parseInt(name.group(1)) > VERSION) {
                    throw new NewerFormatException(name.group());
                }
                indices.existing.add(name.group());
                if (name.group(2) != null) {
                    indices.days.put(LocalDate.parse(name.group(2)), name.group());
                }
            }
        }
        return indices;
    }

    String allRecords() {
        return base + "records-v" + VERSION + "-*";
    }

    String recordsOf(LocalDate day) {
        return base + "records-v" + VERSION + "-" + day;
    }

    String imports() {
        return base + "imports-v" + VERSION;
    }

    String state() {
        return base + "state-v" + VERSION;
    }

    /** The record indices that exist. */
    SortedMap<LocalDate, String> days() {
        return days;
    }

    boolean exists(String index) {
        return existing.contains(index);
    }

    /** Sets the template by which the first write creates an index of that name or pattern. */
    void putTemplate(String pattern, int shards, ObjectNode fields) throws StoreException {
        ObjectNode request = JsonNodeFactory.instance
                .objectNode()
                .put("priority", TEMPLATE_PRIORITY)
                .put("version", VERSION);
        request.putArray("index_patterns").add(pattern);
        ObjectNode template = request.putObject("template");
        // With a refresh interval of its own, an index goes on refreshing while nobody searches it.
        template.putObject("settings")
                .put("number_of_shards", shards)
                .put("auto_expand_replicas", "0-1")
                .put("refresh_interval", "1s");
        template.putObject("mappings").put("dynamic", "strict").set("properties", fields);
        elasticsearch.request("PUT", "/_index_template/" + pattern.replace("-*", ""), request);
    }

    /** All or nothing: a shard that does not answer is an error. An index that does not exist has no hits. */
    JsonNode search(String index, ObjectNode request) throws StoreException {
        return elasticsearch.request(
                "POST", "/" + index + "/_search?ignore_unavailable=true&allow_partial_search_results=false", request);
    }

    /** Makes all that has been written visible. */
    void refresh(String index) throws StoreException {
        JsonNode shards = elasticsearch
                .request("POST", "/" + index + "/_refresh?ignore_unavailable=true", null)
                .path("_shards");
        if (shards.path("failed").asInt() > 0) {
            throw new StoreException("Some shards of " + index + " cannot be refreshed; check the cluster's health");
        }
    }

    /** Deletes an index, or a document given as {@code index/_doc/id}. Another instance may have done so already. */
    void delete(String path) throws StoreException {
        try {
            elasticsearch.request("DELETE", "/" + path, null);
        } catch (ElasticsearchException e) {
            if (e.status() != 404) {
                throw e;
            }
        }
    }
}
