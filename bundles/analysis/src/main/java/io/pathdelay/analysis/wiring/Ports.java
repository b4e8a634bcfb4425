package io.pathdelay.analysis.wiring;

import io.pathdelay.analysis.totals.Port;
import io.pathdelay.analysis.totals.Row;
import io.pathdelay.analysis.totals.TotalsTable;
import io.pathdelay.analysis.totals.Window;
import io.pathdelay.core.model.IpAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The ports of a table, and the connections that have been found between them so far. */
final class Ports {

    /** A port whose partner has been silent for this many intervals is open to another. */
    private static final int SILENT_INTERVALS = 5;

    /** So many records make a silence more than chance. */
    private static final int TELLING_RECORDS = 5;

    final Map<Port, PortTraffic> out = new LinkedHashMap<>();
    final Map<Port, PortTraffic> in = new LinkedHashMap<>();
    final Map<LinkKey, Connection> connections = new LinkedHashMap<>();
    final long interval;

    private final Map<IpAddress, List<PortTraffic>> outByNode = new HashMap<>();
    private final Map<IpAddress, List<PortTraffic>> inByNode = new HashMap<>();

    /** For each connected port, when its partners had traffic. */
    private final Map<Port, Window> outCovered = new HashMap<>();

    private final Map<Port, Window> inCovered = new HashMap<>();

    Ports(TotalsTable table, long interval) {
        this.interval = interval;
        table.leaving().forEach((port, rows) -> add(new PortTraffic(port, rows), out, outByNode));
        table.entering().forEach((port, rows) -> add(new PortTraffic(port, rows), in, inByNode));
    }

    private static void add(PortTraffic traffic, Map<Port, PortTraffic> all, Map<IpAddress, List<PortTraffic>> byNode) {
        if (traffic.packets > 0) {
            all.put(traffic.port, traffic);
            byNode.computeIfAbsent(traffic.port.node(), node -> new ArrayList<>())
                    .add(traffic);
        }
    }

    boolean isNode(IpAddress address) {
        return outByNode.containsKey(address);
    }

    List<PortTraffic> outOf(IpAddress node) {
        return outByNode.getOrDefault(node, List.of());
    }

    List<PortTraffic> into(IpAddress node) {
        return inByNode.getOrDefault(node, List.of());
    }

    Connection connect(PortTraffic near, PortTraffic far, Evidence evidence) {
        Connection connection =
                connections.computeIfAbsent(LinkKey.between(near.port, far.port), key -> new Connection());
        connection.near.add(near.port);
        connection.far.add(far.port);
        connection.evidence.add(evidence);
        outCovered.merge(near.port, far.span, Window::union);
        inCovered.merge(far.port, near.span, Window::union);
        return connection;
    }

    boolean isOpenOut(PortTraffic near) {
        return !outCovered.containsKey(near.port);
    }

    boolean isOpenIn(PortTraffic far) {
        return !inCovered.containsKey(far.port);
    }

    List<PortTraffic> openOut() {
        return out.values().stream().filter(this::isOpenOut).toList();
    }

    List<PortTraffic> openIn() {
        return in.values().stream().filter(this::isOpenIn).toList();
    }

    /** For each port, the time in which it has traffic and no partner; ports without such a time are left out. */
    Map<Port, Window> unexplainedOut() {
        return unexplained(out, outCovered);
    }

    Map<Port, Window> unexplainedIn() {
        return unexplained(in, inCovered);
    }

    private Map<Port, Window> unexplained(Map<Port, PortTraffic> ports, Map<Port, Window> covered) {
        Map<Port, Window> open = new HashMap<>();
        ports.forEach((port, traffic) -> {
            Window partners = covered.get(port);
            if (partners == null) {
                open.put(port, Window.ALWAYS);
            } else if (isLongSilence(traffic, traffic.span.to() - partners.to())) {
                open.put(port, new Window(partners.to(), Window.ALWAYS.to()));
            } else if (isLongSilence(traffic, partners.from() - traffic.span.from())) {
                open.put(port, new Window(Window.ALWAYS.from(), partners.from()));
            }
        });
        return open;
    }

    private boolean isLongSilence(PortTraffic traffic, long length) {
        return length > SILENT_INTERVALS * interval
                && (double) Row.records(traffic.rows) * length / traffic.span.length() > TELLING_RECORDS;
    }
}
