package io.pathdelay.store.elasticsearch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.totals.TotalsLevel;
import io.pathdelay.core.totals.packed.BlockStep;
import io.pathdelay.core.totals.packed.PackedTotals;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Adds closed batches to the documents of their hours, and then deletes them. An hour names the batches that it has
 * taken in, and is written only if it is unchanged, so any instance may do this, several at once, and stop at any point.
 * The batches of an import stay as they are, so that they can be taken back.
 */
record BatchMerger(TotalsIndex index, Instant now) {
    private static final int MAX_BATCHES = 200;
    private static final long MAX_BYTES = 16 << 20;

    /** Merges the oldest batches of each level, and says whether it merged any. */
    boolean mergeSome() throws StoreException {
        boolean merged = false;
        for (TotalsLevel level : TotalsLevel.values()) {
            List<String> ids = oldestClosed(level);
            merged |= !ids.isEmpty() && merge(level, ids);
        }
        if (merged) {
            index.indices().refresh(index.name());
        }
        return merged;
    }

    private List<String> oldestClosed(TotalsLevel level) throws StoreException {
        ObjectNode closed = Clauses.allOf(List.of(
                Clauses.is(TotalsDocument.LEVEL, level.name()),
                Clauses.is(TotalsDocument.OPEN, false),
                Clauses.not(Clauses.exists(RecordDocument.IMPORT_ID))));
        List<String> ids = new ArrayList<>();
        long bytes = 0;
        for (JsonNode hit : index.batches(closed, MAX_BATCHES)) {
            bytes += hit.path("_source").path(TotalsDocument.BYTES).asLong();
            if (ids.isEmpty() || bytes <= MAX_BYTES) {
                ids.add(hit.path("_id").asText());
            }
        }
        return ids;
    }

    private boolean merge(TotalsLevel level, List<String> ids) throws StoreException {
        Map<Piece.Place, Map<String, byte[]>> blobs = new HashMap<>();
        for (Map.Entry<String, JsonNode> batch : index.get(ids, true).entrySet()) {
            for (Piece piece : TotalsDocument.pieces(batch.getValue().path("_source"))) {
                blobs.computeIfAbsent(piece.place(), place -> new HashMap<>()).put(batch.getKey(), piece.blob());
            }
        }
        for (Map.Entry<Piece.Place, Map<String, byte[]>> hour : blobs.entrySet()) {
            if (!addToHour(level, hour.getKey(), hour.getValue())) {
                return false;
            }
        }
        index.indices().deleteAll(index.name(), Clauses.oneOf("_id", ids));
        return true;
    }

    /** Takes each batch's blob by its id. False if another instance came first. */
    private boolean addToHour(TotalsLevel level, Piece.Place place, Map<String, byte[]> blobs) throws StoreException {
        List<String> ids = Stream.of(BlockStep.values())
                .map(resolution -> idOf(level, resolution, place))
                .toList();
        Map<String, JsonNode> found = index.get(ids, true);
        JsonNode minutes =
                found.getOrDefault(ids.get(0), MissingNode.getInstance()).path("_source");
        List<String> mergedBefore = TotalsDocument.merged(minutes);

        // An hour forgets a batch that is gone. So it must be read first, and a batch counts only if it exists after
        // that.
        Set<String> candidates = new HashSet<>(mergedBefore);
        candidates.addAll(blobs.keySet());
        Set<String> existing = index.get(candidates, false).keySet();

        PackedTotals totals = new PackedTotals();
        for (Piece piece : TotalsDocument.pieces(minutes)) {
            totals.add(piece.blob());
        }
        for (Map.Entry<String, byte[]> blob : blobs.entrySet()) {
            if (existing.contains(blob.getKey()) && !mergedBefore.contains(blob.getKey())) {
                totals.add(blob.getValue());
            }
        }
        // The minutes go first. The coarser documents are copies of them, which the next attempt makes again.
        for (BlockStep resolution : BlockStep.values()) {
            String id = idOf(level, resolution, place);
            ObjectNode hour = TotalsDocument.of(level, resolution, Piece.of(totals, level, resolution), null, now);
            TotalsDocument.setMerged(hour, existing);
            TotalsIndex.Version read = TotalsIndex.Version.of(found.getOrDefault(id, MissingNode.getInstance()));
            if (index.put(id, read, hour).isEmpty()) {
                return false;
            }
        }
        return true;
    }

    private static String idOf(TotalsLevel level, BlockStep resolution, Piece.Place place) {
        return place.hourMillis() + "." + place.nodeGroup() + "." + level.name() + "." + resolution.name();
    }
}
