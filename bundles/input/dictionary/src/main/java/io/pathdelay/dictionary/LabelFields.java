package io.pathdelay.dictionary;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import org.jspecify.annotations.Nullable;

/** Reads the top MPLS label and its TTL. Exporters write zeros for a packet that has no label. */
final class LabelFields {
    /** An entry without its TTL, as element 70 has it. */
    private static final int SHORT_ENTRY_BYTES = 3;

    private final Slot[] stack;
    private final Slot[] ttl;

    private LabelFields(FieldIndex index) {
        stack = index.byPreference(Role.Fact.LABEL_STACK);
        ttl = index.byPreference(Role.Fact.LABEL_TTL);
    }

    static @Nullable LabelFields of(FieldIndex index) {
        return index.hasAny(Role.Fact.LABEL_STACK, Role.Fact.LABEL_TTL) ? new LabelFields(index) : null;
    }

    /** The label's TTL replaces the IP header's, because it is the one that the next node counts down. */
    void read(RecordView record, DimensionValues.Builder values) {
        Slot slot = record.firstUsable(stack);
        if (slot != null && record.length(slot) >= SHORT_ENTRY_BYTES) {
            readEntry(record.data(), record.offset(slot), record.length(slot), values);
        }
        long stated = record.number(ttl);
        if (stated > 0) {
            values.number(Dimension.TTL, stated);
        }
    }

    static void readEntry(byte[] data, int at, int length, DimensionValues.Builder values) {
        long entry = Bytes.unsigned(data, at, SHORT_ENTRY_BYTES);
        int entryTtl = length > SHORT_ENTRY_BYTES ? Bytes.u8(data, at + SHORT_ENTRY_BYTES) : 0;
        if (entry != 0 || entryTtl != 0) {
            values.number(Dimension.MPLS_LABEL, entry >> 4);
        }
        if (entryTtl != 0) {
            values.number(Dimension.TTL, entryTtl);
        }
    }
}
