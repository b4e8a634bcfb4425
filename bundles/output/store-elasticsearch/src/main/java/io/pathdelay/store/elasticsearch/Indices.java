package io.pathdelay.store.elasticsearch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.text.Text;
import io.pathdelay.elasticsearch.Bulk;
import io.pathdelay.elasticsearch.Elasticsearch;
import io.pathdelay.elasticsearch.ElasticsearchException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The store's indices as they were a moment ago. */
final class Indices {
    private static final int DELETED_AT_ONCE = 10_000;

    /** The cluster holds indices of a later format, which this release must not touch. */
    static final class NewerFormatException extends StoreException {
        NewerFormatException(String index) {
            super(index + " was written by a newer Path Delay; install that release again, or use another"
                    + " elasticsearch.index.prefix");
        }
    }

    /** One day's records. */
    record Day(String index, LocalDate date, int version) {
        /** No record is written to it after this, and none whose clock is right counts later. */
        Instant end() {
            return date.plusDays(1).atStartOfDay(ZoneOffset.UTC).toInstant().plus(RecordPlacement.LATENESS);
        }

        boolean lacksTotals() {
            return version == 1;
        }
    }

    private final Elasticsearch elasticsearch;
    private final String base;
    private final Set<String> red;
    private final Set<String> existing = new HashSet<>();
    private final List<Day> days = new ArrayList<>();

    private Indices(Elasticsearch elasticsearch) throws StoreException {
        this.elasticsearch = elasticsearch;
        String prefix = elasticsearch.indexPrefix();
        // An index that looks like one of flows would get OpenNMS's template, and could be counted as traffic.
        this.base = prefix.startsWith("netflow") ? "pathdelay-" + prefix : prefix + "pathdelay-";
        this.red = elasticsearch.redIndices();
    }

    static Indices list(Elasticsearch elasticsearch) throws StoreException {
        Indices indices = new Indices(elasticsearch);
        Pattern ours = Pattern.compile(
                Pattern.quote(indices.base) + "(records|totals|imports|state)-v(\\d{1,9})(?:-(\\d{4}-\\d\\d-\\d\\d))?");
        JsonNode found = elasticsearch.request("GET", "/_resolve/index/" + indices.base + "*", null);
        for (JsonNode index : found.path("indices")) {
            Matcher name = ours.matcher(index.path("name").asText());
            if (name.matches()) {
                int version = Integer.parseInt(name.group(2));
                if (version > Text.choice(IndexKind.class, name.group(1)).version()) {
                    throw new NewerFormatException(name.group());
                }
                indices.existing.add(name.group());
                if (name.group(3) != null) {
                    indices.days.add(new Day(name.group(), LocalDate.parse(name.group(3)), version));
                }
            }
        }
        indices.days.sort(Comparator.comparing(Day::date).reversed());
        return indices;
    }

    Elasticsearch elasticsearch() {
        return elasticsearch;
    }

    /** The name of a kind's one index, or the start of the names of its days. */
    String nameOf(IndexKind kind) {
        return base + kind.word() + "-v" + kind.version();
    }

    /** The component template that the operator may edit. */
    String settingsOf(IndexKind kind) {
        return base + kind.word() + "-settings";
    }

    String recordsOf(LocalDate day) {
        return nameOf(IndexKind.RECORDS) + "-" + day;
    }

    /** All indices of records, but for the red ones that ended before that time. */
    String recordsSince(Instant time) {
        return base + IndexKind.RECORDS.word() + "-v*"
                + days.stream()
                        .filter(day -> isRedAndOver(day.index(), time))
                        .map(day -> ",-" + day.index())
                        .collect(Collectors.joining());
    }

    boolean isRedAndOver(String index, Instant time) {
        return red.contains(index)
                && days.stream()
                        .anyMatch(day -> day.index().equals(index) && !day.end().isAfter(time));
    }

    /** All indices of records that are not red. */
    String readableRecords() {
        return recordsSince(Instant.MAX);
    }

    /** Newest first. */
    List<Day> days() {
        return days;
    }

    boolean exists(String index) {
        return existing.contains(index);
    }

    void created(String index) {
        existing.add(index);
    }

    /**
     * All or nothing: a shard that does not answer is an error. An index that does not exist has no hits. The
     * preference keeps to one copy of each shard, so a later search never shows an earlier state.
     */
    JsonNode search(String index, ObjectNode request) throws StoreException {
        return search(index, request, "");
    }

    JsonNode search(String index, ObjectNode request, String moreOptions) throws StoreException {
        String options = "?ignore_unavailable=true&allow_partial_search_results=false&preference=pathdelay";
        return elasticsearch.request("POST", "/" + index + "/_search" + options + moreOptions, request);
    }

    long count(String index, ObjectNode query) throws StoreException {
        return search(index, Clauses.search(query, 0).put("track_total_hits", true))
                .at("/hits/total/value")
                .asLong();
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

    /** Deletes the documents that match. Searches no longer find them on return. */
    void deleteAll(String index, ObjectNode query) throws StoreException {
        ObjectNode request = Clauses.search(query, DELETED_AT_ONCE).put("_source", false);
        Bulk bulk;
        do {
            refresh(index);
            bulk = new Bulk();
            for (JsonNode hit : search(index, request).at("/hits/hits")) {
                bulk.delete(hit.path("_index").asText(), hit.path("_id").asText());
            }
            for (Bulk.Result result : elasticsearch.send(bulk)) {
                if (!result.succeeded() && result.status() != 404) {
                    throw new StoreException("Elasticsearch cannot delete from " + index + " now: " + result.cause());
                }
            }
        } while (bulk.size() > 0);
    }
}
