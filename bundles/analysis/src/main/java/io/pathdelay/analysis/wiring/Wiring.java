package io.pathdelay.analysis.wiring;

import io.pathdelay.analysis.totals.Attribute;
import io.pathdelay.analysis.totals.Port;
import io.pathdelay.analysis.totals.Row;
import io.pathdelay.analysis.totals.TotalsTable;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.store.StoreException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The links among the nodes of a table. Two nodes are a link only on evidence, of which the strongest is tried first. */
public final class Wiring {

    /** What only records tell. They are asked when the totals leave links open. */
    public interface Records {
        /** Some single flows. */
        TotalsTable flows() throws StoreException;

        /** One packet in so many is observed at the node. */
        double samplingInterval(IpAddress node) throws StoreException;
    }

    /** A source is worth a series of its own if it has at least so many records. */
    private static final int ENOUGH_RECORDS = 10;

    private static final int MAX_PAIRS = 150_000;

    private final List<Link> links;
    private final Map<Port, List<Link>> byNear = new HashMap<>();
    private final Map<Port, List<Link>> byFar = new HashMap<>();

    private Wiring(List<Link> links) {
        this.links = links;
        for (Link link : links) {
            link.near()
                    .forEach(port -> byNear.computeIfAbsent(port, any -> new ArrayList<>())
                            .add(link));
            link.far()
                    .forEach(port -> byFar.computeIfAbsent(port, any -> new ArrayList<>())
                            .add(link));
        }
    }

    public static Wiring of(TotalsTable table, long interval, Inventory inventory, Records records)
            throws StoreException {
        Ports ports = new Ports(table, interval);
        new NamedNeighbours(ports, inventory).connect();
        // Counts need no records, but comparing every two ports of a large network costs more than reading some.
        boolean flowsFirst = (long) ports.openOut().size() * ports.openIn().size() > MAX_PAIRS;
        if (flowsFirst) {
            joinFlows(ports, table, records);
        }
        PacketCounts counts = new PacketCounts(ports);
        counts.connect(PacketCounts.Accept.UNRIVALLED);
        if (!flowsFirst) {
            joinFlows(ports, table, records);
        }
        counts.connect(PacketCounts.Accept.NEAREST);
        counts.connectWaysBack();
        new FlowJoin(ports, records).connect(table, false);
        counts.connect(PacketCounts.Accept.OVER_SILENT_NODES);
        List<Link> links = new ArrayList<>(links(ports, table));
        ports.openIn().forEach(far -> links.add(stretchBefore(far)));
        return new Wiring(List.copyOf(links));
    }

    private static void joinFlows(Ports ports, TotalsTable table, Records records) throws StoreException {
        FlowJoin join = new FlowJoin(ports, records);
        if (join.hasCandidates(table)) {
            TotalsTable flows = records.flows();
            join.connect(flows, true);
            // Once more, for the links that stand in while a node is silent.
            new FlowJoin(ports, records).connect(flows, true);
        }
    }

    /** The same links, with the keys that their ends share in another table. */
    public Wiring over(TotalsTable table) {
        return new Wiring(links.stream().map(link -> link.over(table)).toList());
    }

    /** The links, and for each port that no link leads to, the stretch of network before it. */
    public List<Link> links() {
        return links;
    }

    public List<Link> from(Port near) {
        return byNear.getOrDefault(near, List.of());
    }

    public List<Link> into(Port far) {
        return byFar.getOrDefault(far, List.of());
    }

    /** Whether no node is known to report this traffic before. */
    public boolean isFirst(Row row) {
        return row.isEncapsulating() || into(row.in()).stream().noneMatch(Link::hasNearEnd);
    }

    private static List<Link> links(Ports ports, TotalsTable table) {
        Map<Port, List<Connection>> byNear = new HashMap<>();
        Map<Port, List<Connection>> byFar = new HashMap<>();
        for (Connection connection : ports.connections.values()) {
            connection.near.forEach(port ->
                    byNear.computeIfAbsent(port, any -> new ArrayList<>()).add(connection));
            connection.far.forEach(port ->
                    byFar.computeIfAbsent(port, any -> new ArrayList<>()).add(connection));
        }
        List<Link> links = new ArrayList<>();
        ports.connections.forEach((key, connection) -> {
            Link.Sharing sharing = new Link.Sharing(
                    others(connection, connection.near, byNear).findAny().isPresent(),
                    others(connection, connection.far, byFar)
                            .flatMap(other -> other.near.stream())
                            .collect(Collectors.toSet()));
            // One interface with one next hop that reaches several nodes has something between it and them.
            connection.skipsNodes |= sharing.near()
                    && connection.guessed
                    && connection.near.stream().allMatch(Port::hasInterface);
            links.add(Link.of(key, connection, sharing, table));
        });
        return links;
    }

    /** A link that stands in while a node is silent does not share the ports of the links that it stands in for. */
    private static Stream<Connection> others(Connection own, Set<Port> ports, Map<Port, List<Connection>> users) {
        return ports.stream()
                .flatMap(port -> users.getOrDefault(port, List.of()).stream())
                .filter(other -> !other.equals(own) && other.validity.equals(own.validity));
    }

    /** What lies before a port is unknown, so traffic is compared only with earlier traffic from the same place. */
    private static Link stretchBefore(PortTraffic far) {
        List<Attribute> bySource = List.of(Attribute.OUTER_SOURCE, Attribute.TTL);
        double inLongSeries = Row.group(far.rows, row -> row.values(bySource)).values().stream()
                .filter(rows -> rows.get(0).get(Attribute.OUTER_SOURCE) != null && Row.records(rows) >= ENOUGH_RECORDS)
                .mapToDouble(Row::packets)
                .sum();
        List<Attribute> attributes = 2 * inLongSeries >= far.packets
                ? bySource
                : List.of(Attribute.ACTIVE_SEGMENT, Attribute.COMMUNITIES, Attribute.VRF, Attribute.TTL);
        Connection connection = new Connection();
        connection.far.add(far.port);
        LinkKey key = new LinkKey(null, null, far.port.node(), far.port.ifIndex());
        return new Link(key, connection, Link.Sharing.NONE, new SharedKey(attributes, 0));
    }
}
