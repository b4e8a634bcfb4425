package io.pathdelay.dictionary;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A hash table whose keys are not boxed, so that a look-up for each record allocates nothing. Not thread-safe. */
final class LongTable<V> {
    private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

    private long[] keys = new long[4];
    private @Nullable Object[] values = new Object[4];
    private int size;

    boolean isEmpty() {
        return size == 0;
    }

    @SuppressWarnings("unchecked")
    @Nullable
    V get(long key) {
        return (V) values[placeOf(key)];
    }

    void put(long key, V value) {
        if (2 * (size + 1) > keys.length) {
            Map<Long, V> entries = toMap();
            keys = new long[2 * keys.length];
            values = new Object[keys.length];
            size = 0;
            entries.forEach(this::put);
        }
        int place = placeOf(key);
        size += values[place] == null ? 1 : 0;
        keys[place] = key;
        values[place] = value;
    }

    Map<Long, V> toMap() {
        Map<Long, V> entries = new TreeMap<>();
        for (long key : keys) {
            V value = get(key);
            if (value != null) {
                entries.put(key, value);
            }
        }
        return entries;
    }

    private int placeOf(long key) {
        int place = (int) ((key * GOLDEN_RATIO) >>> 40) & (keys.length - 1);
        while (values[place] != null && keys[place] != key) {
            place = (place + 1) & (keys.length - 1);
        }
        return place;
    }
}
