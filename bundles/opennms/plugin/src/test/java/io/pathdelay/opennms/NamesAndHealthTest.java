package io.pathdelay.opennms;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.Binding;
import io.pathdelay.core.internal.MemoryMonitor;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.NodeInterface;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.testkit.RecordBuilder;
import io.pathdelay.testkit.store.MemoryStore;
import java.lang.reflect.Proxy;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.opennms.integration.api.v1.dao.InterfaceToNodeCache;
import org.opennms.integration.api.v1.dao.NodeDao;
import org.opennms.integration.api.v1.health.Status;
import org.opennms.integration.api.v1.model.Node;
import org.opennms.integration.api.v1.model.SnmpInterface;

class NamesAndHealthTest {
    private static final IpAddress ROUTER = IpAddress.parse("192.0.2.1");

    private final MemoryMonitor monitor = new MemoryMonitor();
    private final MemoryStore store = new MemoryStore();
    private final AtomicInteger databaseCalls = new AtomicInteger();
    private final NodeDao nodes =
            fake(NodeDao.class, (method, arguments) -> method.equals("getNodeById") ? node(arguments[0]) : "Default");
    private final InterfaceToNodeCache addresses = fake(
            InterfaceToNodeCache.class, (method, arguments) -> Optional.of(arguments[0].equals("Default") ? 1 : 2));
    private final InventoryNames names =
            new InventoryNames(new Inventory(Binding.to(nodes), Binding.to(addresses), Binding.to(store)), monitor);

    @Test
    void exportersAreNamedBothWaysFromTheCache() {
        monitor.exporter(ROUTER);
        names.load();
        names.load();

        assertThat(names.nodeName(ROUTER)).contains("node1");
        assertThat(names.nodesNamed("NODE1")).containsExactly(ROUTER);
        assertThat(names.interfaceName(new NodeInterface(ROUTER, 7))).contains("Ethernet7");
        assertThat(names.interfacesNamed("ethernet7")).containsExactly(new NodeInterface(ROUTER, 7));
        assertThat(databaseCalls).hasValue(1);
    }

    @Test
    void theRecordsSayWhichNodeAnAddressIs() {
        IpAddress other = IpAddress.parse("192.0.2.2");
        store.write(List.of(
                RecordBuilder.from("192.0.2.1")
                        .with(Dimension.LOCATION, "Branch")
                        .build(),
                RecordBuilder.from("192.0.2.2").with(Dimension.NODE_ID, 9).build()));
        assertThat(List.of(names.nodeName(ROUTER), names.nodeName(other))).containsOnly(Optional.empty());

        names.load();

        assertThat(List.of(names.nodeName(ROUTER), names.nodeName(other)))
                .containsExactly(Optional.of("node2"), Optional.of("node9"));
    }

    @Test
    void anExporterThatIsAskedAboutBeforeItsFirstRecordGetsItsNameSoon() {
        AtomicReference<Instant> now = new AtomicReference<>(Instant.EPOCH);
        InstantSource time = now::get;
        InventoryNames early = new InventoryNames(
                new Inventory(Binding.to(nodes), new Binding<>(), Binding.to(store)),
                monitor,
                time.withZone(ZoneOffset.UTC));
        monitor.exporter(ROUTER);
        early.load();
        assertThat(early.nodeName(ROUTER)).isEmpty();

        store.write(List.of(
                RecordBuilder.from("192.0.2.1").with(Dimension.NODE_ID, 9).build()));
        now.set(Instant.ofEpochSecond(2));
        early.load();

        assertThat(early.nodeName(ROUTER)).contains("node9");
    }

    @Test
    void healthFailsOnlyForThePluginsOwnFaults() {
        PluginHealth health = new PluginHealth(Binding.to(monitor));
        monitor.register(() -> new PartStatus("elasticsearch", PartStatus.State.WARNING, "down"));
        assertThat(health.perform(() -> 1000).getStatus()).isEqualTo(Status.Success);

        monitor.register(() -> new PartStatus("enrichment", PartStatus.State.FAULT, "no spool"));
        assertThat(health.perform(() -> 1000).getStatus()).isEqualTo(Status.Failure);
        assertThat(health.perform(() -> 1000).getMessage()).isEqualTo("enrichment: no spool");
    }

    private Node node(Object id) {
        databaseCalls.incrementAndGet();
        SnmpInterface port = fake(
                SnmpInterface.class,
                (method, arguments) ->
                        Map.of("getIfIndex", 7, "getIfDescr", "Ethernet7").get(method));
        return fake(Node.class, (method, arguments) -> method.equals("getLabel") ? "node" + id : List.of(port));
    }

    private static <T> T fake(Class<T> type, BiFunction<String, Object[], Object> answers) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, arguments) -> answers.apply(method.getName(), arguments)));
    }
}
