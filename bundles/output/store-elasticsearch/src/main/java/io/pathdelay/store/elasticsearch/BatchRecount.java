package io.pathdelay.store.elasticsearch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.totals.TotalsLevel;
import io.pathdelay.core.totals.packed.PackedTotals;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;

/**
 * Mends the totals of batches that their writers have left open, from the records that carry their names. A request
 * that timed out can still arrive, so such a batch is checked again and again before it is closed. Any instance may do
 * this, and several at once.
 */
record BatchRecount(TotalsIndex index, Instant now) {
    /** A writer that runs saves or ends its batch sooner than this. */
    private static final Duration SILENCE = Duration.ofSeconds(45);

    /** Far beyond {@link OpenBatch#LONGEST}, the time that a request can take, and the differences between clocks. */
    private static final Duration CLOSED_AFTER = Duration.ofMinutes(30);

    private static final int MAX_DOCUMENTS = 3000;

    void ofSilentWriters() throws StoreException {
        check(Clauses.between(TotalsDocument.WRITTEN_AT, 0, now.minus(SILENCE).toEpochMilli()));
    }

    void ofImport(String importId) throws StoreException {
        index.indices().refresh(index.name());
        check(Clauses.is(RecordDocument.IMPORT_ID, importId));
    }

    private void check(ObjectNode which) throws StoreException {
        ObjectNode open = Clauses.allOf(List.of(Clauses.is(TotalsDocument.OPEN, true), which));
        Map<BatchName, List<JsonNode>> batches = index.batches(open, MAX_DOCUMENTS).stream()
                .collect(Collectors.groupingBy(hit -> BatchName.of(hit.path("_source"))));
        if (!batches.isEmpty()) {
            index.indices().refresh(index.indices().readableRecords());
        }
        for (Map.Entry<BatchName, List<JsonNode>> batch : batches.entrySet()) {
            check(batch.getKey(), batch.getValue());
        }
    }

    private void check(BatchName batch, List<JsonNode> hits) throws StoreException {
        String records = index.indices().recordsSince(batch.openedAt());
        long stored = index.indices().count(records, Clauses.is(RecordDocument.BATCH, batch.name()));
        // Fewer records than were counted means that they have expired; their totals stay.
        List<JsonNode> lacking = hits.stream()
                .filter(hit -> hit.path("_source").path(TotalsDocument.RECORDS).asLong() < stored)
                .toList();
        if (!lacking.isEmpty()) {
            recount(batch, records, lacking);
        } else if (now.isAfter(batch.openedAt().plus(CLOSED_AFTER))) {
            close(hits);
        }
    }

    private void recount(BatchName batch, String records, List<JsonNode> hits) throws StoreException {
        PackedTotals totals = new PackedTotals();
        AtomicLong count = new AtomicLong();
        new Scroll(index.indices(), Deadline.none())
                .records(records, Clauses.is(RecordDocument.BATCH, batch.name()), record -> {
                    totals.add(record);
                    count.incrementAndGet();
                });
        for (JsonNode hit : hits) {
            TotalsLevel level = TotalsDocument.level(hit.path("_source"));
            index.put(
                    batch.idOf(level),
                    TotalsIndex.Version.of(hit),
                    batch.document(level, totals, count.get(), true, now));
        }
    }

    private void close(List<JsonNode> hits) throws StoreException {
        for (JsonNode hit : hits) {
            String id = hit.path("_id").asText();
            JsonNode whole = index.get(List.of(id), true).get(id);
            if (whole != null) {
                ObjectNode closed = ((ObjectNode) whole.path("_source")).put(TotalsDocument.OPEN, false);
                index.put(id, TotalsIndex.Version.of(hit), closed);
            }
        }
    }
}
