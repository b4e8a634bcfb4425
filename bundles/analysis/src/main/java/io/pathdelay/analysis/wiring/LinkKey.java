package io.pathdelay.analysis.wiring;

import io.pathdelay.analysis.totals.Port;
import io.pathdelay.core.model.IpAddress;
import org.jspecify.annotations.Nullable;

/**
 * One direction between two nodes that report one after the other. Ids are made from its text.
 *
 * @param from null for all that lies before the first node that reports, as in passport mode
 */
public record LinkKey(
        @Nullable IpAddress from,
        @Nullable Long egress,
        IpAddress to,
        @Nullable Long ingress) {

    static LinkKey between(Port near, Port far) {
        return new LinkKey(near.node(), near.ifIndex(), far.node(), far.ifIndex());
    }

    public boolean touches(IpAddress node) {
        return node.equals(from) || node.equals(to);
    }

    @Override
    public String toString() {
        return from + "/" + egress + ">" + to + "/" + ingress;
    }
}
