package io.pathdelay.opennms.graphs;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.Registration;
import io.pathdelay.core.internal.CombinedNames;
import io.pathdelay.core.internal.MemoryMonitor;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.names.Names;
import io.pathdelay.core.names.NodeInterface;
import io.pathdelay.core.runtime.LocalServices;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.store.TimeRange;
import io.pathdelay.core.topology.LinkDelays;
import io.pathdelay.core.topology.LinkDelays.LinkDelay;
import io.pathdelay.core.topology.Topology;
import io.pathdelay.opennms.inventory.InventoryNode;
import io.pathdelay.opennms.inventory.NodeLookup;
import io.pathdelay.testkit.ShippedSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.opennms.integration.api.v1.collectors.CollectionSet;
import org.opennms.integration.api.v1.collectors.CollectionSetPersistenceService;
import org.opennms.integration.api.v1.collectors.RrdRepository;
import org.opennms.integration.api.v1.collectors.resource.CollectionSetResource;
import org.opennms.integration.api.v1.collectors.resource.GenericTypeResource;

/** OpenNMS knows 192.0.2.N as node N, by the address 10.0.0.N, for N up to 3. */
class GraphWriterTest implements CollectionSetPersistenceService, NameSource {
    private static final Instant NOON = Instant.parse("2026-04-02T12:00:02Z");

    private final LocalServices services = new LocalServices();
    private final MemoryMonitor monitor = new MemoryMonitor();
    private final GraphWriter writer = new GraphWriter(services, monitor.totals());
    private final List<TimeRange> asked = new ArrayList<>();
    private final List<String> stored = new ArrayList<>();
    private List<LinkDelay> links = List.of(link(1, 7L, "192.0.2.2", 1L, 300, 100, null));
    private boolean storeIsDown;
    private int refusedNode;
    private Registration persistence;

    @BeforeEach
    void publish() {
        persistence = services.publish(CollectionSetPersistenceService.class, this);
        services.publish(Names.class, new CombinedNames(() -> List.of(this)));
        services.publish(LinkDelays.class, range -> {
            asked.add(range);
            if (storeIsDown) {
                throw new StoreException("no answer");
            }
            return links;
        });
        services.publish(NodeLookup.class, exporter -> {
            int id = exporter.toBytes()[3];
            InventoryNode.Address own = new InventoryNode.Address(IpAddress.parse("10.0.0." + id), null);
            return id > 3 ? Optional.empty() : Optional.of(new InventoryNode(id, "node" + id, Map.of(), List.of(own)));
        });
    }

    @Test
    void eachInterfaceAndNeighbourGetsAResourceOfTheSendingNode() {
        links = List.of(
                link(1, 7L, "192.0.2.2", 1L, 900, 100, 90.0),
                link(1, 7L, "192.0.2.2", 2L, 300, 500, 490.0),
                link(1, 7L, "2001:db8::3", null, 30, -20, null),
                link(2, null, "192.0.2.3", null, 3, 0, 0.0),
                link(9, 1L, "192.0.2.1", 1L, 3, 5, null));

        writer.writeIfDue(NOON);

        assertThat(stored)
                .containsExactly(
                        "1 10.0.0.1 7-192.0.2.2 [et-0/0/7 to _b_two_/b_] pdDelayMicros=200.0 pdCorrectedMicros=190.0 pdPacketsPerSec=4.0",
                        "1 10.0.0.1 7-2001_db8__3 [et-0/0/7 to 2001:db8::3] pdDelayMicros=-20.0 pdCorrectedMicros=NaN pdPacketsPerSec=0.1",
                        "2 10.0.0.2 any-192.0.2.3 [Any interface to 192.0.2.3] pdDelayMicros=0.0 pdCorrectedMicros=0.0 pdPacketsPerSec=0.01");
        assertThat(writer.status().summary()).startsWith("3 links have a graph; 1 start at an exporter");
    }

    @Test
    void periodsFollowOneAnotherWithoutGapOrOverlap() {
        for (int seconds = 0; seconds < 400; seconds += 7) {
            writer.writeIfDue(NOON.plusSeconds(seconds));
        }

        assertThat(asked).containsExactly(range("11:53", "11:58"), range("11:58", "12:03"));
    }

    @Test
    void aStoreThatIsDownShowsAndIsAskedAgainAfterAMinute() {
        storeIsDown = true;
        writer.writeIfDue(NOON);
        assertThat(writer.status().state()).isEqualTo(PartStatus.State.WARNING);

        storeIsDown = false;
        writer.writeIfDue(NOON.plusSeconds(30));
        assertThat(stored).isEmpty();
        writer.writeIfDue(NOON.plusSeconds(60));
        assertThat(stored).hasSize(1);
        assertThat(writer.status().state()).isEqualTo(PartStatus.State.OK);
    }

    @Test
    void aNodeThatOpenNmsRefusesIsCountedAndCostsTheOthersNothing() {
        links = List.of(link(1, 7L, "192.0.2.2", 1L, 1, 1, null), link(2, 7L, "192.0.2.3", 1L, 1, 1, null));
        refusedNode = 1;

        writer.writeIfDue(NOON);

        assertThat(stored).singleElement().asString().startsWith("2 ");
        assertThat(monitor.report().count(GraphWriter.UNWRITTEN.name())).isOne();
        assertThat(writer.status().summary()).contains("node1", "No node found");
    }

    @Test
    void aSentinelAsksTheStoreNothing() {
        persistence.close();
        writer.writeIfDue(NOON);
        assertThat(asked).isEmpty();
    }

    @Test
    void theShippedSettingsAreTheDefaults() throws IOException {
        ShippedSettings.check(new GraphsComponent(services, null, monitor));
    }

    @Override
    public void persist(int nodeId, InetAddress address, CollectionSet set) {
        if (nodeId == refusedNode) {
            throw new IllegalArgumentException("No node found");
        }
        for (CollectionSetResource<?> row : set.getCollectionSetResources()) {
            stored.add("%d %s %s [%s] %s"
                    .formatted(
                            nodeId,
                            address.getHostAddress(),
                            ((GenericTypeResource) row.getResource()).getInstance(),
                            row.getStringAttributes().get(0).getValue(),
                            row.getNumericAttributes().stream()
                                    .map(gauge -> gauge.getName() + "=" + gauge.getValue())
                                    .collect(Collectors.joining(" "))));
        }
    }

    @Override
    public void persist(int nodeId, InetAddress address, CollectionSet set, RrdRepository repository) {
        persist(nodeId, address, set);
    }

    @Override
    public Optional<String> nodeName(IpAddress node) {
        return Optional.of("<b>two</b>").filter(name -> node.equals(IpAddress.parse("192.0.2.2")));
    }

    @Override
    public Optional<String> interfaceName(NodeInterface port) {
        return Optional.of("et-0/0/" + port.ifIndex());
    }

    @Override
    public List<IpAddress> nodesNamed(String name) {
        return List.of();
    }

    @Override
    public List<NodeInterface> interfacesNamed(String name) {
        return List.of();
    }

    private static LinkDelay link(
            int from, Long out, String to, Long in, int packets, double micros, Double corrected) {
        Topology.Port sender = new Topology.Port(IpAddress.parse("192.0.2." + from), out);
        return new LinkDelay(
                "id", sender, new Topology.Port(IpAddress.parse(to), in), true, packets, micros, corrected);
    }

    private static TimeRange range(String from, String to) {
        return new TimeRange(Instant.parse("2026-04-02T" + from + ":00Z"), Instant.parse("2026-04-02T" + to + ":00Z"));
    }
}
