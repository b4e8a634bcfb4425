package io.pathdelay.analysis.wiring;

import static java.util.Objects.requireNonNull;

import io.pathdelay.analysis.totals.Attribute;
import io.pathdelay.analysis.totals.Flows;
import io.pathdelay.analysis.totals.Port;
import io.pathdelay.analysis.totals.Row;
import io.pathdelay.analysis.totals.TotalsTable;
import io.pathdelay.analysis.totals.Window;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.store.StoreException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Connects ports that report the same traffic one after the other. */
final class FlowJoin {

    /** Without interfaces, a link that only skips a node in this share of the traffic is a lost record. */
    private static final double LOST_SHARE = 0.25;

    private record Pair(Port near, Port far) {}

    /** The traffic that was seen at one port and next at another. */
    private static final class Votes {
        final List<Row> rows = new ArrayList<>();
        Evidence order = Evidence.FLOWS;
        double packets;
        boolean skipsNodes;
    }

    private final Ports ports;
    private final Wiring.Records records;
    private final PortOrder order;
    private final Map<Port, Window> openOut;
    private final Map<Port, Window> openIn;
    private final Map<Pair, Votes> votes = new LinkedHashMap<>();

    FlowJoin(Ports ports, Wiring.Records records) {
        this.ports = ports;
        this.records = records;
        openOut = ports.unexplainedOut();
        openIn = ports.unexplainedIn();
        order = new PortOrder(openOut, openIn, ports.interval, records);
    }

    /** Whether any traffic of the table is at an open port of one node, and enters by an open port of another. */
    boolean hasCandidates(TotalsTable table) {
        if (openIn.isEmpty() || !table.hasPrefixes()) {
            return !openIn.isEmpty();
        }
        return byTraffic(table, false).stream()
                .filter(rows -> rows.get(0).get(Attribute.SOURCE) != null)
                .anyMatch(rows -> rows.stream().anyMatch(row -> !row.isEncapsulating() && openIn.containsKey(row.in()))
                        && rows.stream().map(Row::node).distinct().count() > 1);
    }

    /** The table has single flows, or else prefixes and tunnels. */
    void connect(TotalsTable table, boolean singleFlows) throws StoreException {
        if (openIn.isEmpty()) {
            return;
        }
        List<PortOrder.Succession> successions = new ArrayList<>();
        for (List<Row> rows : byTraffic(table, singleFlows)) {
            successions.addAll(order.of(rows, singleFlows));
        }
        (singleFlows ? successions : PrefixCheck.credible(successions, table, records)).forEach(this::vote);
        Map<Port, List<Pair>> byNear = votes.keySet().stream().collect(Collectors.groupingBy(Pair::near));
        Map<Port, List<Pair>> byFar = votes.keySet().stream().collect(Collectors.groupingBy(Pair::far));
        votes.forEach((pair, vote) -> {
            if (!isShortcut(pair, byNear, byFar)) {
                connect(pair, vote);
            }
        });
    }

    private void connect(Pair pair, Votes vote) {
        Connection connection = ports.connect(
                requireNonNull(ports.out.get(pair.near())), requireNonNull(ports.in.get(pair.far())), Evidence.FLOWS);
        connection.evidence.add(vote.order);
        connection.guessed = vote.order == Evidence.FLOWS;
        connection.skipsNodes = vote.skipsNodes;
        connection.joinedRows.addAll(vote.rows);
        connection.validity =
                requireNonNull(openOut.get(pair.near())).intersect(requireNonNull(openIn.get(pair.far())));
    }

    private Collection<List<Row>> byTraffic(TotalsTable table, boolean singleFlows) {
        List<Row> open = table.rows().stream()
                .filter(row -> !row.isFolded() && row.packets() > 0)
                .filter(row -> openOut.containsKey(row.out()) || openIn.containsKey(row.in()))
                .filter(row -> destination(row) != null)
                // A segment or label alone is no single flow. It is left to the packet counts, which are stricter.
                .filter(row -> !singleFlows || row.get(Attribute.SOURCE) != null)
                .toList();
        return Row.group(open, row -> joinKey(row, singleFlows)).values();
    }

    /** The outermost header, since that is what every node sees. */
    private static List<?> joinKey(Row row, boolean singleFlows) {
        if (row.get(Attribute.TOP_LABEL) != null && row.get(Attribute.SOURCE) == null) {
            return Arrays.asList(row.get(Attribute.TOP_LABEL));
        }
        if (singleFlows && row.get(Dimension.OUTER_DESTINATION) == null && row.get(Attribute.DESTINATION) != null) {
            return Flows.identity(row);
        }
        return Arrays.asList(row.get(Attribute.OUTER_SOURCE), destination(row));
    }

    private static @Nullable Object destination(Row row) {
        return Stream.of(
                        Attribute.SEGMENT_LIST,
                        Attribute.ACTIVE_SEGMENT,
                        Attribute.OUTER_DESTINATION,
                        Attribute.TOP_LABEL)
                .map(row::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private void vote(PortOrder.Succession step) {
        Votes vote = votes.computeIfAbsent(new Pair(step.near().port, step.far().port), pair -> new Votes());
        vote.rows.addAll(step.near().rows);
        vote.packets += Math.min(step.near().packets, step.far().packets);
        vote.skipsNodes |= step.skipsNodes();
        if (step.order() != Evidence.FLOWS) {
            vote.order = step.order();
        }
    }

    /** Whether the pair only skips a node that other traffic from the same port shows, and that missed some. */
    private boolean isShortcut(Pair pair, Map<Port, List<Pair>> byNear, Map<Port, List<Pair>> byFar) {
        Votes own = requireNonNull(votes.get(pair));
        for (Pair other : byNear.getOrDefault(pair.near(), List.of())) {
            Votes others = requireNonNull(votes.get(other));
            boolean nearer = own.skipsNodes
                    ? !others.skipsNodes
                    : own.order == Evidence.FLOWS && leadsTo(other.far().node(), pair.far(), byFar);
            if (nearer
                    && !other.equals(pair)
                    && (pair.near().hasInterface() || own.packets < LOST_SHARE * others.packets)) {
                return true;
            }
        }
        return false;
    }

    private static boolean leadsTo(IpAddress node, Port far, Map<Port, List<Pair>> byFar) {
        return byFar.getOrDefault(far, List.of()).stream()
                .anyMatch(pair -> pair.near().node().equals(node));
    }
}
