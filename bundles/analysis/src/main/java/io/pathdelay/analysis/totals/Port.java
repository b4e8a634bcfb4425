package io.pathdelay.analysis.totals;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.core.model.IpAddress;
import org.jspecify.annotations.Nullable;

/**
 * Where traffic enters or leaves a node, as far as its records tell.
 *
 * @param neighbour on the way out the next hop; on the way in the previous node of an IOAM trace
 * @param neighbourIfIndex on the way in, the interface by which the trace left the previous node
 */
public record Port(
        IpAddress node,
        @Nullable Long ifIndex,
        @Nullable IpAddress neighbour,
        @Nullable Long neighbourIfIndex) {

    static Port in(IpAddress node, DimensionValues key) {
        return new Port(node, (Long) key.get(Dimension.INGRESS_INTERFACE), key.address(Dimension.PREVIOUS_NODE), (Long)
                key.get(Dimension.PREVIOUS_INTERFACE));
    }

    static Port out(IpAddress node, DimensionValues key) {
        IpAddress nextHop = key.address(Dimension.NEXT_HOP);
        // Some routers export only the BGP next hop, which is the far edge of the network and no neighbour.
        boolean isNeighbour = nextHop != null && !nextHop.equals(key.address(Dimension.BGP_NEXT_HOP));
        return new Port(node, (Long) key.get(Dimension.EGRESS_INTERFACE), isNeighbour ? nextHop : null, null);
    }

    /** An ifIndex of 0 means that the exporter does not know it. */
    public boolean hasInterface() {
        return ifIndex != null && ifIndex != 0;
    }
}
