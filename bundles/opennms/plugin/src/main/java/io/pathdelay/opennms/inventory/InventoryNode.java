package io.pathdelay.opennms.inventory;

import io.pathdelay.core.model.IpAddress;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A node as OpenNMS knows it.
 *
 * @param interfaceNames by ifIndex
 */
public record InventoryNode(int id, String label, Map<Long, String> interfaceNames, List<Address> addresses) {
    /** An address of the node. Its {@code ifIndex} is null if OpenNMS has not found its interface by SNMP. */
    public record Address(IpAddress address, @Nullable Long ifIndex) {}

    int size() {
        return interfaceNames.size() + addresses.size();
    }

    /** Keeps one address, because graphs are written under one. */
    InventoryNode withoutInterfaces() {
        return new InventoryNode(
                id, label, Map.of(), addresses.stream().limit(1).toList());
    }
}
