package io.pathdelay.host;

import io.pathdelay.core.model.IpAddress;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.opennms.integration.api.v1.dao.EdgeDao;
import org.opennms.integration.api.v1.dao.InterfaceToNodeCache;
import org.opennms.integration.api.v1.dao.NodeDao;
import org.opennms.integration.api.v1.model.IpInterface;
import org.opennms.integration.api.v1.model.Node;
import org.opennms.integration.api.v1.model.NodeCriteria;
import org.opennms.integration.api.v1.model.SnmpInterface;
import org.opennms.integration.api.v1.model.TopologyEdge;
import org.opennms.integration.api.v1.model.TopologyPort;
import org.opennms.integration.api.v1.model.TopologyProtocol;

/**
 * The inventory. 192.0.2.N is node N, {@code router-N}, with {@code et-0/0/2} at ifIndex 2; 127.0.0.1 is node 1000.
 * LLDP has found one link: from node 201 at ifIndex 2 to node 202 at ifIndex 1.
 */
final class Database {
    private static final int LOOPBACK_NODE = 1000;

    private volatile boolean broken;

    static Optional<Integer> nodeIdOf(InetAddress address) {
        String text = address.getHostAddress();
        if (text.startsWith("192.0.2.")) {
            return Optional.of(Integer.parseInt(text.substring("192.0.2.".length())));
        }
        return Optional.of(LOOPBACK_NODE).filter(id -> address.isLoopbackAddress());
    }

    void setBroken(boolean value) {
        broken = value;
    }

    NodeDao nodes() {
        Function<Object, Node> byId = id -> node((Integer) id);
        return Fakes.answering(NodeDao.class, Map.of("getNodeById", byId, "getDefaultLocationName", "Default"));
    }

    InterfaceToNodeCache addresses() {
        return new InterfaceToNodeCache() {
            @Override
            public Optional<Integer> getFirstNodeId(String location, InetAddress address) {
                return location.equals("Default") ? nodeIdOf(address) : Optional.empty();
            }

            @Override
            public void refresh() {}
        };
    }

    EdgeDao edges() {
        Function<Object, Boolean> visit = visitor -> {
            ((TopologyEdge.EndpointVisitor) visitor).visitSource(port(201, 2));
            ((TopologyEdge.EndpointVisitor) visitor).visitTarget(port(202, 1));
            return true;
        };
        TopologyEdge edge = Fakes.answering(TopologyEdge.class, Map.of("visitEndpoints", visit));
        Function<Object, Set<TopologyEdge>> byProtocol =
                protocol -> protocol == TopologyProtocol.LLDP ? Set.of(edge) : Set.of();
        return Fakes.answering(EdgeDao.class, Map.of("getEdges", byProtocol));
    }

    private Node node(int id) {
        if (broken) {
            throw new NoClassDefFoundError("org/opennms/Missing");
        }
        SnmpInterface port = Fakes.answering(SnmpInterface.class, Map.of("getIfIndex", 2, "getIfName", "et-0/0/2"));
        InetAddress address = IpAddress.parse(id == LOOPBACK_NODE ? "127.0.0.1" : "192.0.2." + id)
                .toInetAddress();
        IpInterface management = Fakes.answering(
                IpInterface.class, Map.of("getIpAddress", address, "getSnmpInterface", Optional.empty()));
        return Fakes.answering(
                Node.class,
                Map.of(
                        "getLabel",
                        "router-" + id,
                        "getSnmpInterfaces",
                        List.of(port),
                        "getIpInterfaces",
                        List.of(management)));
    }

    private static TopologyPort port(int nodeId, int ifIndex) {
        NodeCriteria node = Fakes.answering(NodeCriteria.class, Map.of("getId", nodeId));
        return Fakes.answering(TopologyPort.class, Map.of("getNodeCriteria", node, "getIfIndex", ifIndex));
    }
}
