package io.pathdelay.core.names;

import io.pathdelay.core.model.IpAddress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** A bounded, thread-safe table of names. */
public final class NameTable implements NameSource {
    private final int capacity;
    private final Map<IpAddress, String> nodes = new ConcurrentHashMap<>();
    private final Map<NodeInterface, String> interfaces = new ConcurrentHashMap<>();
    private volatile Customers customers = Customers.NONE;

    /** Holds up to {@code capacity} nodes and as many interfaces. */
    public NameTable(int capacity) {
        this.capacity = capacity;
    }

    /** Returns false if the table is full. */
    public boolean put(IpAddress node, String name) {
        return put(nodes, node, name);
    }

    /** Returns false if the table is full. */
    public boolean put(NodeInterface nodeInterface, String name) {
        return put(interfaces, nodeInterface, name);
    }

    public void setCustomers(Customers all) {
        customers = all;
    }

    @Override
    public Customers customers() {
        return customers;
    }

    @Override
    public Optional<String> nodeName(IpAddress node) {
        return Optional.ofNullable(nodes.get(node));
    }

    @Override
    public Optional<String> interfaceName(NodeInterface nodeInterface) {
        return Optional.ofNullable(interfaces.get(nodeInterface));
    }

    @Override
    public List<IpAddress> nodesNamed(String name) {
        return named(nodes, name);
    }

    @Override
    public List<NodeInterface> interfacesNamed(String name) {
        return named(interfaces, name);
    }

    private <K> boolean put(Map<K, String> names, K key, String name) {
        if (names.size() >= capacity && !names.containsKey(key)) {
            return false;
        }
        names.put(key, name);
        return true;
    }

    private static <K> List<K> named(Map<K, String> names, String name) {
        return names.entrySet().stream()
                .filter(entry -> entry.getValue().equalsIgnoreCase(name))
                .map(Map.Entry::getKey)
                .toList();
    }
}
