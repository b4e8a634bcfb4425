package io.pathdelay.opennms.inventory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.pathdelay.core.internal.MemoryMonitor;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.NodeInterface;
import io.pathdelay.core.runtime.Followed;
import io.pathdelay.core.topology.Topology;
import io.pathdelay.testkit.RecordBuilder;
import io.pathdelay.testkit.store.MemoryStore;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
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
import org.opennms.integration.api.v1.model.TopologySegment;

/** In the default location, 192.0.2.N is node N, with 10.0.0.N on ifIndex 7. Elsewhere it is node 100 + N. */
class InventoryTest {
    private static final IpAddress ONE = IpAddress.parse("192.0.2.1");
    private static final IpAddress TWO = IpAddress.parse("192.0.2.2");
    private static final IpAddress THREE = IpAddress.parse("192.0.2.3");

    private final MemoryMonitor monitor = new MemoryMonitor();
    private final MemoryStore store = new MemoryStore();
    private final Map<TopologyProtocol, List<TopologyEdge>> edges = new EnumMap<>(TopologyProtocol.class);
    private Instant now = Instant.EPOCH;
    private int databaseCalls;
    private boolean databaseIsDown;

    private final NodeDao nodeDao = fake(
            NodeDao.class, (method, arguments) -> method.equals("getNodeById") ? node((int) arguments[0]) : "Default");
    private final InterfaceToNodeCache nodeIds = fake(InterfaceToNodeCache.class, (method, arguments) -> {
        byte[] address = ((InetAddress) arguments[1]).getAddress();
        return address[2] == 2
                ? Optional.of(address[3] + (arguments[0].equals("Default") ? 0 : 100))
                : Optional.empty();
    });
    private final EdgeDao edgeDao = fake(EdgeDao.class, (method, arguments) -> {
        requireDatabase();
        return new HashSet<>(edges.getOrDefault((TopologyProtocol) arguments[0], List.of()));
    });

    private final NodeCache nodes = new NodeCache(
            new OpenNmsInventory(Followed.of(nodeDao), Followed.of(nodeIds), Followed.of(store)),
            monitor.totals(),
            () -> now);
    private final DiscoveredLinks links = new DiscoveredLinks(Followed.of(edgeDao), () -> now);
    private final InventoryNames names = new InventoryNames(nodes);
    private final InventoryTopology topology = new InventoryTopology(nodes, links);

    @Test
    void exportersAreNamedBothWaysFromTheCache() {
        assertThat(names.nodeName(ONE)).isEmpty();
        nodes.refresh();
        nodes.refresh();

        assertThat(names.nodeName(ONE)).contains("node1");
        assertThat(names.nodesNamed("NODE1")).containsExactly(ONE);
        assertThat(names.interfaceName(new NodeInterface(ONE, 7))).contains("Ethernet7");
        assertThat(names.interfacesNamed("ethernet7")).containsExactly(new NodeInterface(ONE, 7));
        assertThat(databaseCalls).isOne();
    }

    @Test
    void theRecordsSayWhichNodeAnAddressIs() {
        store.write(List.of(
                RecordBuilder.from("192.0.2.1")
                        .with(Dimension.LOCATION, "Branch")
                        .build(),
                RecordBuilder.from("192.0.2.2").with(Dimension.NODE_ID, 9).build()));

        assertThat(nodes.load(ONE).map(InventoryNode::label)).contains("node101");
        assertThat(nodes.load(TWO).map(InventoryNode::label)).contains("node9");
    }

    @Test
    void aRelaysNodeIdInAStoredRecordIsNotBelieved() {
        store.write(List.of(RecordBuilder.from("192.0.2.1")
                .with(Dimension.NODE, TWO)
                .with(Dimension.NODE_ID, 1)
                .build()));

        assertThat(nodes.load(TWO).map(InventoryNode::label)).contains("node2");
    }

    @Test
    void anExporterThatIsAskedAboutBeforeItsFirstRecordGetsItsNameSoon() {
        IpAddress unlisted = IpAddress.parse("198.51.100.1");
        assertThat(nodes.load(unlisted)).isEmpty();

        store.write(List.of(
                RecordBuilder.from("198.51.100.1").with(Dimension.NODE_ID, 9).build()));
        now = now.plusSeconds(2);
        nodes.refresh();

        assertThat(names.nodeName(unlisted)).contains("node9");
    }

    @Test
    void aFullCacheMakesRoomForNewExportersAndKeepsThoseInUse() {
        nodes.load(ONE);
        IntStream.range(0, NodeCache.MAX_NODES + 10).forEach(i -> {
            names.nodeName(IpAddress.ofIpv4(i << 16));
            names.nodeName(ONE);
        });

        assertThat(names.nodeName(ONE)).contains("node1");
        assertThat(nodes.load(TWO)).isPresent();
        assertThat(monitor.report().count(NodeCache.EVICTED.name())).isEqualTo(12);
    }

