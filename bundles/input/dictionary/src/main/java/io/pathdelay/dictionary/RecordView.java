package io.pathdelay.dictionary;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.status.Tally;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Where the fields of one record lie in a buffer. An input points one view at record after record. */
public final class RecordView {
    /** What {@link #number} returns if no field has a usable value. */
    static final long ABSENT = -1;

    private static final int MAX_TEXT_BYTES = 255;

    private byte[] data = {};
    private int base;
    private int[] offsets = {};
    private int[] lengths = {};
    private int skippedFields;
    private @Nullable Field lastSkipped;

    /** Field i has {@code lengths[i]} bytes at {@code base + offsets[i]}. Nothing is copied. */
    public RecordView pointAt(byte[] data, int base, int[] offsets, int[] lengths) {
        this.data = data;
        this.base = base;
        this.offsets = offsets;
        this.lengths = lengths;
        return this;
    }

    byte[] data() {
        return data;
    }

    int offset(Slot slot) {
        return base + offsets[slot.index()];
    }

    int length(Slot slot) {
        return lengths[slot.index()];
    }

    /** Whether the field has a value of a length that its type allows. One that has another length is counted. */
    boolean isUsable(Slot slot) {
        int length = length(slot);
        if (length == 0) {
            return false;
        }
        if (length < slot.minLength() || length > slot.maxLength()) {
            skip(slot);
            return false;
        }
        return true;
    }

    @Nullable
    Slot firstUsable(Slot[] slots) {
        for (Slot slot : slots) {
            if (isUsable(slot)) {
                return slot;
            }
        }
        return null;
    }

    long unsigned(Slot slot) {
        return Bytes.unsigned(data, offset(slot), length(slot));
    }

    /** The first usable value, or {@link #ABSENT}. No count that we read can truly reach 2^63. */
    long number(Slot[] slots) {
        Slot slot = firstUsable(slots);
        if (slot == null) {
            return ABSENT;
        }
        long value = unsigned(slot);
        if (value < 0) {
            skip(slot);
            return ABSENT;
        }
        return value;
    }

    /** Like {@link #number}, for fields whose faults have been counted before. */
    long quietNumber(Slot[] slots) {
        int counted = skippedFields;
        long value = number(slots);
        skippedFields = counted;
        return value;
    }

    /** Whether the field holds an address. Exporters write zeros where they have none. */
    boolean hasAddress(Slot slot) {
        if (!isUsable(slot)) {
            return false;
        }
        int at = offset(slot);
        return length(slot) == 4 ? Bytes.u32(data, at) != 0 : (Bytes.u64(data, at) | Bytes.u64(data, at + 8)) != 0;
    }

    @Nullable
    Slot firstAddress(Slot[] slots) {
        for (Slot slot : slots) {
            if (hasAddress(slot)) {
                return slot;
            }
        }
        return null;
    }

    long addressHigh(Slot slot) {
        return length(slot) == 4 ? 0 : Bytes.u64(data, offset(slot));
    }

    long addressLow(Slot slot) {
        return length(slot) == 4
                ? IpAddress.lowOfIpv4((int) Bytes.u32(data, offset(slot)))
                : Bytes.u64(data, offset(slot) + 8);
    }

    void copyAddress(Slot slot, Dimension dimension, DimensionValues.Builder values) {
        values.address(dimension, addressHigh(slot), addressLow(slot));
    }

    /** Up to the first NUL, with which fixed-length strings are filled; null if that leaves nothing. */
    @Nullable
    String text(Slot slot) {
        int at = offset(slot);
        int length = 0;
        while (length < Math.min(length(slot), MAX_TEXT_BYTES) && data[at + length] != 0) {
            length++;
        }
        String text = new String(data, at, length, StandardCharsets.UTF_8).strip();
        return text.isEmpty() ? null : text;
    }

    void skip(Slot slot) {
        if (skippedFields++ == 0) {
            lastSkipped = new Field(slot.id(), length(slot));
        }
    }

    /** Reports the fields that were skipped since the last call. */
    void flush(Tally tally) {
        if (skippedFields > 0) {
            tally.add(ReadingCounters.SKIPPED_FIELDS, skippedFields);
            tally.note(
                    "field",
                    "Skipped a field whose length or value its type does not allow (element/bytes): " + lastSkipped);
            skippedFields = 0;
        }
    }
}
