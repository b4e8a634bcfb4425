package io.pathdelay.simulator.model;

import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * What one node measured of one flow in one interval. Delays count from the flow's entry.
 *
 * @param route the flow's links from entry to exit
 * @param hop how many of them lie before the reporting node
 */
public record FlowReport(
        Flow flow,
        List<Link> route,
        int hop,
        Instant start,
        Instant end,
        long packets,
        long minMicros,
        long maxMicros,
        long sumMicros) {
    public Node node() {
        return in().map(Link::to).orElse(flow.entry());
    }

    /** The link by which the flow came; empty at its entry. */
    public Optional<Link> in() {
        return hop == 0 ? Optional.empty() : Optional.of(route.get(hop - 1));
    }

    /** The link by which the flow left; empty at its exit. */
    public Optional<Link> out() {
        return hop == route.size() ? Optional.empty() : Optional.of(route.get(hop));
    }
}
