package io.pathdelay.analysis.path;

import io.pathdelay.analysis.totals.Window;
import io.pathdelay.analysis.wiring.Evidence;
import io.pathdelay.analysis.wiring.Link;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.text.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The delay along one sequence of nodes. A figure that is not known is NaN.
 *
 * @param seen from the first interval with its traffic to the end of the last
 * @param interfacesVary whether its routes differ in their interfaces; the hops have those of most packets
 * @param series empty unless it was asked for
 */
public record PathDelay(
        List<Node> hops,
        double packets,
        int flows,
        Window seen,
        boolean interfacesVary,
        boolean encapsulated,
        boolean startsMidway,
        boolean endsMidway,
        List<PathDelay> series) {

    /**
     * A node of the path.
     *
     * @param link the link to it; null for the first
     * @param added by that link
     */
    public record Node(
            IpAddress node,
            @Nullable Long ingress,
            @Nullable Long egress,
            @Nullable Link link,
            double added,
            double cumulative) {

        public boolean afterSilentNodes() {
            return link != null && !link.isDirect();
        }

        /** Whether its records mix the previous node's packets with others, so that no hop can be had. */
        public boolean joinsBranches() {
            return link != null && Double.isNaN(added) && !link.otherSenders().isEmpty();
        }

        /** Why it is placed after the node before it: an {@link Evidence}, or else its higher delay. */
        public @Nullable String orderedBy() {
            if (link == null) {
                return null;
            }
            return link.isGuessed() ? "delay" : Text.camelCase(link.evidence().get(0));
        }
    }

    public List<IpAddress> nodes() {
        return hops.stream().map(Node::node).toList();
    }

    public double total() {
        return hops.get(hops.size() - 1).cumulative();
    }

    public boolean orderIsGuess() {
        return hops.stream().anyMatch(hop -> hop.link() != null && hop.link().isGuessed());
    }

    public boolean isParallel() {
        return hops.stream().anyMatch(Node::joinsBranches);
    }

    public PathDelay withSeries(List<PathDelay> points) {
        return new PathDelay(
                hops, packets, flows, seen, interfacesVary, encapsulated, startsMidway, endsMidway, points);
    }
}
