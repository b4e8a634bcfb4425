package io.pathdelay.enrichment;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.core.model.FlowDocumentKey;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.elasticsearch.Elasticsearch;
import io.pathdelay.elasticsearch.ElasticsearchException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Reads flow documents, for the length of one attempt. It passes over red indices, and never refreshes one: how often
 * that happens is for OpenNMS's settings to say.
 */
final class DocumentFinder {
    /** The most that a search returns by default. */
    private static final int MAX_HITS = 10_000;

    /** Keeps a query under the 1,024 clauses that even the smallest node allows. */
    private static final int MAX_EXPORTERS = 100;

    /** A shard that does not answer must be an error, or its documents would count as missing. */
    private static final String OPTIONS =
            "/_search?ignore_unavailable=true&allow_partial_search_results=false&preference=pathdelay"
                    + "&filter_path=_shards.total,aggregations"
                    + ",hits.hits._index,hits.hits._id,hits.hits._seq_no,hits.hits._primary_term,hits.hits._source";

    private final Elasticsearch elasticsearch;
    private final Consumer<String> problems;
    private final String prefix;
    private final Set<String> red;

    DocumentFinder(Elasticsearch elasticsearch, Consumer<String> problems) throws ElasticsearchException {
        this.elasticsearch = elasticsearch;
        this.problems = problems;
        prefix = elasticsearch.indexPrefix();
        red = elasticsearch.redIndices();
    }

    /** The documents with these keys, and others of the same messages, as of the last refresh. */
    Collection<FlowDocument> search(List<FlowDocumentKey> keys) throws ElasticsearchException {
        Map<List<String>, FlowDocument> found = new HashMap<>();
        Map<String, Optional<IpAddress>> parsed = new HashMap<>();
        List<FlowDocumentKey> sorted = keys.stream()
                .sorted(Comparator.comparing(FlowDocumentKey::host).thenComparingLong(FlowDocumentKey::timestampMillis))
                .toList();
        search(
                sorted,
                hit -> FlowDocument.ofHit(hit, text -> parsed.computeIfAbsent(text, IpAddress::tryParse))
                        .ifPresent(document -> found.put(List.of(document.index(), document.id()), document)));
        return found.values();
    }

    /** Gives each update that found no document the reason why. */
    void explain(List<PendingUpdate> notFound) throws ElasticsearchException {
        // Until the reason is known, nothing is held against them.
        notFound.forEach(update -> update.end(Outcome.POSTPONED));
        List<List<FlowDocumentKey>> exporters = List.copyOf(notFound.stream()
                .map(PendingUpdate::key)
                .collect(Collectors.groupingBy(FlowDocumentKey::host))
                .values());
        WriterProgress progress = new WriterProgress();
        for (int from = 0; from < exporters.size(); from += MAX_EXPORTERS) {
            List<List<FlowDocumentKey>> some =
                    exporters.subList(from, Math.min(exporters.size(), from + MAX_EXPORTERS));
            progress.add(searchAround(some.stream().flatMap(List::stream).toList(), WriterProgress.request(some)));
        }
        for (PendingUpdate update : notFound) {
            Optional<String> unreadable = red.isEmpty()
                    ? Optional.empty()
                    : FlowIndices.of(prefix, update.key()).filter(red::contains).findFirst();
            if (unreadable.isPresent()) {
                problems.accept("Some records wait for the red index " + unreadable.get() + "; restore or delete it");
            } else {
                update.end(progress.hasReached(update.key()) ? Outcome.NOT_FOUND : Outcome.NOT_WRITTEN_YET);
            }
        }
    }

    /** The documents as they are this instant, without those that are gone. */
    List<FlowDocument> reread(List<FlowDocument> documents) throws ElasticsearchException {
        if (documents.isEmpty()) {
            return List.of();
        }
        ObjectNode request = JsonNodeFactory.instance.objectNode();
        ArrayNode wanted = request.putArray("docs");
        documents.forEach(
                document -> wanted.addObject().put("_index", document.index()).put("_id", document.id()));
        JsonNode replies = elasticsearch
                .request("POST", "/_mget?_source_includes=" + DelayObject.NAME, request)
                .path("docs");
        List<FlowDocument> current = new ArrayList<>();
        for (int i = 0; i < documents.size(); i++) {
            JsonNode reply = replies.path(i);
            if (!reply.has("found")) {
                throw new ElasticsearchException(
                        "Cannot read from " + documents.get(i).index() + ": "
                                + reply.at("/error/type").asText());
            }
            if (reply.path("found").asBoolean()) {
                current.add(FlowDocument.of(reply, documents.get(i).key()));
            }
        }
        return current;
    }

    /** Halves the keys until one search can take them and return all of its hits. */
    private void search(List<FlowDocumentKey> keys, Consumer<JsonNode> hits) throws ElasticsearchException {
        if (keys.isEmpty()) {
            return;
        }
        Map<IpAddress, List<FlowDocumentKey>> byExporter =
                keys.stream().collect(Collectors.groupingBy(FlowDocumentKey::host));
        if (byExporter.size() <= MAX_EXPORTERS) {
            ObjectNode request = JsonNodeFactory.instance
                    .objectNode()
                    .put("size", MAX_HITS)
                    .put("track_total_hits", false)
                    .put("seq_no_primary_term", true);
            request.putArray("sort").add("_doc");
            request.set("query", DocumentQuery.of(byExporter.values()));
            JsonNode found = searchAround(keys, request).at("/hits/hits");
            if (found.size() < MAX_HITS || keys.size() == 1) {
                found.forEach(hits);
                return;
            }
        }
        search(keys.subList(0, keys.size() / 2), hits);
        search(keys.subList(keys.size() / 2, keys.size()), hits);
    }

    private JsonNode searchAround(List<FlowDocumentKey> keys, ObjectNode request) throws ElasticsearchException {
        JsonNode reply = elasticsearch.request("POST", "/" + FlowIndices.around(prefix, keys, red) + OPTIONS, request);
        // Security leaves out the indices that the user may not read, and reports no error.
        if (reply.at("/_shards/total").asInt() == 0 && red.isEmpty()) {
            problems.accept("No flow index of that time can be read; check that OpenNMS writes to " + prefix
                    + "netflow-* in this cluster, and that our user has the privilege read there");
        }
        return reply;
    }
}
