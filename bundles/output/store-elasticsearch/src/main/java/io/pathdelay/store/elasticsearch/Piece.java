package io.pathdelay.store.elasticsearch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.totals.TotalsLevel;
import io.pathdelay.core.totals.packed.BlockStep;
import io.pathdelay.core.totals.packed.PackedTotals;
import io.pathdelay.core.totals.packed.TotalsBlock;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The packed totals of one level, hour and group of nodes. The groups keep documents small in a large network.
 *
 * @param blob see {@link TotalsBlock}
 */
@SuppressWarnings("ArrayRecordComponent") // Pieces are never compared.
record Piece(Place place, byte[] blob) {
    /** Stored documents rest on it, so it must not change. */
    private static final int NODE_GROUPS = 16;

    record Place(long hourMillis, int nodeGroup) {}

    static List<Piece> of(PackedTotals totals, TotalsLevel level, BlockStep resolution) {
        Map<Place, List<TotalsBlock>> blocks = totals.blocks(level, resolution).stream()
                .collect(Collectors.groupingBy(block -> new Place(block.hourMillis(), groupOf(block.node()))));
        List<Piece> pieces = new ArrayList<>();
        blocks.forEach((place, some) -> pieces.add(new Piece(place, TotalsBlock.join(some))));
        return pieces;
    }

    static Piece read(JsonNode json) throws StoreException {
        try {
            return new Piece(
                    new Place(
                            json.path("hour").asLong(), json.path("node_group").asInt()),
                    Base64.getDecoder().decode(json.path("blob").asText()));
        } catch (IllegalArgumentException e) {
            throw new StoreException("Stored totals are damaged; ask for another range, or restore a snapshot", e);
        }
    }

    void write(ObjectNode json) {
        json.put("hour", place.hourMillis())
                .put("node_group", place.nodeGroup())
                .put("blob", blob);
    }

    private static int groupOf(@Nullable IpAddress node) {
        // The upper bits of a product depend on every bit of the address.
        long mixed = node == null ? 0 : (node.high() ^ node.low()) * 0x9e3779b97f4a7c15L;
        return (int) (mixed >>> (Long.SIZE - Integer.numberOfTrailingZeros(NODE_GROUPS)));
    }
}
