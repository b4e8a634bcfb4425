package io.pathdelay.opennms.inventory;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.topology.Topology;
import io.pathdelay.core.topology.TopologySource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** OpenNMS's links and interface addresses, with each node given by the address that it exports from. */
final class InventoryTopology implements TopologySource {
    private final NodeCache nodes;
    private final DiscoveredLinks links;

    InventoryTopology(NodeCache nodes, DiscoveredLinks links) {
        this.nodes = nodes;
        this.links = links;
    }

    @Override
    public Topology topology(Set<IpAddress> exporters) {
        Map<Integer, List<IpAddress>> exportersByNodeId = new HashMap<>();
        Map<IpAddress, Topology.Port> owners = new HashMap<>();
        // An anycast address, or one that is used in several VRFs, does not say where a next hop leads.
        Set<IpAddress> ambiguous = new HashSet<>();
        for (IpAddress exporter : exporters) {
            nodes.get(exporter).ifPresent(node -> {
                exportersByNodeId
                        .computeIfAbsent(node.id(), id -> new ArrayList<>())
                        .add(exporter);
                for (InventoryNode.Address own : node.addresses()) {
                    if (owners.put(own.address(), new Topology.Port(exporter, own.ifIndex())) != null) {
                        ambiguous.add(own.address());
                    }
                }
            });
        }
        owners.keySet().removeAll(ambiguous);
        return new Topology(edgesBetween(exportersByNodeId), owners);
    }

    private List<Topology.Edge> edgesBetween(Map<Integer, List<IpAddress>> exportersByNodeId) {
        List<Topology.Edge> edges = new ArrayList<>();
        for (DiscoveredLinks.Link link : links.all()) {
            for (IpAddress one : exportersByNodeId.getOrDefault(link.one().nodeId(), List.of())) {
                for (IpAddress other :
                        exportersByNodeId.getOrDefault(link.other().nodeId(), List.of())) {
                    edges.add(new Topology.Edge(
                            new Topology.Port(one, link.one().ifIndex()),
                            new Topology.Port(other, link.other().ifIndex())));
                }
            }
        }
        return edges;
    }
}
