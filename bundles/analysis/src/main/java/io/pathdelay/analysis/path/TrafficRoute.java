package io.pathdelay.analysis.path;

import io.pathdelay.analysis.totals.Row;
import io.pathdelay.analysis.totals.TotalsTable;
import io.pathdelay.analysis.totals.Window;
import io.pathdelay.core.model.IpAddress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/**
 * One way that some traffic took, with its rows at every node. A path is all routes over the same nodes.
 */
public final class TrafficRoute {

    private final List<Hop> hops;
    private final List<IpAddress> nodes;
    private final boolean startsMidway;
    private final boolean endsMidway;

    TrafficRoute(Hop last, boolean startsMidway, boolean endsMidway) {
        Deque<Hop> chain = new ArrayDeque<>();
        for (Hop hop = last; hop != null; hop = hop.previous()) {
            chain.addFirst(hop);
        }
        this.hops = List.copyOf(chain);
        this.nodes = hops.stream().map(Hop::node).toList();
        this.startsMidway = startsMidway;
        this.endsMidway = endsMidway;
    }

    public List<Hop> hops() {
        return hops;
    }

    public List<IpAddress> nodes() {
        return nodes;
    }

    public Hop first() {
        return hops.get(0);
    }

    public Hop last() {
        return hops.get(hops.size() - 1);
    }

    /** All routes of the same traffic from the same first node, this one among them. */
    public List<TrafficRoute> alternatives() {
        return first().branches().stream().flatMap(hop -> hop.routes().stream()).toList();
    }

    /** Whether the traffic came over a link, but could not be told from the other traffic on it. */
    public boolean startsMidway() {
        return startsMidway;
    }

    /** Whether the traffic goes on, but cannot be told from other traffic at the next node. */
    public boolean endsMidway() {
        return endsMidway;
    }

    public boolean isWhole() {
        return !startsMidway && !endsMidway;
    }

    /** When the traffic took this route. */
    public Window span() {
        return last().span();
    }

    public Stream<Row> rows() {
        return hops.stream().flatMap(hop -> hop.rows().stream());
    }

    /** The packets that took this route in the window, as the first node counts them. */
    public double packets(TotalsTable table, Window window) {
        double packets = first().packets(table, window);
        for (int i = 1; i < hops.size() && packets > 0; i++) {
            packets *= hops.get(i).share(table, window);
        }
        return packets;
    }
}
