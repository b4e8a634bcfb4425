package io.pathdelay.store.elasticsearch;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.elasticsearch.ElasticsearchException;
import io.pathdelay.elasticsearch.RecordId;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Gives each record its index and id, so that it is stored once. An id is unique only within an index, so a live record
 * goes into the index of the day of its export, on which all instances agree. One whose export time is far from now (an
 * import, a wild clock, a long backlog) goes into today's, so that the number of indices stays bounded, and is first
 * looked for in the others.
 */
final class RecordPlacement {
    /** How long before or after its day an index takes records. */
    static final Duration LATENESS = Duration.ofHours(6);

    /** Well inside {@link #LATENESS}: an earlier delivery of a record this fresh has gone into the same day. */
    private static final Duration FRESH = Duration.ofHours(1);

    private static final int MAX_HITS = 10_000;

    record Placed(DelayRecord record, String index, String id) {}

    private final IntSupplier shards;
    private final Set<String> mapped = ConcurrentHashMap.newKeySet();

    RecordPlacement(IntSupplier shards) {
        this.shards = shards;
    }

    /** The records that no other index has. Their indices exist on return. */
    List<Placed> ofLive(Indices indices, List<DelayRecord> records, Instant now) throws StoreException {
        Map<LocalDate, String> names = new HashMap<>();
        // On the day of an upgrade, an earlier delivery may be in that day's index of the old format.
        Set<LocalDate> oldFormat = indices.days().stream()
                .filter(Indices.Day::lacksTotals)
                .map(Indices.Day::date)
                .collect(Collectors.toSet());
        List<Placed> all = new ArrayList<>(records.size());
        List<Placed> unsure = new ArrayList<>();
        for (DelayRecord record : records) {
            Instant exported = Instant.ofEpochMilli(record.context().exportTimeMillis());
            long gap = Math.abs(exported.toEpochMilli() - now.toEpochMilli());
            LocalDate day = dayOf(gap <= LATENESS.toMillis() ? exported : now);
            Placed placed = new Placed(record, names.computeIfAbsent(day, indices::recordsOf), RecordId.of(record));
            all.add(placed);
            if (gap > FRESH.toMillis() || oldFormat.contains(day)) {
                unsure.add(placed);
            }
        }
        return prepared(indices, names.values(), all, unsure);
    }

    /** Likewise, for a part of an import's list. */
    List<Placed> ofImport(Indices indices, String importId, List<DelayRecord> records, int from, int to, Instant now)
            throws StoreException {
        // A message that a file holds twice counts twice, so the id includes the record's place in its list.
        String list = importId + RecordId.of(records.get(0)) + RecordId.of(records.get(records.size() - 1));
        String today = indices.recordsOf(dayOf(now));
        List<Placed> all = IntStream.range(from, to)
                .mapToObj(i -> new Placed(records.get(i), today, RecordId.of(records.get(i), list + i)))
                .toList();
        return prepared(indices, List.of(today), all, all);
    }

    /** Makes sure that an index of this format exists. Instances of an earlier release stop writing when they see it. */
    void announceFormat(Indices indices, Instant now) throws StoreException {
        if (indices.days().stream().allMatch(Indices.Day::lacksTotals)) {
            prepared(indices, List.of(indices.recordsOf(dayOf(now))), List.of(), List.of());
        }
    }

    void checkMappingsAgain() {
        mapped.clear();
    }

    private List<Placed> prepared(Indices indices, Collection<String> names, List<Placed> all, List<Placed> unsure)
            throws StoreException {
        mapped.removeIf(index -> !indices.exists(index));
        Set<String> stored = new HashSet<>();
        for (String index : names) {
            if (!indices.exists(index)) {
                new IndexCreator(indices)
                        .create(
                                IndexKind.RECORDS,
                                index,
                                shards.getAsInt(),
                                RecordDocument.fields(scansFields(indices)));
            } else if (!mapped.contains(index)) {
                new IndexCreator(indices).addMissing(index, RecordDocument.fields(scansFields(indices)));
            }
            mapped.add(index);
            stored.addAll(storedElsewhere(
                    indices,
                    index,
                    unsure.stream()
                            .filter(placed -> placed.index().equals(index))
                            .toList()));
        }
        return stored.isEmpty()
                ? all
                : all.stream().filter(placed -> !stored.contains(placed.id())).toList();
    }

    /** A red index is passed over: one wild clock must not stop all writing until that index is mended. */
    private static List<String> storedElsewhere(Indices indices, String index, List<Placed> records)
            throws StoreException {
        if (records.isEmpty()
                || indices.days().stream().allMatch(day -> day.index().equals(index))) {
            return List.of();
        }
        String others = indices.readableRecords() + ",-" + index;
        indices.refresh(others);
        LongSummaryStatistics times = records.stream()
                .mapToLong(placed -> placed.record().context().exportTimeMillis())
                .summaryStatistics();
        // The time lets Elasticsearch pass over nearly every index unread.
        ObjectNode query = Clauses.allOf(List.of(
                Clauses.between(RecordDocument.EXPORT_TIME, times.getMin(), times.getMax()),
                Clauses.oneOf("_id", records.stream().map(Placed::id).toList())));
        return indices.search(others, Clauses.search(query, MAX_HITS).put("_source", false))
                .path("hits")
                .findValuesAsText("_id");
    }

    /** Elasticsearch can filter by fields without an index since 8.1.  OpenSearch's versions are all lower. */
    private static boolean scansFields(Indices indices) throws StoreException {
        try {
            List<String> versions = indices.elasticsearch()
                    .request("GET", "/_nodes?filter_path=nodes.*.version", null)
                    .findValuesAsText("version");
            return !versions.isEmpty() && versions.stream().noneMatch(version -> version.matches("([0-7]|8\\.0)\\..*"));
        } catch (ElasticsearchException e) {
            if (e.status() == 403) {
                return false;
            }
            throw e;
        }
    }

    private static LocalDate dayOf(Instant time) {
        return LocalDate.ofInstant(time, ZoneOffset.UTC);
    }
}
