package io.pathdelay.store.elasticsearch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.store.TimeRange;
import io.pathdelay.core.totals.TotalsLevel;
import io.pathdelay.core.totals.packed.BlockStep;
import io.pathdelay.core.totals.packed.PackedTotals;
import io.pathdelay.elasticsearch.Bulk;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Makes the totals of the indices that release 0.1.0 wrote, the newest hour first, and changes nothing in them. The same
 * records always give documents of the same ids, so doing an hour twice, or on two instances, does no harm.
 */
record TotalsBackfill(TotalsIndex index, RecordPlacement placement, Instant now) {
    private static final String ID_PREFIX = "backfill.";
    private static final String DONE_FROM = "done_from";
    private static final int GROUPS_AT_ONCE = 1000;

    /** For so long after the last hour, an instance of 0.1.0 may prove to have added a few last records. */
    private static final Duration STRAGGLERS = Duration.ofMinutes(10);

    /**
     * How far an index has come.
     *
     * @param doneFromMillis the hours from this one on have their totals
     * @param records how many live records the index had when the work began
     */
    record Progress(long doneFromMillis, long records, long writtenAtMillis, TotalsIndex.Version version) {
        static final Progress NONE = new Progress(TimeRange.ALL.toMillis(), -1, 0, TotalsIndex.Version.ABSENT);

        boolean isDone() {
            return doneFromMillis == 0;
        }
    }

    /** Of each index that came without totals, newest first. A later search sees all that this calls done. */
    static Map<String, Progress> progress(TotalsIndex index) throws StoreException {
        Map<String, Progress> progress = new LinkedHashMap<>();
        index.indices().days().stream()
                .filter(Indices.Day::lacksTotals)
                .forEach(day -> progress.put(day.index(), Progress.NONE));
        if (!progress.isEmpty()) {
            List<String> ids =
                    progress.keySet().stream().map(source -> ID_PREFIX + source).toList();
            ObjectNode request =
                    Clauses.search(Clauses.oneOf("_id", ids), ids.size()).put("seq_no_primary_term", true);
            for (JsonNode hit : index.indices().search(index.name(), request).at("/hits/hits")) {
                JsonNode document = hit.path("_source");
                progress.put(
                        hit.path("_id").asText().substring(ID_PREFIX.length()),
                        new Progress(
                                document.path(TotalsDocument.CONTENT)
                                        .path(DONE_FROM)
                                        .asLong(),
                                document.path(TotalsDocument.RECORDS).asLong(),
                                document.path(TotalsDocument.WRITTEN_AT).asLong(),
                                TotalsIndex.Version.of(hit)));
            }
        }
        return progress;
    }

    /** Does one hour, and says whether there was one. A red index waits. */
    boolean advance() throws StoreException {
        for (Map.Entry<String, Progress> source : progress(index).entrySet()) {
            Progress progress = source.getValue();
            boolean settled = progress.isDone() && now.minus(STRAGGLERS).toEpochMilli() > progress.writtenAtMillis();
            boolean red = index.indices().elasticsearch().redIndices().contains(source.getKey());
            if (!settled && !red && advance(source.getKey(), progress)) {
                return true;
            }
        }
        return false;
    }

    private boolean advance(String source, Progress progress) throws StoreException {
        Indices indices = index.indices();
        indices.refresh(source);
        long records = indices.count(source, Clauses.not(Clauses.exists(RecordDocument.IMPORT_ID)));
        long doneFrom = records == progress.records() ? progress.doneFromMillis() : Progress.NONE.doneFromMillis();
        if (doneFrom == 0) {
            return false;
        }
        indices.elasticsearch().requireDiskSpace();
        placement.announceFormat(indices, now);
        index.require();
        ObjectNode request = Clauses.search(Clauses.between(RecordDocument.TIME, 0, doneFrom - 1), 0);
        request.putObject("aggs").putObject("newest").putObject("max").put("field", RecordDocument.TIME);
        long hour = BlockStep.HOUR.floor(
                indices.search(source, request).at("/aggregations/newest/value").asLong());
        writeHour(source, hour);

        ObjectNode document = JsonNodeFactory.instance
                .objectNode()
                .put(TotalsDocument.RECORDS, records)
                .put(TotalsDocument.WRITTEN_AT, now.toEpochMilli());
        document.putObject(TotalsDocument.CONTENT).put(DONE_FROM, hour);
        index.put(ID_PREFIX + source, progress.version(), document);
        indices.refresh(index.name());
        return true;
    }

    /** One node and import at a time, which bounds the memory. */
    private void writeHour(String source, long hour) throws StoreException {
        ObjectNode inHour = Clauses.between(RecordDocument.TIME, hour, hour + BlockStep.HOUR.millis() - 1);
        ObjectNode request = Clauses.search(inHour, 0);
        ObjectNode composite = request.putObject("aggs")
                .putObject("groups")
                .putObject("composite")
                .put("size", GROUPS_AT_ONCE);
        ArrayNode sources = composite.putArray("sources");
        for (String field : List.of(RecordDocument.IMPORT_ID, Dimension.NODE.fieldName())) {
            sources.addObject()
                    .putObject(field)
                    .putObject("terms")
                    .put("field", field)
                    .put("missing_bucket", true);
        }
        JsonNode page;
        do {
            page = index.indices().search(source, request).at("/aggregations/groups");
            for (JsonNode group : page.path("buckets")) {
                writeGroup(source, inHour, group.path("key"));
            }
            composite.set("after", page.path("after_key"));
        } while (page.path("buckets").size() == GROUPS_AT_ONCE);
    }

    private void writeGroup(String source, ObjectNode inHour, JsonNode key) throws StoreException {
        List<ObjectNode> clauses = new ArrayList<>(List.of(inHour));
        key.forEachEntry((field, value) ->
                clauses.add(value.isNull() ? Clauses.not(Clauses.exists(field)) : Clauses.is(field, value.asText())));
        PackedTotals totals = new PackedTotals();
        new Scroll(index.indices(), Deadline.none()).records(source, Clauses.allOf(clauses), totals::add);

        String importId = key.path(RecordDocument.IMPORT_ID).textValue();
        String group = source + "." + importId + "."
                + key.path(Dimension.NODE.fieldName()).asText();
        Bulk bulk = new Bulk();
        for (TotalsLevel level : TotalsLevel.values()) {
            for (BlockStep resolution : BlockStep.values()) {
                for (Piece piece : Piece.of(totals, level, resolution)) {
                    ObjectNode document = TotalsDocument.of(level, resolution, List.of(piece), importId, now)
                            .put(TotalsDocument.SOURCE_INDEX, source);
                    bulk.put(
                            index.name(),
                            group + "." + piece.place().hourMillis() + "." + level + "." + resolution,
                            document);
                }
            }
        }
        for (Bulk.Result result : index.indices().elasticsearch().send(bulk)) {
            if (!result.succeeded()) {
                throw new StoreException("Elasticsearch cannot take totals now: " + result.cause());
            }
        }
        if (importId != null) {
            dropIfDeleted(source, importId);
        }
    }

    /** An import loses its records first and its totals next, and that may have happened since its records were read. */
    private void dropIfDeleted(String source, String importId) throws StoreException {
        ObjectNode ofImport = Clauses.is(RecordDocument.IMPORT_ID, importId);
        if (index.indices().count(source, ofImport) == 0) {
            index.indices()
                    .deleteAll(
                            index.name(),
                            Clauses.allOf(List.of(ofImport, Clauses.is(TotalsDocument.SOURCE_INDEX, source))));
        }
    }
}
