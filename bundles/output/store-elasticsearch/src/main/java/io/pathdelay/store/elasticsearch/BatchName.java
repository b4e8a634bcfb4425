package io.pathdelay.store.elasticsearch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.core.totals.TotalsLevel;
import io.pathdelay.core.totals.packed.BlockStep;
import io.pathdelay.core.totals.packed.PackedTotals;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Names the records that one writer stores within a few minutes. Each carries the name, and so can be counted again. */
record BatchName(String name, Instant openedAt, @Nullable String importId) {
    static BatchName random(Instant now, @Nullable String importId) {
        return new BatchName(UUID.randomUUID().toString(), now, importId);
    }

    static BatchName of(JsonNode document) {
        return new BatchName(
                document.path(TotalsDocument.BATCH).asText(),
                Instant.ofEpochMilli(document.path(TotalsDocument.OPENED_AT).asLong()),
                document.path(RecordDocument.IMPORT_ID).textValue());
    }

    /** A batch has a document for each level. */
    String idOf(TotalsLevel level) {
        return name + "." + level.name();
    }

    ObjectNode document(TotalsLevel level, PackedTotals totals, long records, boolean open, Instant now) {
        return TotalsDocument.of(level, BlockStep.MINUTE, Piece.of(totals, level, BlockStep.MINUTE), importId, now)
                .put(TotalsDocument.BATCH, name)
                .put(TotalsDocument.OPENED_AT, openedAt.toEpochMilli())
                .put(TotalsDocument.OPEN, open)
                .put(TotalsDocument.RECORDS, records);
    }
}
