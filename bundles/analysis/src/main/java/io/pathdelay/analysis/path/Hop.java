package io.pathdelay.analysis.path;

import io.pathdelay.analysis.totals.Row;
import io.pathdelay.analysis.totals.TotalsTable;
import io.pathdelay.analysis.totals.Window;
import io.pathdelay.analysis.wiring.Link;
import io.pathdelay.core.model.IpAddress;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Some traffic at one node, on its way from a first node. Hops with the same predecessor are the branches of a tree. */
public final class Hop {

    private final @Nullable Hop previous;
    private final @Nullable Link link;
    private final List<Row> rows;
    private final List<Hop> branches;
    private final Window span;
    private final List<TrafficRoute> routes = new ArrayList<>(1);

    /** It is one of {@code branches}, which the caller fills. */
    Hop(@Nullable Hop previous, @Nullable Link link, List<Row> rows, List<Hop> branches) {
        this.previous = previous;
        this.link = link;
        this.rows = rows;
        this.branches = branches;
        Window own = Row.span(rows).intersect(link == null ? Window.ALWAYS : link.validity());
        span = previous == null || !own.overlaps(previous.span) ? own : own.intersect(previous.span);
    }

    public @Nullable Hop previous() {
        return previous;
    }

    /** The link by which the traffic came; null at the first hop. */
    public @Nullable Link link() {
        return link;
    }

    /** They agree in their ports. Within a tunnel, they hold the tunnel's other traffic too. */
    public List<Row> rows() {
        return rows;
    }

    /** The busiest of the rows. */
    public Row row() {
        return rows.get(0);
    }

    public IpAddress node() {
        return row().node();
    }

    /** This hop, and the others that the traffic took instead. */
    public List<Hop> branches() {
        return branches;
    }

    /** The routes that pass this hop. */
    public List<TrafficRoute> routes() {
        return routes;
    }

    /** When the traffic came this way. */
    Window span() {
        return span;
    }

    /** By another table's rows for the same keys. */
    public double packets(TotalsTable table, Window window) {
        return Row.packets(table.like(rows), link == null ? window : window.intersect(link.validity()));
    }

    /** The part of the previous hop's traffic that came this way in the window. */
    double share(TotalsTable table, Window window) {
        if (link != null && !link.validity().overlaps(window)) {
            return 0;
        }
        if (branches.size() == 1) {
            return 1;
        }
        double all =
                branches.stream().mapToDouble(hop -> hop.packets(table, window)).sum();
        if (all > 0) {
            return packets(table, window) / all;
        }
        // This node's records are late or lost, so the traffic is taken to have kept to its ways.
        List<Hop> inUse = branches.stream()
                .filter(hop -> hop.distance(window) == nearest(window))
                .toList();
        return inUse.contains(this)
                ? Row.packets(rows)
                        / inUse.stream()
                                .mapToDouble(hop -> Row.packets(hop.rows))
                                .sum()
                : 0;
    }

    private long nearest(Window window) {
        return branches.stream().mapToLong(hop -> hop.distance(window)).min().orElseThrow();
    }

    private long distance(Window window) {
        return Math.max(0, Math.max(span.from() - window.to() + 1, window.from() - span.to() + 1));
    }
}
