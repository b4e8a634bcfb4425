package io.pathdelay.opennms.inventory;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.runtime.Followed;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.Filter;
import io.pathdelay.core.store.RecordQuery;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.store.TimeRange;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.opennms.integration.api.v1.dao.InterfaceToNodeCache;
import org.opennms.integration.api.v1.dao.NodeDao;
import org.opennms.integration.api.v1.model.IpInterface;
import org.opennms.integration.api.v1.model.Node;
import org.opennms.integration.api.v1.model.SnmpInterface;

/** Asks OpenNMS's database who an exporter is. It is slow, so only background threads call it. */
final class OpenNmsInventory {
    private static final int MAX_INTERFACES = 5000;

    private final Followed<NodeDao> nodes;
    private final Followed<InterfaceToNodeCache> addresses;
    private final Followed<DelayStore> store;

    OpenNmsInventory(Followed<NodeDao> nodes, Followed<InterfaceToNodeCache> addresses, Followed<DelayStore> store) {
        this.nodes = nodes;
        this.addresses = addresses;
        this.store = store;
    }

    Optional<InventoryNode> lookUp(IpAddress exporter) throws StoreException {
        NodeDao dao = nodes.get();
        if (dao == null) {
            return Optional.empty();
        }
        return nodeId(exporter, dao)
                .flatMap(id -> Optional.ofNullable(dao.getNodeById(id)).map(node -> copyOf(id, node)));
    }

    /** One address can be different nodes in different locations, so the exporter's newest record decides. */
    private Optional<Integer> nodeId(IpAddress exporter, NodeDao dao) throws StoreException {
        Optional<DelayRecord> newest = newestRecord(exporter);
        // Release 0.1.0 stored a relay's node id in the records that came through it.
        boolean hasOwnId = newest.isPresent()
                && newest.get().values().has(Dimension.NODE_ID)
                && exporter.equals(newest.get().context().exporter());
        if (hasOwnId) {
            return Optional.of((int) newest.get().values().number(Dimension.NODE_ID));
        }
        String location =
                newest.map(record -> record.values().text(Dimension.LOCATION)).orElseGet(dao::getDefaultLocationName);
        InterfaceToNodeCache cache = addresses.get();
        return cache == null ? Optional.empty() : cache.getFirstNodeId(location, exporter.toInetAddress());
    }

    private Optional<DelayRecord> newestRecord(IpAddress exporter) throws StoreException {
        DelayStore current = store.get();
        if (current == null) {
            return Optional.empty();
        }
        Selection own = new Selection(TimeRange.ALL, List.of(Filter.of(Dimension.NODE, new Filter.Is(exporter))));
        return current.records(new RecordQuery(own, false, 1)).items().stream().findFirst();
    }

    private static InventoryNode copyOf(int id, Node node) {
        Map<Long, String> names = new HashMap<>();
        for (SnmpInterface each : node.getSnmpInterfaces()) {
            String name = each.getIfName() == null || each.getIfName().isBlank() ? each.getIfDescr() : each.getIfName();
            if (name != null && each.getIfIndex() != null && names.size() < MAX_INTERFACES) {
                names.put(Integer.toUnsignedLong(each.getIfIndex()), name);
            }
        }
        List<InventoryNode.Address> own = node.getIpInterfaces().stream()
                .limit(MAX_INTERFACES)
                .map(OpenNmsInventory::copyOf)
                .toList();
        return new InventoryNode(id, node.getLabel(), names, own);
    }

    private static InventoryNode.Address copyOf(IpInterface address) {
        Optional<Long> ifIndex =
                address.getSnmpInterface().map(SnmpInterface::getIfIndex).map(Integer::toUnsignedLong);
        return new InventoryNode.Address(IpAddress.of(address.getIpAddress()), ifIndex.orElse(null));
    }
}
