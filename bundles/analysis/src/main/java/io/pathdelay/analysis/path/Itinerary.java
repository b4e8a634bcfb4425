package io.pathdelay.analysis.path;

import io.pathdelay.core.model.IpAddress;
import java.util.List;
import java.util.Optional;

/**
 * One way through the network, with its interfaces.
 *
 * @param parallel whether the same flow's other packets go another way
 */
public record Itinerary(List<Hop> hops, boolean parallel) {

    public List<IpAddress> nodes() {
        return hops.stream().map(Hop::node).toList();
    }

    public Optional<Hop> at(IpAddress node) {
        return hops.stream().filter(hop -> hop.node().equals(node)).findFirst();
    }
}
