package io.pathdelay.opennms.graphs;

import io.pathdelay.core.WarningLog;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.Names;
import io.pathdelay.core.runtime.Followed;
import io.pathdelay.core.runtime.Services;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.status.Tally;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.store.TimeRange;
import io.pathdelay.core.text.Text;
import io.pathdelay.core.topology.LinkDelays;
import io.pathdelay.opennms.inventory.InventoryNode;
import io.pathdelay.opennms.inventory.NodeLookup;
import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.opennms.integration.api.v1.collectors.CollectionSetPersistenceService;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Hands each link's delay to OpenNMS once in each of its steps. OpenNMS stores a sample at the time of the call,
 * whatever the set's timestamp, so a missed step cannot be filled in later. Only one thread calls this.
 */
final class GraphWriter {
    static final Counter WRITTEN = Counter.of("graphSamples", "Samples of link delay handed to OpenNMS's graphs");
    static final Counter UNWRITTEN = Counter.problem(
            "unwrittenGraphSamples",
            "Samples of link delay that OpenNMS refused, or that were past the limit; the part graphs has the cause");

    private static final Logger LOG = LoggerFactory.getLogger(GraphWriter.class);
    private static final int MAX_LINKS = 20_000;
    private static final Duration RETRY = Duration.ofMinutes(1);

    /** The step of the RRD files that OpenNMS makes for us. */
    private static final Duration STEP = Duration.ofMinutes(5);

    /** Both ends of a link must have exported their records of the period. */
    private static final Duration LAG = Duration.ofMinutes(2);

    private final Followed<CollectionSetPersistenceService> persistence;
    private final Followed<LinkDelays> analysis;
    private final Followed<NodeLookup> inventory;
    private final Followed<Names> names;
    private final Tally counts;
    private final WarningLog warnings = new WarningLog(LOG);
    private volatile PartStatus status = ok("Nothing has been written yet");
    private Instant due = Instant.MIN;

    GraphWriter(Services services, Tally counts) {
        this.persistence = services.follow(CollectionSetPersistenceService.class);
        this.analysis = services.follow(LinkDelays.class);
        this.inventory = services.follow(NodeLookup.class);
        this.names = services.follow(Names.class);
        this.counts = counts;
        counts.add(WRITTEN, 0);
        counts.add(UNWRITTEN, 0);
    }

    PartStatus status() {
        return status;
    }

    /** The next sample is then due at once. */
    void pause(String reason) {
        due = Instant.MIN;
        status = ok(reason);
    }

    void writeIfDue(Instant now) {
        CollectionSetPersistenceService target = persistence.get();
        LinkDelays delays = analysis.get();
        NodeLookup nodes = inventory.get();
        Names currentNames = names.get();
        if (target == null) {
            pause("Not written here: only OpenNMS's core stores graphs");
        } else if (delays == null || nodes == null || currentNames == null) {
            status = warning("Waiting for the analysis and the inventory; if this lasts, bundle:diag says why");
        } else if (!now.isBefore(due)) {
            due = now.plus(RETRY);
            Instant end = now.truncatedTo(ChronoUnit.MINUTES).minus(LAG);
            try {
                List<LinkSample> samples = LinkSample.of(delays.links(new TimeRange(end.minus(STEP), end)), STEP);
                due = Instant.ofEpochSecond((now.getEpochSecond() / STEP.toSeconds() + 1) * STEP.toSeconds());
                status = write(samples, nodes, currentNames, target, now);
            } catch (StoreException e) {
                status = warning("The graphs get a gap, because the links cannot be read: " + Text.causeOf(e));
            }
        }
    }

    private PartStatus write(
            List<LinkSample> samples,
            NodeLookup nodes,
            Names labels,
            CollectionSetPersistenceService target,
            Instant now) {
        Map<IpAddress, List<LinkSample>> bySender = samples.stream()
                .collect(Collectors.groupingBy(sample -> sample.from().node(), TreeMap::new, Collectors.toList()));
        int written = 0;
        int withoutNode = 0;
        String failure = null;
        for (Map.Entry<IpAddress, List<LinkSample>> sender : bySender.entrySet()) {
            List<LinkSample> own = sender.getValue();
            Optional<InventoryNode> node = nodes.nodeOf(sender.getKey())
                    .filter(found -> !found.addresses().isEmpty());
            if (node.isEmpty()) {
                withoutNode += own.size();
            } else if (written + own.size() > MAX_LINKS) {
                failure = "At most " + MAX_LINKS + " links get a graph";
            } else {
                try {
                    target.persist(
                            node.get().id(),
                            agentAddress(node.get(), sender.getKey()),
                            CollectionSets.of(node.get(), own, labels, now));
                    written += own.size();
                } catch (RuntimeException e) {
                    failure =
                            "OpenNMS did not store the graphs of " + node.get().label() + ": " + Text.causeOf(e);
                    warnings.warn(failure, e);
                }
            }
        }
        counts.add(WRITTEN, written);
        counts.add(UNWRITTEN, samples.size() - written - withoutNode);
        String unknown =
                withoutNode == 0 ? "" : "; " + withoutNode + " start at an exporter that is no node in OpenNMS";
        return failure != null ? warning(failure) : ok(written + " links have a graph" + unknown);
    }

    /** OpenNMS refuses an address that is not one of the node's own. */
    private static InetAddress agentAddress(InventoryNode node, IpAddress exporter) {
        boolean isOwn = node.addresses().stream().anyMatch(own -> own.address().equals(exporter));
        return (isOwn ? exporter : node.addresses().get(0).address()).toInetAddress();
    }

    private static PartStatus ok(String summary) {
        return new PartStatus("graphs", PartStatus.State.OK, summary);
    }

    private static PartStatus warning(String summary) {
        return new PartStatus("graphs", PartStatus.State.WARNING, summary);
    }
}
