package io.pathdelay.opennms;

import io.pathdelay.core.Registration;
import io.pathdelay.core.Threads;
import io.pathdelay.core.WarningLog;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.names.NodeInterface;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.text.Text;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Node labels and interface names from OpenNMS. A look-up answers from the cache, so a slow database never holds up a
 * command; a thread fills it for every exporter that is heard from or asked about.
 */
public final class InventoryNames implements NameSource {
    private static final Logger LOG = LoggerFactory.getLogger(InventoryNames.class);
    private static final int MAX_NODES = 10_000;
    private static final int MAX_INTERFACES = 500_000;
    private static final int LOOK_UPS_PER_TURN = 50;
    private static final Duration TURN = Duration.ofSeconds(2);
    private static final Duration KEEP_FOUND = Duration.ofMinutes(15);
    private static final Duration KEEP_UNKNOWN = Duration.ofMinutes(1);

    private final Inventory inventory;
    private final Monitor monitor;
    private final Clock clock;
    private final Map<IpAddress, Cached> cache = new ConcurrentHashMap<>();
    private final WarningLog warnings = new WarningLog(LOG);
    private Registration loading = Registration.NONE;

    private record Cached(Optional<Inventory.Named> node, Instant staleAt, Duration kept) {
        static final Cached WANTED = new Cached(Optional.empty(), Instant.MIN, TURN.dividedBy(4));

        /** A new exporter is first asked about before its first record is stored, so the first retries come soon. */
        Cached renewed(Optional<Inventory.Named> found, Instant now) {
            Duration keep =
                    found.isPresent() ? KEEP_FOUND : Collections.min(List.of(kept.multipliedBy(2), KEEP_UNKNOWN));
            return new Cached(found, now.plus(keep), keep);
        }

        Map<Long, String> interfaces() {
            return node.map(Inventory.Named::interfaces).orElse(Map.of());
        }
    }

    public InventoryNames(Inventory inventory, Monitor monitor) {
        this(inventory, monitor, Clock.systemUTC());
    }

    InventoryNames(Inventory inventory, Monitor monitor, Clock clock) {
        this.inventory = inventory;
        this.monitor = monitor;
        this.clock = clock;
    }

    public void start() {
        loading = Threads.repeat("inventory", TURN, this::load);
    }

    public void stop() {
        loading.close();
    }

    @Override
    public Optional<String> nodeName(IpAddress node) {
        return cached(node).node().map(Inventory.Named::label);
    }

    @Override
    public Optional<String> interfaceName(NodeInterface nodeInterface) {
        return Optional.ofNullable(cached(nodeInterface.node()).interfaces().get(nodeInterface.ifIndex()));
    }

    @Override
    public List<IpAddress> nodesNamed(String name) {
        return cache.keySet().stream()
                .filter(node -> nodeName(node).filter(name::equalsIgnoreCase).isPresent())
                .toList();
    }

    @Override
    public List<NodeInterface> interfacesNamed(String name) {
        List<NodeInterface> found = new ArrayList<>();
        cache.forEach((node, cached) -> cached.interfaces().forEach((ifIndex, known) -> {
            if (known.equalsIgnoreCase(name)) {
                found.add(new NodeInterface(node, ifIndex));
            }
        }));
        return found;
    }

    /** Looks up the stalest entries. After a failure the old names stay. */
    void load() {
        monitor.report().exporters().forEach(exporter -> cached(exporter.address()));
        Instant now = clock.instant();
        List<IpAddress> stale = new HashMap<>(cache)
                .entrySet().stream()
                        .filter(entry -> entry.getValue().staleAt().isBefore(now))
                        .sorted(Comparator.comparing(entry -> entry.getValue().staleAt()))
                        .limit(LOOK_UPS_PER_TURN)
                        .map(Map.Entry::getKey)
                        .toList();
        for (IpAddress address : stale) {
            try {
                Optional<Inventory.Named> node = inventory.lookUp(address).map(this::withinBound);
                cache.put(address, cached(address).renewed(node, now));
            } catch (StoreException | RuntimeException e) {
                cache.put(address, new Cached(cached(address).node(), now.plus(KEEP_UNKNOWN), KEEP_UNKNOWN));
                warnings.warn("The name of " + address + " could not be looked up: " + Text.causeOf(e));
                return;
            }
        }
    }

    private Inventory.Named withinBound(Inventory.Named node) {
        if (cache.values().stream()
                        .mapToInt(cached -> cached.interfaces().size())
                        .sum()
                < MAX_INTERFACES) {
            return node;
        }
        warnings.warn("The interfaces of " + node.label() + " are shown by index: " + MAX_INTERFACES
                + " names are cached already");
        return new Inventory.Named(node.label(), Map.of());
    }

    private Cached cached(IpAddress node) {
        return cache.size() < MAX_NODES
                ? cache.computeIfAbsent(node, key -> Cached.WANTED)
                : cache.getOrDefault(node, Cached.WANTED);
    }
}
