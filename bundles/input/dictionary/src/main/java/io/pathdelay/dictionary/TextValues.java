package io.pathdelay.dictionary;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the fields that become text: names, communities and segment lists. A network repeats few of them many times,
 * so a small cache spares nearly every record the work and the allocation. Not thread-safe.
 */
final class TextValues {
    private static final int CACHE_SLOTS = 4096;
    private static final int MAX_CACHED_BYTES = 512;

    /** An SRH holds at most 127 segments, and a BGP update of 4 KB about 1,000 communities. */
    private static final int MAX_ITEMS = 1024;

    private final @Nullable Cached[] cache = new Cached[CACHE_SLOTS];

    /** A field's value, if it has one, and its dimension. */
    private record Value(Dimension dimension, @Nullable Object value) {
        static final Value EMPTY = new Value(Dimension.COMMUNITY, null);
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared or exposed.
    private record Cached(
            Slot slot,
            Catalogue catalogue,
            byte[] bytes,
            @Nullable Value value) {}

    /** Reads a string, or a run of segments. */
    void read(RecordView record, Slot slot, Dimension dimension, Catalogue catalogue, DimensionValues.Builder values) {
        store(record, slot, lookUp(record, slot, dimension, catalogue), values);
    }

    /** Reads a basicList into the dimension of its items, if they have one. */
    void readList(RecordView record, Slot slot, Catalogue catalogue, DimensionValues.Builder values) {
        store(record, slot, lookUp(record, slot, null, catalogue), values);
    }

    /** A string's value; null if it is empty. */
    @Nullable
    String text(RecordView record, Slot slot, Dimension dimension, Catalogue catalogue) {
        Value value = lookUp(record, slot, dimension, catalogue);
        return value == null ? null : (String) value.value();
    }

    /** Reads the source's communities. They also stand in for a kind of which the destination has none. */
    void readSourceLists(RecordView record, Slot[] slots, Catalogue catalogue, DimensionValues.Builder values) {
        List<?> all = List.of();
        for (Slot slot : slots) {
            Value value = record.isUsable(slot) ? lookUp(record, slot, null, catalogue) : Value.EMPTY;
            if (value == null) {
                record.skip(slot);
            } else if (value.value() instanceof List<?> communities) {
                store(record, slot, value, values);
                all = all.isEmpty()
                        ? communities
                        : Stream.concat(all.stream(), communities.stream())
                                .distinct()
                                .toList();
            }
        }
        values.set(Dimension.SOURCE_COMMUNITY, all);
    }

    private static void store(RecordView record, Slot slot, @Nullable Value value, DimensionValues.Builder values) {
        if (value == null) {
            record.skip(slot);
        } else if (!values.has(value.dimension())) {
            values.set(value.dimension(), value.value());
        }
    }

    @SuppressWarnings("ReferenceEquality") // A catalogue is replaced, never changed.
    private @Nullable Value lookUp(RecordView record, Slot slot, @Nullable Dimension dimension, Catalogue catalogue) {
        byte[] data = record.data();
        int from = record.offset(slot);
        int to = from + record.length(slot);
        int hash = slot.id().number() + 31 * slot.index();
        for (int i = from; i < to; i++) {
            hash = 31 * hash + data[i];
        }
        int place = (hash ^ (hash >>> 12)) & (CACHE_SLOTS - 1);
        Cached cached = cache[place];
        if (cached != null
                && cached.catalogue() == catalogue
                && cached.slot().equals(slot)
                && Arrays.equals(cached.bytes(), 0, cached.bytes().length, data, from, to)) {
            return cached.value();
        }
        Value value = dimension == null ? decodeList(data, from, to, catalogue) : decode(record, slot, dimension);
        if (to - from <= MAX_CACHED_BYTES) {
            cache[place] = new Cached(slot, catalogue, Arrays.copyOfRange(data, from, to), value);
        }
        return value;
    }

    /** Null if the field is broken. */
    private static @Nullable Value decode(RecordView record, Slot slot, Dimension dimension) {
        if (slot.type() == DataType.STRING) {
            return new Value(dimension, record.text(slot));
        }
        int length = record.length(slot);
        int step = dimension == Dimension.SEGMENT_LIST ? ItemText.SEGMENT_BYTES : length;
        List<String> items = new ArrayList<>();
        for (int done = 0; done < length; done += step) {
            if (!add(items, dimension, record.data(), record.offset(slot) + done, Math.min(step, length - done))) {
                return null;
            }
        }
        return valueOf(dimension, items);
    }

    private static @Nullable Value decodeList(byte[] data, int from, int to, Catalogue catalogue) {
        BasicList list = BasicList.at(data, from, to - from);
        if (list == null) {
            return null;
        }
        Catalogue.Meaning meaning = catalogue.meaning(list.itemElement());
        if (meaning == null
                || !(meaning.role() instanceof Role.Of role)
                || !isList(role.dimension())
                || BasicList.isNoneOf(data, from)) {
            return Value.EMPTY;
        }
        List<String> items = new ArrayList<>();
        while (list.next()) {
            if (!add(items, role.dimension(), data, list.itemOffset(), list.itemLength())) {
                return null;
            }
        }
        return list.isBroken() ? null : valueOf(role.dimension(), items);
    }

    private static boolean isList(Dimension dimension) {
        return dimension.kind() == Dimension.Kind.TEXT_SET || dimension == Dimension.SEGMENT_LIST;
    }

    private static boolean add(List<String> items, Dimension dimension, byte[] data, int at, int length) {
        String item = ItemText.of(dimension, data, at, length);
        return item != null && items.size() < MAX_ITEMS && items.add(item);
    }

    private static Value valueOf(Dimension dimension, List<String> items) {
        if (dimension != Dimension.SEGMENT_LIST) {
            return new Value(dimension, List.copyOf(new LinkedHashSet<>(items)));
        }
        // A field of fixed length is filled up with zeros.
        items.removeIf("::"::equals);
        return new Value(dimension, items.isEmpty() ? null : String.join(" ", items));
    }
}
