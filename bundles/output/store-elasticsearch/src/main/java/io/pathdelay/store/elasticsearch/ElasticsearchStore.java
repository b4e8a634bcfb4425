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
import io.pathdelay.core.totals.TotalsQuery;
import io.pathdelay.core.totals.TotalsSeries;
import io.pathdelay.core.totals.TotalsStore;
import io.pathdelay.elasticsearch.Elasticsearch;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.function.Supplier;

/** The store. Any number of instances can share its indices. */
final class ElasticsearchStore implements DelayStore, TotalsStore {
    private final Elasticsearch elasticsearch;
    private final Clock clock;
    private final Supplier<Duration> queryTimeout;
    private final RecordPlacement placement;
    private final BulkWriter liveWriter;

    ElasticsearchStore(Elasticsearch elasticsearch, Clock clock, Supplier<Duration> queryTimeout, IntSupplier shards) {
        this.elasticsearch = elasticsearch;
        this.clock = clock;
        this.queryTimeout = queryTimeout;
        this.placement = new RecordPlacement(shards);
        this.liveWriter = new BulkWriter(elasticsearch, clock, placement, null);
    }

    TotalsBackfill backfill() throws StoreException {
        return new TotalsBackfill(new TotalsIndex(indices()), placement, clock.instant());
    }

    BulkWriter liveWriter() {
        return liveWriter;
    }

    @Override
    public int write(List<DelayRecord> records) throws StoreException {
        return liveWriter.write(records);
    }

    @Override
    public Page<DelayRow> aggregate(DelayQuery query) throws StoreException {
        return new GroupSearch(indices(), query, new Deadline(queryTimeout.get())).run();
    }

    @Override
    public List<TotalsSeries> totals(TotalsQuery query) throws StoreException {
        return totals(List.of(query)).get(0);
    }

    @Override
    public List<List<TotalsSeries>> totals(List<TotalsQuery> queries) throws StoreException {
        return new TotalsSearch(indices(), queries, new Deadline(queryTimeout.get())).run();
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
        Indices indices = indices();
        JsonNode hits = indices.search(
                        indices.recordsSince(query.selection().range().from()), request)
                .path("hits");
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
        Indices indices = indices();
        JsonNode found = indices.search(indices.readableRecords(), request).path("aggregations");
        return found.at("/min/value").isNumber()
                ? Optional.of(TimeRange.ofMillis(
                        found.at("/min/value").asLong(), found.at("/max/value").asLong() + 1))
                : Optional.empty();
    }

    @Override
    public int writeImported(String importId, List<DelayRecord> records) throws StoreException {
        BulkWriter writer = new BulkWriter(elasticsearch, clock, placement, importId);
        int refused = writer.write(records);
        boolean doubtful = writer.endBatch();
        Indices indices = indices();
        if (doubtful) {
            new BatchRecount(new TotalsIndex(indices), clock.instant()).ofImport(importId);
        }
        indices.refresh(indices.readableRecords());
        indices.refresh(indices.nameOf(IndexKind.TOTALS));
        return refused;
    }

    @Override
    public void saveImport(ImportEntry entry) throws StoreException {
        new ImportIndex(indices()).save(entry, clock.instant());
    }

    @Override
    public List<ImportEntry> imports() throws StoreException {
        return new ImportIndex(indices()).newest();
    }

    @Override
    public void deleteImport(String importId) throws StoreException {
        new ImportIndex(indices()).delete(importId);
    }

    private ObjectNode request() {
        return JsonNodeFactory.instance
                .objectNode()
                .put("timeout", queryTimeout.get().toMillis() + "ms");
    }

    private Indices indices() throws StoreException {
        return Indices.list(elasticsearch);
    }
}
