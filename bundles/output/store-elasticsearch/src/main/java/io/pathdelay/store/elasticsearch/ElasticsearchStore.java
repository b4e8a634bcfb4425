package io.pathdelay.store.elasticsearch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.store.DelayQuery;
import io.pathdelay.core.store.DelayRow;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.ImportEntry;
import io.pathdelay.core.store.Page;
import io.pathdelay.core.store.RecordQuery;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.store.TimeRange;
import io.pathdelay.elasticsearch.Elasticsearch;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.function.Supplier;

/** The store. It keeps no state of its own, so any number of instances can share its indices. */
final class ElasticsearchStore implements DelayStore {
    private final Elasticsearch elasticsearch;
    private final Clock clock;
    private final Supplier<Duration> queryTimeout;
    private final RecordWriter writer;

    ElasticsearchStore(Elasticsearch elasticsearch, Clock clock, Supplier<Duration> queryTimeout, IntSupplier shards) {
        this.elasticsearch = elasticsearch;
        this.clock = clock;
        this.queryTimeout = queryTimeout;
        this.writer = new RecordWriter(elasticsearch, clock, shards);
    }

    @Override
    public int write(List<DelayRecord> records) throws StoreException {
        return writer.writeLive(records);
    }

    @Override
    public Page<DelayRow> aggregate(DelayQuery query) throws StoreException {
        return new Aggregation(indices(), query, queryTimeout.get()).run();
    }

    @Override
    public Page<DelayRecord> records(RecordQuery query) throws StoreException {
        ObjectNode selected = Clauses.of(query.selection());
        ObjectNode request = request().put("size", query.limit()).put("track_total_hits", query.limit() + 1);
        request.set(
                "query",
                query.suspectOnly()
                        ? Clauses.allOf(List.of(selected, Clauses.exists(RecordDocument.SUSPECT)))
                        : selected);
        request.putObject("sort").put(RecordDocument.TIME, "desc");
        JsonNode hits = searchRecords(request).path("hits");
        return new Page<>(
                hits.path("hits")
                        .valueStream()
                        .map(hit -> RecordDocument.read(hit.path("_source")))
                        .toList(),
                hits.at("/total/value").asLong() > query.limit());
    }

    @Override
    public Optional<TimeRange> extent() throws StoreException {
        ObjectNode request = request().put("size", 0).put("track_total_hits", false);
        ObjectNode bounds = request.putObject("aggs");
        List.of("min", "max")
                .forEach(bound -> bounds.putObject(bound).putObject(bound).put("field", RecordDocument.TIME));
        JsonNode found = searchRecords(request).path("aggregations");
        return found.at("/min/value").isNumber()
                ? Optional.of(TimeRange.ofMillis(
                        found.at("/min/value").asLong(), found.at("/max/value").asLong() + 1))
                : Optional.empty();
    }

    @Override
    public int writeImported(String importId, List<DelayRecord> records) throws StoreException {
        int refused = writer.writeImported(importId, records);
        Indices indices = indices();
        indices.refresh(indices.allRecords());
        return refused;
    }

    @Override
    public void saveImport(ImportEntry entry) throws StoreException {
        new Imports(elasticsearch, indices()).save(entry, clock.instant());
    }

    @Override
    public List<ImportEntry> imports() throws StoreException {
        return new Imports(elasticsearch, indices()).newest();
    }

    @Override
    public void deleteImport(String importId) throws StoreException {
        new Imports(elasticsearch, indices()).delete(importId);
    }

    private ObjectNode request() {
        return JsonNodeFactory.instance
                .objectNode()
                .put("timeout", queryTimeout.get().toMillis() + "ms");
    }

    private JsonNode searchRecords(ObjectNode request) throws StoreException {
        Indices indices = indices();
        return indices.search(indices.allRecords(), request);
    }

    private Indices indices() throws StoreException {
        return Indices.list(elasticsearch);
    }
}
