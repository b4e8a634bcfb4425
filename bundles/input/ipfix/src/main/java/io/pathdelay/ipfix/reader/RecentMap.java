package io.pathdelay.ipfix.reader;

import java.util.LinkedHashMap;
import java.util.Map;

/** A map that forgets its longest unused entry when it is full. */
@SuppressWarnings("serial") // Never serialised.
final class RecentMap<K, V> extends LinkedHashMap<K, V> {
    private final int capacity;

    RecentMap(int capacity) {
        super(16, 0.75f, true);
        this.capacity = capacity;
    }

    @Override
    protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
        return size() > capacity;
    }
}
