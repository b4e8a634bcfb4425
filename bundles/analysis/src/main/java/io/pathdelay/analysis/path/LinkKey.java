package io.pathdelay.analysis.path;

import io.pathdelay.core.model.IpAddress;
import org.jspecify.annotations.Nullable;

/**
 * One direction between two nodes that report one after the other.
 *
 * @param from null for all that lies before the first node that reports, as in passport mode
 */
public record LinkKey(
        @Nullable IpAddress from,
        @Nullable Long egress,
        IpAddress to,
        @Nullable Long ingress) {

    public boolean touches(IpAddress node) {
        return node.equals(from) || node.equals(to);
    }

    @Override
    public String toString() {
        return from + "/" + egress + ">" + to + "/" + ingress;
    }
}
