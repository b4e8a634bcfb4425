package io.pathdelay.testkit.elasticsearch;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Stands in for OpenNMS's flow writer: a legacy template, indices by date, and ids that Elasticsearch generates. */
public final class FlowWriter {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final ElasticsearchServer server;
    private final String prefix;
    private DateTimeFormatter dates = datesLike("yyyy-MM");

    /** With a template of our own that maps the fields as OpenNMS does. */
    public FlowWriter(ElasticsearchServer server, String prefix) {
        this(server, prefix, FlowTemplate.create());
    }

    /** With the legacy template in that file. */
    public FlowWriter(ElasticsearchServer server, String prefix, Path template) throws IOException {
        this(server, prefix, parse(Files.readString(template)));
    }

    private FlowWriter(ElasticsearchServer server, String prefix, ObjectNode template) {
        this.server = server;
        this.prefix = prefix;
        template.putArray("index_patterns").add(pattern());
        server.request("PUT", "/_template/" + prefix + "netflow", template.toString());
    }

    /** Names indices by another pattern than the monthly {@code yyyy-MM}. */
    public FlowWriter datePattern(String pattern) {
        dates = datesLike(pattern);
        return this;
    }

    /** Indexes documents, each a line of JSON, by their {@code @timestamp}. They can be found on return. */
    public void index(List<String> documents) {
        StringBuilder bulk = new StringBuilder();
        for (String document : documents) {
            String index = indexAt(
                    Instant.ofEpochMilli(parse(document).path("@timestamp").asLong()));
            bulk.append("{\"index\":{\"_index\":\"")
                    .append(index)
                    .append("\"}}\n")
                    .append(document)
                    .append('\n');
        }
        if (!documents.isEmpty()) {
            JsonNode reply = server.request("POST", "/_bulk?refresh=true&filter_path=items.*.error", bulk.toString());
            if (!reply.isEmpty()) {
                throw new IllegalStateException("Flows were refused: " + reply);
            }
        }
    }

    public String indexAt(Instant time) {
        return prefix + "netflow-" + dates.format(time);
    }

    /** The {@code _source} of every flow document as it is now, for up to 10,000 of them. */
    public List<ObjectNode> documents() {
        server.request("POST", "/" + pattern() + "/_refresh");
        JsonNode hits = server.request("GET", "/" + pattern() + "/_search?size=10000&track_total_hits=true")
                .path("hits");
        List<ObjectNode> documents = new ArrayList<>();
        hits.path("hits").forEach(hit -> documents.add((ObjectNode) hit.path("_source")));
        if (hits.at("/total/value").asLong() != documents.size()) {
            throw new IllegalStateException("Too many documents to read back: " + hits.path("total"));
        }
        return documents;
    }

    /** Deletes the flow indices and keeps the template. */
    public void clear() {
        server.indices(pattern()).forEach(index -> server.request("DELETE", "/" + index));
    }

    private String pattern() {
        return prefix + "netflow-*";
    }

    private static DateTimeFormatter datesLike(String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.ROOT).withZone(ZoneOffset.UTC);
    }

    private static ObjectNode parse(String json) {
        try {
            return (ObjectNode) JSON.readTree(json);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(e);
        }
    }
}
