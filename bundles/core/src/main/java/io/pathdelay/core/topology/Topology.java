package io.pathdelay.core.topology;

import io.pathdelay.core.model.IpAddress;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Wiring from an inventory. Nodes are given by the address that they export from.
 *
 * @param edges each once, in either direction
 * @param addresses the owner of each interface address, by which next hops are resolved
 */
public record Topology(List<Edge> edges, Map<IpAddress, Port> addresses) {
    public static final Topology NONE = new Topology(List.of(), Map.of());

    public Topology {
        edges = List.copyOf(edges);
        addresses = Map.copyOf(addresses);
    }

    /** An interface of a node. Its {@code ifIndex} is null if only the node is known. */
    public record Port(IpAddress node, @Nullable Long ifIndex) {}

    /** Two ports that are neighbours. */
    public record Edge(Port one, Port other) {}
}
