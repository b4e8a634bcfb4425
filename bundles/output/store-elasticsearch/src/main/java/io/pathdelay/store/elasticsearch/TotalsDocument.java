package io.pathdelay.store.elasticsearch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.totals.TotalsLevel;
import io.pathdelay.core.totals.packed.BlockStep;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.LongSummaryStatistics;
import org.jspecify.annotations.Nullable;

/**
 * A document of the index of totals: some {@link Piece pieces} of one level and resolution. It is one of two kinds.
 *
 * <ul>
 *   <li>A <em>batch</em> has the minutes of the records that one writer stored under one name. See {@link OpenBatch}.
 *   <li>An <em>hour</em> has one piece. It names the batches that {@link BatchMerger} has added to it and that may still
 *       exist, so that nobody counts them again.
 * </ul>
 */
final class TotalsDocument {
    static final String LEVEL = "level";
    static final String RESOLUTION = "resolution";
    static final String FIRST_HOUR = "first_hour";
    static final String LAST_HOUR = "last_hour";
    static final String BYTES = "bytes";
    static final String WRITTEN_AT = "written_at";

    /** Only in a batch: its name, when it began, whether it may still grow, and how many records it covers. */
    static final String BATCH = "batch";

    static final String OPENED_AT = "opened_at";
    static final String OPEN = "open";
    static final String RECORDS = "records";

    /** Only in what {@link TotalsBackfill} wrote: the index of the records. */
    static final String SOURCE_INDEX = "source_index";

    static final String CONTENT = "content";
    private static final String PIECES = "pieces";
    private static final String MERGED = "merged";

    private TotalsDocument() {}

    /** The {@code properties} of the mapping. */
    static ObjectNode fields() {
        ObjectNode fields = JsonNodeFactory.instance.objectNode();
        List.of(LEVEL, RESOLUTION, BATCH, SOURCE_INDEX, RecordDocument.IMPORT_ID)
                .forEach(field -> fields.putObject(field).put("type", "keyword"));
        List.of(FIRST_HOUR, LAST_HOUR, BYTES, WRITTEN_AT, OPENED_AT, RECORDS)
                .forEach(field -> fields.putObject(field).put("type", "long"));
        fields.putObject(OPEN).put("type", "boolean");
        fields.putObject(CONTENT).put("type", "object").put("enabled", false);
        return fields;
    }

    static ObjectNode of(
            TotalsLevel level, BlockStep resolution, List<Piece> pieces, @Nullable String importId, Instant now) {
        ObjectNode document = JsonNodeFactory.instance
                .objectNode()
                .put(LEVEL, level.name())
                .put(RESOLUTION, resolution.name())
                .put(
                        BYTES,
                        pieces.stream().mapToLong(piece -> piece.blob().length).sum())
                .put(WRITTEN_AT, now.toEpochMilli());
        LongSummaryStatistics hours =
                pieces.stream().mapToLong(piece -> piece.place().hourMillis()).summaryStatistics();
        if (!pieces.isEmpty()) {
            document.put(FIRST_HOUR, hours.getMin()).put(LAST_HOUR, hours.getMax());
        }
        if (importId != null) {
            document.put(RecordDocument.IMPORT_ID, importId);
        }
        ArrayNode array = document.putObject(CONTENT).putArray(PIECES);
        pieces.forEach(piece -> piece.write(array.addObject()));
        return document;
    }

    static List<Piece> pieces(JsonNode document) throws StoreException {
        List<Piece> pieces = new ArrayList<>();
        for (JsonNode piece : document.path(CONTENT).path(PIECES)) {
            pieces.add(Piece.read(piece));
        }
        return pieces;
    }

    /** The ids of the batch documents that an hour includes. */
    static List<String> merged(JsonNode hour) {
        return hour.path(CONTENT)
                .path(MERGED)
                .valueStream()
                .map(JsonNode::asText)
                .toList();
    }

    static void setMerged(ObjectNode hour, Collection<String> ids) {
        ArrayNode array = hour.withObjectProperty(CONTENT).putArray(MERGED);
        ids.forEach(array::add);
    }

    static TotalsLevel level(JsonNode document) {
        return TotalsLevel.valueOf(document.path(LEVEL).asText());
    }
}