    @Test
    void linksAndAddressesAreGivenBetweenExportersAndEachOnce() {
        edge(TopologyProtocol.LLDP, ends -> {
            ends.visitSource(port(1, 7));
            ends.visitTarget(port(2, 8));
        });
        edge(TopologyProtocol.ISIS, ends -> {
            ends.visitSource(port(2, 8));
            ends.visitTarget(port(1, 7));
        });
        edge(TopologyProtocol.USERDEFINED, ends -> {
            ends.visitSource(node(2));
            ends.visitTarget(port(3, 0));
        });
        edge(TopologyProtocol.LLDP, ends -> {
            ends.visitSource(port(3, 1));
            ends.visitTarget(port(4, 1));
        });
        edge(TopologyProtocol.OSPF, ends -> {
            ends.visitSource(port(3, 2));
            ends.visitTarget(fake(TopologySegment.class, (method, arguments) -> null));
        });
        Set<IpAddress> exporters = Set.of(ONE, TWO, THREE);
        assertThat(topology.topology(exporters)).isEqualTo(Topology.NONE);

        nodes.refresh();
        links.refresh();

        assertThat(topology.topology(exporters).edges())
                .containsExactly(
                        new Topology.Edge(new Topology.Port(ONE, 7L), new Topology.Port(TWO, 8L)),
                        new Topology.Edge(new Topology.Port(TWO, null), new Topology.Port(THREE, null)));
        assertThat(topology.topology(exporters).addresses())
                .as("without the address that all nodes share")
                .containsOnly(
                        entry(IpAddress.parse("10.0.0.1"), new Topology.Port(ONE, 7L)),
                        entry(IpAddress.parse("10.0.0.2"), new Topology.Port(TWO, 7L)),
                        entry(IpAddress.parse("10.0.0.3"), new Topology.Port(THREE, 7L)));
    }

    @Test
    void whileTheDatabaseIsDownWhatIsKnownStaysAndTheCauseShows() {
        edge(TopologyProtocol.CDP, ends -> {
            ends.visitSource(port(1, 7));
            ends.visitTarget(port(2, 8));
        });
        nodes.load(ONE);
        links.refresh();

        databaseIsDown = true;
        now = now.plusSeconds(3600);
        nodes.refresh();
        links.refresh();

        assertThat(names.nodeName(ONE)).contains("node1");
        assertThat(links.all()).hasSize(1);
        assertThat(List.of(nodes.failure(), links.failure()))
                .allSatisfy(failure -> assertThat(failure.orElseThrow()).contains("no connection"));
    }

    private void requireDatabase() {
        if (databaseIsDown) {
            throw new IllegalStateException("no connection");
        }
    }

    private Node node(int id) {
        requireDatabase();
        databaseCalls++;
        SnmpInterface port = answering(SnmpInterface.class, Map.of("getIfIndex", 7, "getIfDescr", "Ethernet7"));
        List<IpInterface> addresses = List.of(address("10.0.0." + id, port), address("10.255.255.255", null));
        return answering(
                Node.class,
                Map.of(
                        "getId",
                        id,
                        "getLabel",
                        "node" + id,
                        "getSnmpInterfaces",
                        List.of(port),
                        "getIpInterfaces",
                        addresses));
    }

    private static IpInterface address(String address, SnmpInterface port) {
        return answering(
                IpInterface.class,
                Map.of(
                        "getIpAddress",
                        IpAddress.parse(address).toInetAddress(),
                        "getSnmpInterface",
                        Optional.ofNullable(port)));
    }

    private void edge(TopologyProtocol protocol, Consumer<TopologyEdge.EndpointVisitor> ends) {
        edges.computeIfAbsent(protocol, key -> new ArrayList<>()).add(fake(TopologyEdge.class, (method, arguments) -> {
            if (method.equals("hashCode")) {
                return ends.hashCode();
            }
            ends.accept((TopologyEdge.EndpointVisitor) arguments[0]);
            return null;
        }));
    }

    private static TopologyPort port(int nodeId, int ifIndex) {
        NodeCriteria node = answering(NodeCriteria.class, Map.of("getId", nodeId));
        return answering(TopologyPort.class, Map.of("getNodeCriteria", node, "getIfIndex", ifIndex));
    }

    private static <T> T answering(Class<T> type, Map<String, Object> answers) {
        return fake(type, (method, arguments) -> answers.get(method));
    }

    private static <T> T fake(Class<T> type, BiFunction<String, Object[], Object> answers) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, arguments) -> answers.apply(method.getName(), arguments)));
    }
}
