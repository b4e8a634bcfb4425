package io.pathdelay.store.elasticsearch;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.core.WarningLog;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.elasticsearch.Bulk;
import io.pathdelay.elasticsearch.Elasticsearch;
import io.pathdelay.elasticsearch.RecordId;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Stores each record once. An id is unique only within an index, so a live record goes into the index of the day of its
 * export, on which all instances agree. One whose export time is far from now (an import, a wild clock, a long backlog)
 * goes into today's, so that the number of indices stays bounded, and is first looked for in the others.
 */
final class RecordWriter {
    /** How long before or after its day an index takes records. */
    static final Duration LATENESS = Duration.ofHours(6);

    private static final Logger LOG = LoggerFactory.getLogger(RecordWriter.class);
    private static final int BULK_RECORDS = 5000;

    /** Well inside {@link #LATENESS}: an earlier delivery of a record this fresh has gone into the same index. */
    private static final Duration FRESH = Duration.ofHours(1);

    private record Placed(DelayRecord record, String id, LocalDate day, boolean fresh) {}

    /** How far a list got before a failure. A busy cluster would never take a long one if each try began anew. */
    private record Progress(List<DelayRecord> records, int done, int refused) {}

    private final Elasticsearch elasticsearch;
    private final Clock clock;
    private final IntSupplier shards;
    private final WarningLog warnings = new WarningLog(LOG);
    private final Set<String> mapped = ConcurrentHashMap.newKeySet();
    private final AtomicReference<@Nullable Progress> interrupted = new AtomicReference<>();

    RecordWriter(Elasticsearch elasticsearch, Clock clock, IntSupplier shards) {
        this.shards = shards;
        this.elasticsearch = elasticsearch;
        this.clock = clock;
    }

    @SuppressWarnings("ReferenceEquality") // A retry brings the very same list.
    int writeLive(List<DelayRecord> records) throws StoreException {
        Progress progress = interrupted.getAndSet(null);
        if (progress == null || progress.records() != records) {
            progress = new Progress(records, 0, 0);
        }
        try {
            while (progress.done() < records.size()) {
                int end = Math.min(records.size(), progress.done() + BULK_RECORDS);
                Instant now = clock.instant();
                int refused = store(
                        records.subList(progress.done(), end).stream()
                                .map(record -> place(record, now))
                                .toList(),
                        null);
                progress = new Progress(records, end, progress.refused() + refused);
            }
        } catch (StoreException e) {
            interrupted.set(progress);
            throw e;
        }
        return progress.refused();
    }

    int writeImported(String importId, List<DelayRecord> records) throws StoreException {
        int refused = 0;
        for (int from = 0; from < records.size(); from += BULK_RECORDS) {
            // A message that a file holds twice counts twice, so the id includes the record's place in its list.
            String list = importId + RecordId.of(records.get(0)) + RecordId.of(records.get(records.size() - 1));
            LocalDate today = dayOf(clock.instant());
            refused += store(
                    IntStream.range(from, Math.min(records.size(), from + BULK_RECORDS))
                            .mapToObj(i ->
                                    new Placed(records.get(i), RecordId.of(records.get(i), list + i), today, false))
                            .toList(),
                    importId);
        }
        return refused;
    }

    private static Placed place(DelayRecord record, Instant now) {
        Instant exported = Instant.ofEpochMilli(record.context().exportTimeMillis());
        Duration gap = Duration.between(exported, now).abs();
        return new Placed(
                record,
                RecordId.of(record),
                dayOf(gap.compareTo(LATENESS) <= 0 ? exported : now),
                gap.compareTo(FRESH) <= 0);
    }

    private int store(List<Placed> records, @Nullable String importId) throws StoreException {
        Indices indices = Indices.list(elasticsearch);
        mapped.removeIf(index -> !indices.exists(index));
        Bulk bulk = new Bulk();
        for (Map.Entry<LocalDate, List<Placed>> day :
                records.stream().collect(Collectors.groupingBy(Placed::day)).entrySet()) {
            String index = indices.recordsOf(day.getKey());
            prepare(indices, index);
            Set<String> stored = storedElsewhere(
                    indices,
                    index,
                    day.getValue().stream().filter(placed -> !placed.fresh()).toList());
            day.getValue().stream()
                    .filter(placed -> !stored.contains(placed.id()))
                    .forEach(placed -> bulk.create(
                            index, placed.id(), json -> RecordDocument.write(json, placed.record(), importId)));
        }
        int refused = 0;
        for (Bulk.Result result : elasticsearch.send(bulk)) {
            if (result.malformed()) {
                refused++;
                warnings.warn("Elasticsearch refused a delay record: " + result.cause());
            } else if (!result.succeeded() && !result.conflicted()) {
                throw new StoreException("Elasticsearch cannot take records now: " + result.cause());
            }
        }
        return refused;
    }

    private void prepare(Indices indices, String index) throws StoreException {
        if (!indices.exists(index)) {
            indices.putTemplate(indices.allRecords(), shards.getAsInt(), RecordDocument.fields());
        } else if (!mapped.contains(index)) {
            // An earlier release may have created the index, with fewer dimensions.
            elasticsearch.request(
                    "PUT",
                    "/" + index + "/_mapping",
                    JsonNodeFactory.instance.objectNode().set("properties", RecordDocument.fields()));
            mapped.add(index);
        }
    }

    private static Set<String> storedElsewhere(Indices indices, String index, List<Placed> records)
            throws StoreException {
        if (records.isEmpty() || indices.days().values().stream().allMatch(index::equals)) {
            return Set.of();
        }
        String others = indices.allRecords() + ",-" + index;
        indices.refresh(others);
        LongSummaryStatistics times = records.stream()
                .mapToLong(placed -> placed.record().context().exportTimeMillis())
                .summaryStatistics();
        ObjectNode request = JsonNodeFactory.instance
                .objectNode()
                .put("size", 2 * BULK_RECORDS)
                .put("_source", false);
        // The time lets Elasticsearch pass over nearly every index unread.
        request.set(
                "query",
                Clauses.allOf(List.of(
                        Clauses.between(RecordDocument.EXPORT_TIME, times.getMin(), times.getMax()),
                        Clauses.oneOf("_id", records.stream().map(Placed::id).toList()))));
        return Set.copyOf(indices.search(others, request).path("hits").findValuesAsText("_id"));
    }

    private static LocalDate dayOf(Instant time) {
        return LocalDate.ofInstant(time, ZoneOffset.UTC);
    }
}
