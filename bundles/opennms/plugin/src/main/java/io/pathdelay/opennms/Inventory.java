package io.pathdelay.opennms;

import io.pathdelay.core.AnyBinding;
import io.pathdelay.core.Binding;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.core.model.IpAddress;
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
import org.opennms.integration.api.v1.model.Node;
import org.opennms.integration.api.v1.model.SnmpInterface;

/** Asks OpenNMS's database who an exporter is. Slow, so only {@link InventoryNames}' thread calls it. */
public final class Inventory {
    private static final int MAX_INTERFACES = 5000;

    private final Binding<NodeDao> nodes;
    private final Binding<InterfaceToNodeCache> addresses;
    private final Binding<DelayStore> store;

    /** A node's label, and its interfaces' names by ifIndex. */
    record Named(String label, Map<Long, String> interfaces) {}

    public Inventory(AnyBinding nodes, AnyBinding addresses, AnyBinding store) {
        this.nodes = nodes.of(NodeDao.class);
        this.addresses = addresses.of(InterfaceToNodeCache.class);
        this.store = store.of(DelayStore.class);
    }

    Optional<Named> lookUp(IpAddress exporter) throws StoreException {
        NodeDao dao = nodes.get();
        if (dao == null) {
            return Optional.empty();
        }
        return nodeId(exporter, dao).map(dao::getNodeById).map(Inventory::named);
    }

    /** One address can be different nodes in different locations, so the exporter's newest record decides. */
    private Optional<Integer> nodeId(IpAddress exporter, NodeDao dao) throws StoreException {
        DelayStore current = store.get();
        Selection own = new Selection(TimeRange.ALL, List.of(Filter.of(Dimension.NODE, new Filter.Is(exporter))));
        Optional<DimensionValues> newest = current == null
                ? Optional.empty()
                : current.records(new RecordQuery(own, false, 1)).items().stream()
                        .map(DelayRecord::values)
                        .findFirst();
        if (newest.isPresent() && newest.get().has(Dimension.NODE_ID)) {
            return Optional.of((int) newest.get().number(Dimension.NODE_ID));
        }
        String location = newest.map(values -> values.text(Dimension.LOCATION)).orElseGet(dao::getDefaultLocationName);
        InterfaceToNodeCache cache = addresses.get();
        return cache == null ? Optional.empty() : cache.getFirstNodeId(location, exporter.toInetAddress());
    }

    private static Named named(Node node) {
        Map<Long, String> interfaces = new HashMap<>();
        for (SnmpInterface each : node.getSnmpInterfaces()) {
            String name = each.getIfName() == null || each.getIfName().isBlank() ? each.getIfDescr() : each.getIfName();
            if (name != null && each.getIfIndex() != null && interfaces.size() < MAX_INTERFACES) {
                interfaces.put(Integer.toUnsignedLong(each.getIfIndex()), name);
            }
        }
        return new Named(node.getLabel(), interfaces);
    }
}
