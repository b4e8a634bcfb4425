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
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Connects ports that report the same traffic one after the other, by its TTL or else by its delay. */
final class FlowJoin {

    /** Counts within this factor of each other may be the same packets. */
    private static final double SAME_COUNT = 1.3;

    private static final double SAME_COUNT_WITHOUT_SOURCE = 1.05;

    /** Without interfaces, a link that only skips a node in this share of the traffic is a lost record. */
    private static final double LOST_SHARE = 0.25;

    /** Some traffic at one port, in the time in which that port has no partner. */
    private record Sighting(PortTraffic traffic, Window span, double ttl, double segmentsLeft) {
        Sighting(PortTraffic traffic, Window open, boolean byTtl) {
            this(
                    traffic,
                    traffic.span.intersect(open),
                    byTtl ? traffic.ttl : Double.NaN,
                    PortTraffic.mean(traffic.rows, Dimension.SEGMENTS_LEFT));
        }

        Port port() {
            return traffic.port;
        }

        @Nullable
        Object vrf() {
            return traffic.rows.get(0).get(Attribute.VRF);
        }
    }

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
    private final Map<IpAddress, Double> sampling = new HashMap<>();
    private final Map<Port, Window> openOut;
    private final Map<Port, Window> openIn;
    private final Map<Pair, Votes> votes = new LinkedHashMap<>();

