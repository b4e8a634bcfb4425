package io.pathdelay.opennms.inventory;

import io.pathdelay.core.Threads;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.runtime.Component;
import io.pathdelay.core.runtime.Followed;
import io.pathdelay.core.runtime.Services;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.topology.TopologySource;
import java.time.Clock;
import java.time.Duration;
import org.opennms.integration.api.v1.dao.EdgeDao;
import org.opennms.integration.api.v1.dao.InterfaceToNodeCache;
import org.opennms.integration.api.v1.dao.NodeDao;

/** Publishes OpenNMS's names and topology, and keeps them fresh for every exporter that is heard from or asked about. */
public final class InventoryComponent extends Component {
    private static final Duration INTERVAL = Duration.ofSeconds(2);

    private final Services services;
    private final Monitor monitor;

    public InventoryComponent(Services services, Monitor monitor) {
        this.services = services;
        this.monitor = monitor;
    }

    @Override
    protected void open() {
        OpenNmsInventory inventory = new OpenNmsInventory(
                services.follow(NodeDao.class),
                services.follow(InterfaceToNodeCache.class),
                services.follow(DelayStore.class));
        NodeCache nodes = new NodeCache(inventory, monitor.totals(), Clock.systemUTC());
        DiscoveredLinks links = new DiscoveredLinks(services.follow(EdgeDao.class), Clock.systemUTC());
        Followed<Monitor> runningMonitor = services.follow(Monitor.class);

        own(Threads.repeat("inventory", INTERVAL, () -> {
            runningMonitor
                    .all()
                    .forEach(each -> each.report().exporters().forEach(heard -> nodes.get(heard.address())));
            nodes.refresh();
            links.refresh();
        }));
        own(monitor.register(() -> status(nodes, links)));
        own(services.publish(NameSource.class, new InventoryNames(nodes)));
        own(services.publish(TopologySource.class, new InventoryTopology(nodes, links)));
        own(services.publish(NodeLookup.class, nodes::load));
    }

    private static PartStatus status(NodeCache nodes, DiscoveredLinks links) {
        return nodes.failure()
                .or(links::failure)
                .map(failure -> new PartStatus("inventory", PartStatus.State.WARNING, failure))
                .orElseGet(() -> new PartStatus(
                        "inventory",
                        PartStatus.State.OK,
                        "From OpenNMS: " + nodes.known().size() + " nodes, "
                                + links.all().size() + " links"));
    }
}
