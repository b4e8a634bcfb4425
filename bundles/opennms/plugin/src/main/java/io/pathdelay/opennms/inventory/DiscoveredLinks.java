package io.pathdelay.opennms.inventory;

import io.pathdelay.core.runtime.Followed;
import io.pathdelay.core.text.Text;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.opennms.integration.api.v1.dao.EdgeDao;
import org.opennms.integration.api.v1.model.Node;
import org.opennms.integration.api.v1.model.TopologyEdge;
import org.opennms.integration.api.v1.model.TopologyPort;
import org.opennms.integration.api.v1.model.TopologyProtocol;

/** The links between nodes that OpenNMS has discovered or been told of, as they were at the last refresh. */
final class DiscoveredLinks {
    private static final int MAX_LINKS = 200_000;
    private static final Duration KEEP_FOUND = Duration.ofMinutes(5);

    /** After OpenNMS starts, its topology is empty for a while. */
    private static final Duration KEEP_NONE = Duration.ofSeconds(30);

    /** The other protocols join nodes to a bridged segment, a subnet or an area, which does not make them neighbours. */
    private static final List<TopologyProtocol> PROTOCOLS = List.of(
            TopologyProtocol.LLDP,
            TopologyProtocol.CDP,
            TopologyProtocol.ISIS,
            TopologyProtocol.OSPF,
            TopologyProtocol.USERDEFINED);

    record End(int nodeId, @Nullable Long ifIndex) {}

    record Link(End one, End other) {}

    private final Followed<EdgeDao> edges;
    private final InstantSource clock;
    private volatile List<Link> links = List.of();
    private volatile @Nullable String failure;
    private Instant staleAt = Instant.MIN;

    DiscoveredLinks(Followed<EdgeDao> edges, InstantSource clock) {
        this.edges = edges;
        this.clock = clock;
    }

    List<Link> all() {
        return links;
    }

    Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    /** Asks OpenNMS again if that is due. After a failure the earlier links stay. Only one thread calls this. */
    void refresh() {
        EdgeDao dao = edges.get();
        if (dao == null || clock.instant().isBefore(staleAt)) {
            return;
        }
        staleAt = clock.instant().plus(KEEP_NONE);
        try {
            Set<Link> found = new LinkedHashSet<>();
            for (TopologyProtocol protocol : PROTOCOLS) {
                dao.getEdges(protocol).forEach(edge -> linkOf(edge).ifPresent(found::add));
            }
            links = found.stream().limit(MAX_LINKS).toList();
            failure = found.size() > MAX_LINKS ? "Only " + MAX_LINKS + " of OpenNMS's links are used" : null;
            if (!found.isEmpty()) {
                staleAt = clock.instant().plus(KEEP_FOUND);
            }
        } catch (RuntimeException e) {
            failure = "OpenNMS's topology could not be read: " + Text.causeOf(e);
        }
    }

    /** The lower node id comes first, so that a link that two protocols have found is kept once. */
    private static Optional<Link> linkOf(TopologyEdge edge) {
        Ends visitor = new Ends();
        edge.visitEndpoints(visitor);
        List<End> ends = visitor.found;
        if (ends.size() != 2 || ends.get(0).nodeId() == ends.get(1).nodeId()) {
            return Optional.empty();
        }
        int lower = ends.get(0).nodeId() < ends.get(1).nodeId() ? 0 : 1;
        return Optional.of(new Link(ends.get(lower), ends.get(1 - lower)));
    }

    /** Collects the ends that are nodes or their ports, and passes over segments. */
    private static final class Ends implements TopologyEdge.EndpointVisitor {
        private final List<End> found = new ArrayList<>();

        @Override
        public void visitSource(Node node) {
            found.add(new End(node.getId(), null));
        }

        @Override
        public void visitSource(TopologyPort port) {
            Integer ifIndex = port.getIfIndex();
            found.add(new End(
                    port.getNodeCriteria().getId(), ifIndex == null || ifIndex <= 0 ? null : ifIndex.longValue()));
        }

        @Override
        public void visitTarget(Node node) {
            visitSource(node);
        }

        @Override
        public void visitTarget(TopologyPort port) {
            visitSource(port);
        }
    }
}
