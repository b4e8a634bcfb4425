package io.pathdelay.opennms.inventory;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.names.NodeInterface;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Node labels and interface names from OpenNMS. */
final class InventoryNames implements NameSource {
    private final NodeCache nodes;

    InventoryNames(NodeCache nodes) {
        this.nodes = nodes;
    }

    @Override
    public Optional<String> nodeName(IpAddress node) {
        return nodes.get(node).map(InventoryNode::label);
    }

    @Override
    public Optional<String> interfaceName(NodeInterface nodeInterface) {
        return nodes.get(nodeInterface.node()).map(node -> node.interfaceNames().get(nodeInterface.ifIndex()));
    }

    @Override
    public List<IpAddress> nodesNamed(String name) {
        return nodes.known().entrySet().stream()
                .filter(known -> name.equalsIgnoreCase(known.getValue().label()))
                .map(Map.Entry::getKey)
                .toList();
    }

    @Override
    public List<NodeInterface> interfacesNamed(String name) {
        List<NodeInterface> found = new ArrayList<>();
        nodes.known()
                .forEach((address, node) -> node.interfaceNames().forEach((ifIndex, known) -> {
                    if (known.equalsIgnoreCase(name)) {
                        found.add(new NodeInterface(address, ifIndex));
                    }
                }));
        return found;
    }
}
