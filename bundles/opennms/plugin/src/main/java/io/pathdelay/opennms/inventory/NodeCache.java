package io.pathdelay.opennms.inventory;

import io.pathdelay.core.WarningLog;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.Tally;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.text.Text;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** OpenNMS's node for each address that has been asked about. When it is full, the least recently used one goes. */
final class NodeCache {
    static final int MAX_NODES = 10_000;
    static final Counter EVICTED = Counter.of(
            "evictedInventoryNodes",
            "Addresses dropped from the full cache of OpenNMS's nodes, until they are used again");

    private static final Logger LOG = LoggerFactory.getLogger(NodeCache.class);
    private static final int MAX_INTERFACES = 500_000;
    private static final int LOOK_UPS_PER_REFRESH = 50;
    private static final Duration FIRST_RETRY = Duration.ofSeconds(1);
    private static final Duration KEEP_UNKNOWN = Duration.ofMinutes(1);
    private static final Duration KEEP_FOUND = Duration.ofMinutes(15);

    private final OpenNmsInventory inventory;
    private final Tally counts;
    private final InstantSource clock;
    private final WarningLog boundWarnings = new WarningLog(LOG);
    private final WarningLog failureWarnings = new WarningLog(LOG);

    /** In the order of use. Guarded by this, as are the entries' fields; the database is never called under that lock. */
    private final Map<IpAddress, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);

    private volatile @Nullable String failure;

    private static final class Entry {
        private final IpAddress address;
        private @Nullable InventoryNode node;
        private Instant staleAt = Instant.MIN;
        private Duration retryAfter = FIRST_RETRY;

        Entry(IpAddress address) {
            this.address = address;
        }
    }

    NodeCache(OpenNmsInventory inventory, Tally counts, InstantSource clock) {
        this.inventory = inventory;
        this.counts = counts;
        this.clock = clock;
        counts.add(EVICTED, 0);
    }

    /** Answers at once. An address that is new is looked up by a later {@link #refresh}. */
    synchronized Optional<InventoryNode> get(IpAddress address) {
        return Optional.ofNullable(entryOf(address).node);
    }

    /** Like {@link #get}, but asks the database if the entry is new or stale. */
    Optional<InventoryNode> load(IpAddress address) {
        Entry entry = entryOf(address);
        if (isStale(entry)) {
            lookUp(entry);
        }
        return get(address);
    }

    synchronized Map<IpAddress, InventoryNode> known() {
        Map<IpAddress, InventoryNode> known = new HashMap<>();
        entries.forEach((address, entry) -> {
            if (entry.node != null) {
                known.put(address, entry.node);
            }
        });
        return known;
    }

    /** Looks up the stalest entries, and stops at a failure. */
    void refresh() {
        for (Entry entry : stalest()) {
            if (!lookUp(entry)) {
                return;
            }
        }
    }

    /** Why the last look-up failed, if it did. */
    Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    private boolean lookUp(Entry entry) {
        try {
            update(entry, inventory.lookUp(entry.address).orElse(null));
            failure = null;
            return true;
        } catch (StoreException | RuntimeException e) {
            postpone(entry);
            String text = "The node of " + entry.address + " could not be looked up: " + Text.causeOf(e);
            failure = text;
            failureWarnings.warn(text);
            return false;
        }
    }

    private synchronized void update(Entry entry, @Nullable InventoryNode found) {
        entry.node = null;
        if (found == null) {
            // A new exporter is asked about before its first record is stored, so the first retries come soon.
            entry.staleAt = clock.instant().plus(entry.retryAfter);
            entry.retryAfter = Collections.min(List.of(entry.retryAfter.multipliedBy(2), KEEP_UNKNOWN));
        } else {
            entry.node = withinBound(found);
            entry.staleAt = clock.instant().plus(KEEP_FOUND);
        }
    }

    /** What was known stays in use. */
    private synchronized void postpone(Entry entry) {
        entry.staleAt = clock.instant().plus(KEEP_UNKNOWN);
    }

    private synchronized boolean isStale(Entry entry) {
        return entry.staleAt.isBefore(clock.instant());
    }

    private synchronized List<Entry> stalest() {
        return entries.values().stream()
                .filter(this::isStale)
                .sorted(Comparator.comparing(entry -> entry.staleAt))
                .limit(LOOK_UPS_PER_REFRESH)
                .toList();
    }

    private InventoryNode withinBound(InventoryNode node) {
        int cached = entries.values().stream()
                .mapToInt(entry -> entry.node == null ? 0 : entry.node.size())
                .sum();
        if (cached < MAX_INTERFACES) {
            return node;
        }
        boundWarnings.warn("The interfaces of " + node.label() + " are shown by index: " + MAX_INTERFACES
                + " names and addresses are cached already");
        return node.withoutInterfaces();
    }

    private synchronized Entry entryOf(IpAddress address) {
        Entry entry = entries.computeIfAbsent(address, Entry::new);
        if (entries.size() > MAX_NODES) {
            entries.remove(entries.keySet().iterator().next());
            counts.increment(EVICTED);
        }
        return entry;
    }
}
