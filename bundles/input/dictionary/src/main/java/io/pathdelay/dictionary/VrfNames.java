package io.pathdelay.dictionary;

import io.pathdelay.core.model.IpAddress;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The VRF names that flow records have carried beside their ids. OpenNMS passes on no option records, and adds to a
 * flow only the name of its ingress VRF. So an egress VRF gets its name from the customer's traffic the other way.
 * Thread-safe.
 */
final class VrfNames {
    private static final int MAX_NAMES = 50_000;

    private final Map<Key, String> names = new ConcurrentHashMap<>();

    private record Key(@Nullable IpAddress node, long id) {}

    void put(@Nullable IpAddress node, long id, String name) {
        Key key = new Key(node, id);
        if (VrfFields.isDefault(id) || name.equals(names.get(key))) {
            return;
        }
        if (names.size() >= MAX_NAMES) {
            // The names in use come back with their next records.
            names.clear();
        }
        names.put(key, name);
    }

    @Nullable
    String get(@Nullable IpAddress node, long id) {
        return names.isEmpty() ? null : names.get(new Key(node, id));
    }
}
