package io.pathdelay.analysis.path;

import io.pathdelay.analysis.read.Station;
import io.pathdelay.core.model.IpAddress;
import org.jspecify.annotations.Nullable;

/**
 * A node in a route.
 *
 * @param orderedBy null for the first
 * @param afterSilence whether nodes that report nothing are known to lie between the previous one and this
 * @param joinsBranches whether its reports mix the previous node's packets with others, so that no hop can be had
 * @param entry whether it encapsulates: its delay is 0
 */
public record Hop(
        Station station, @Nullable Evidence orderedBy, boolean afterSilence, boolean joinsBranches, boolean entry) {

    public IpAddress node() {
        return station.node();
    }
}