    FlowJoin(Ports ports, Wiring.Records records) {
        this.ports = ports;
        this.records = records;
        openOut = ports.unexplainedOut();
        openIn = ports.unexplainedIn();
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
        for (List<Row> rows : byTraffic(table, singleFlows)) {
            follow(rows, singleFlows);
        }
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

    private void follow(List<Row> rows, boolean singleFlow) throws StoreException {
        // Switches leave the TTL alone, and so do tunnels that hide their hops.
        boolean byTtl =
                rows.stream().map(row -> row.get(Attribute.TTL)).distinct().count() > 1;
        List<Row> entering = rows.stream().filter(row -> !row.isEncapsulating()).toList();
        List<Sighting> fars = new ArrayList<>(sightings(entering, Row::in, openIn, byTtl));
        // The same addresses that enter the network in two VRFs are two flows.
        Set<Object> vrfs = rows.stream()
                .filter(Row::isEncapsulating)
                .map(row -> row.get(Attribute.VRF))
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
        // Traffic without a source may come from anywhere, so only equal counts show that it is the same.
        boolean oneSource = rows.get(0).get(Attribute.OUTER_SOURCE) != null;
        for (Sighting near : sightings(rows, Row::out, openOut, byTtl)) {
            List<Sighting> later = fars.stream()
                    .filter(far -> follows(near, far))
                    .filter(far -> !vrfs.contains(near.vrf())
                            || !vrfs.contains(far.vrf())
                            || Objects.equals(far.vrf(), near.vrf()))
                    .toList();
            List<Sighting> next = next(near, later, oneSource, singleFlow);
            for (Sighting far : next) {
                vote(near, far, near.ttl() - far.ttl() > 1.5);
            }
            // Without a TTL, only this keeps parallel branches from following each other.
            if (Double.isNaN(near.ttl())) {
                next.stream()
                        .filter(far -> far.traffic().packets <= SAME_COUNT * near.traffic().packets)
                        .forEach(fars::remove);
            }
        }
    }

    /** In the order in which traffic passes them, as far as they tell. */
    private static List<Sighting> sightings(
            List<Row> rows, Function<Row, Port> port, Map<Port, Window> open, boolean byTtl) {
        return Row.group(rows, row -> Arrays.asList(port.apply(row), row.get(Attribute.VRF))).values().stream()
                .filter(same -> open.containsKey(port.apply(same.get(0))))
                .map(same -> new PortTraffic(port.apply(same.get(0)), same))
                .map(traffic -> new Sighting(traffic, requireNonNull(open.get(traffic.port)), byTtl))
                .filter(sighting -> !sighting.span().isEmpty())
                .sorted(Comparator.comparing(
                                (Sighting one) -> !one.traffic().rows.get(0).isEncapsulating())
                        .thenComparingDouble(one -> -one.ttl())
                        .thenComparingDouble(one -> -one.segmentsLeft())
                        .thenComparingDouble(one -> one.traffic().micros))
                .toList();
    }

    private boolean follows(Sighting near, Sighting far) {
        if (near.port().node().equals(far.port().node()) || !areConcurrent(near.span(), far.span())) {
            return false;
        }
        if (!Double.isNaN(near.ttl() - far.ttl())) {
            return near.ttl() - far.ttl() > 0.5;
        }
        double segments = near.segmentsLeft() - far.segmentsLeft();
        return Math.abs(segments) > 0.5 ? segments > 0 : far.traffic().micros > near.traffic().micros;
    }

    /** An old way and the one that replaces it overlap for an interval or two. Brief traffic may miss by one. */
    private boolean areConcurrent(Window one, Window other) {
        Window both = one.intersect(other);
        boolean lasting = Math.min(one.length(), other.length()) > 5 * ports.interval;
        return lasting ? both.length() > 2 * ports.interval : both.to() - both.from() >= 0;
    }

    /** The nearest, with those that share its packets or take over from it. None if it could be one of several. */
    private List<Sighting> next(Sighting near, List<Sighting> later, boolean oneSource, boolean singleFlow)
            throws StoreException {
        List<Sighting> next = new ArrayList<>();
        double sum = 0;
        for (Sighting far : later) {
            boolean sameTtl = !next.isEmpty() && Math.abs(next.get(0).ttl() - far.ttl()) < 0.5;
            boolean takesOver = next.stream()
                    .noneMatch(other -> 2 * other.span().intersect(far.span()).length()
                            > Math.min(other.span().length(), far.span().length()));
            boolean completes = Double.isNaN(far.ttl())
                    && !isSameCount(sum, near.traffic().packets)
                    && isSameCount(sum + far.traffic().packets, near.traffic().packets)
                    && !next.isEmpty()
                    && samplingAt(far) == samplingAt(near);
            if (sameTtl || takesOver || completes) {
                next.add(far);
                sum += far.traffic().packets;
            }
        }
        double ratio = sum / near.traffic().packets;
        if (!oneSource) {
            return Math.max(ratio, 1 / ratio) <= SAME_COUNT_WITHOUT_SOURCE ? next : List.of();
        }
        boolean countsMayDiffer = singleFlow || !Double.isNaN(near.ttl());
        if (isSameCount(sum, near.traffic().packets)
                || (countsMayDiffer && (next.size() == 1 || sum < near.traffic().packets))) {
            return next;
        }
        List<Sighting> equal = next.stream()
                .filter(far -> isSameCount(far.traffic().packets, near.traffic().packets))
                .toList();
        return equal.size() == 1 ? equal : List.of();
    }

    /** Two nodes with half of the packets each are parallel, unless they only sample half as often. */
    private double samplingAt(Sighting sighting) throws StoreException {
        IpAddress node = sighting.port().node();
        Double known = sampling.get(node);
        if (known == null) {
            known = records.samplingInterval(node);
            sampling.put(node, known);
        }
        return known;
    }

    private static boolean isSameCount(double one, double other) {
        return Math.max(one, other) <= SAME_COUNT * Math.min(one, other);
    }

    private void vote(Sighting near, Sighting far, boolean skipsNodes) {
        Votes vote = votes.computeIfAbsent(new Pair(near.port(), far.port()), pair -> new Votes());
        vote.rows.addAll(near.traffic().rows);
        vote.packets += Math.min(near.traffic().packets, far.traffic().packets);
        vote.skipsNodes |= skipsNodes;
        if (!Double.isNaN(near.ttl() - far.ttl())) {
            vote.order = Evidence.TTL;
        } else if (near.segmentsLeft() - far.segmentsLeft() > 0.5) {
            vote.order = Evidence.SEGMENTS_LEFT;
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
