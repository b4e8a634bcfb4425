package io.pathdelay.analysis.path;

import static java.util.Objects.requireNonNullElse;

import io.pathdelay.analysis.totals.Attribute;
import io.pathdelay.analysis.totals.Row;
import io.pathdelay.analysis.totals.TotalsTable;
import io.pathdelay.analysis.totals.Window;
import io.pathdelay.analysis.wiring.Link;
import io.pathdelay.analysis.wiring.SharedKey;
import io.pathdelay.analysis.wiring.Wiring;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Follows traffic from the node that first reports it, link by link. At each node it keeps the rows that agree with the
 * previous node's, as far as the two see the same headers, and with the first node's. So a customer is followed into a
 * tunnel by the outer header or label, and out of it by the inner one.
 */
public final class RouteFinder {

    private static final int MAX_HOPS = 32;

    /** Beyond so many routes of the same traffic, only the busiest branch is followed. */
    private static final int MAX_BRANCHES = 64;

    private static final double SAME_COUNT = 0.03;

    /** What tells traffic apart at its first node, whichever way it is sent. */
    private static final List<Attribute> CUSTOMER = List.of(
            Attribute.SOURCE,
            Attribute.DESTINATION,
            Attribute.COMMUNITIES,
            Attribute.VRF,
            Attribute.DSCP,
            Attribute.APPLICATION);

    private static final List<Attribute> TUNNEL =
            List.of(Attribute.ACTIVE_SEGMENT, Attribute.TOP_LABEL, Attribute.OUTER_DESTINATION);

    /** The rows at a link's far end that may be the traffic that is followed. */
    private record Arrival(Link link, List<Row> rows, boolean sameDestination, boolean alone) {}

    private final TotalsTable table;
    private final Wiring wiring;
    private final long interval;
    private final List<TrafficRoute> routes = new ArrayList<>();
    private final Set<Row> reached = new HashSet<>();
    private final Map<Link, Map<List<?>, List<Row>>> nearRows = new HashMap<>();
    private final Map<Link, Map<List<?>, List<Row>>> farRows = new HashMap<>();
    private final Map<Link, Set<Object>> segmentsAt = new HashMap<>();
    private final Set<Link> lostAt = new HashSet<>();
    private final Deque<Link> toResume = new ArrayDeque<>();

    private RouteFinder(TotalsTable table, Wiring wiring, long interval) {
        this.table = table;
        this.wiring = wiring;
        this.interval = interval;
    }

    public static List<TrafficRoute> find(TotalsTable table, Wiring wiring, long interval) {
        RouteFinder finder = new RouteFinder(table, wiring, interval);
        finder.start(table.rows().stream().filter(wiring::isFirst).toList(), false);
        while (!finder.toResume.isEmpty()) {
            List<Row> rows = table.entering(finder.toResume.poll().far());
            finder.start(
                    rows.stream().filter(row -> !finder.reached.contains(row)).toList(), true);
        }
        return finder.routes;
    }

    private void start(List<Row> rows, boolean midway) {
        List<Row> usable = rows.stream()
                .filter(row -> !row.isFolded() && row.packets() > 0)
                .toList();
        reached.addAll(usable);
        for (List<Row> traffic : Row.group(usable, row -> identity(row, midway)).values()) {
            List<Hop> branches = new ArrayList<>(1);
            Row.group(traffic, row -> firstBranch(row, midway))
                    .values()
                    .forEach(same -> branches.add(new Hop(null, null, same, branches)));
            int before = routes.size();
            branches.forEach(hop -> follow(hop, hop, true, midway, before));
        }
    }

    private static List<?> identity(Row row, boolean midway) {
        List<@Nullable Object> identity = row.values(CUSTOMER);
        identity.add(row.node());
        identity.add(row.isEncapsulating() || midway ? row.in() : null);
        if (row.get(Attribute.DESTINATION) == null) {
            // Only the tunnel tells where it goes. A segment list has its last segment first.
            identity.add(
                    row.get(Attribute.SEGMENT_LIST) instanceof String list
                            ? list.replaceFirst(" .*", "")
                            : row.values(TUNNEL));
        }
        return identity;
    }

    /** Each tunnel is a branch. Where no node reports before, only the TTL shows that traffic has come another way. */
    private static List<?> firstBranch(Row row, boolean midway) {
        return Arrays.asList(
                branch(row), row.values(TUNNEL), row.isEncapsulating() || midway ? null : row.get(Attribute.TTL));
    }

    private static List<?> branch(Row row) {
        return Arrays.asList(row.in(), row.out(), row.get(Attribute.SEGMENT_LIST), row.get(Attribute.TRACE_PATH));
    }

    /** With {@code alone}, the hop's rows hold no other traffic than that which is followed. */
    private void follow(Hop hop, Hop first, boolean alone, boolean midway, int firstRoute) {
        reached.addAll(hop.rows());
        List<Hop> branches = new ArrayList<>(1);
        boolean stillAlone = alone;
        boolean lost = false;
        for (Link link : linksAfter(hop)) {
            Arrival arrival = arrive(link, hop, first, alone);
            List<List<Row>> ways = ways(arrival, hop);
            ways.forEach(rows -> branches.add(new Hop(hop, link, rows, branches)));
            stillAlone &= arrival.alone();
            if (ways.isEmpty() && (link.isPointToPoint() || !arrival.rows().isEmpty())) {
                lost = true;
                if (lostAt.add(link)) {
                    toResume.add(link);
                }
            }
        }
        if (branches.size() > 1 && routes.size() - firstRoute >= MAX_BRANCHES) {
            branches.subList(1, branches.size()).clear();
        }
        for (Hop next : branches) {
            follow(next, first, stillAlone, midway, firstRoute);
        }
        if (branches.isEmpty()) {
            TrafficRoute route = new TrafficRoute(hop, midway, lost);
            route.hops().forEach(passed -> passed.routes().add(route));
            routes.add(route);
        }
    }

    private List<Link> linksAfter(Hop hop) {
        List<Link> links = new ArrayList<>(wiring.from(hop.row().out()));
        int length = 0;
        for (Hop passed = hop; passed != null; passed = passed.previous()) {
            links.remove(passed.link());
            length++;
        }
        links.removeIf(link -> !link.validity().overlaps(hop.span()));
        return length < MAX_HOPS ? links : List.of();
    }

    private Arrival arrive(Link link, Hop hop, Hop first, boolean alone) {
        SharedKey shared = link.sharedKey();
        Map<List<?>, List<Row>> near =
                nearRows.computeIfAbsent(link, any -> Row.group(table.leaving(link.near()), shared::near));
        Map<List<?>, List<Row>> far =
                farRows.computeIfAbsent(link, any -> Row.group(table.entering(link.far()), shared::far));
        List<Row> rows = new ArrayList<>();
        int sent = 0;
        for (List<?> key : Row.<List<?>>group(hop.rows(), shared::near).keySet()) {
            if (link.carries(key)) {
                rows.addAll(far.getOrDefault(key, List.of()));
                sent += near.getOrDefault(key, List.of()).size();
            }
        }
        rows.removeIf(row -> row.isFolded() || row.packets() == 0);
        boolean sameDestination = false;
        for (Attribute attribute : Attribute.ALL) {
            if (attribute != Attribute.TTL && !rows.isEmpty()) {
                boolean matched = narrow(rows, attribute, hop.rows());
                matched |= !attribute.mayBeRewritten() && narrow(rows, attribute, first.rows());
                sameDestination |= matched && decidesTheWay(attribute, rows);
            }
        }
        return new Arrival(
                link, rows, sameDestination, alone && sent == hop.rows().size());
    }

    /** Keeps the rows that have a value of the attribute that the earlier rows have too, unless none does. */
    private static boolean narrow(List<Row> rows, Attribute attribute, List<Row> earlier) {
        Object only = earlier.get(0).get(attribute);
        if (only == null) {
            return false;
        }
        Predicate<Row> same = row -> only.equals(row.get(attribute));
        if (earlier.size() > 1) {
            Set<Object> values = new HashSet<>();
            earlier.forEach(row -> values.add(requireNonNullElse(row.get(attribute), only)));
            same = row -> values.contains(row.get(attribute));
        }
        for (Row row : rows) {
            if (same.test(row)) {
                rows.removeIf(same.negate());
                return true;
            }
        }
        return false;
    }

    /** Where an active segment ends, the next one decides, and the rows do not show that. */
    private boolean decidesTheWay(Attribute attribute, List<Row> rows) {
        if (rows.get(0).get(Attribute.ACTIVE_SEGMENT) == null
                || (attribute != Attribute.ACTIVE_SEGMENT && attribute != Attribute.OUTER_DESTINATION)) {
            return attribute.isDestination();
        }
        return attribute == Attribute.ACTIVE_SEGMENT && rows.stream().allMatch(this::keepsItsSegment);
    }

    private boolean keepsItsSegment(Row row) {
        return wiring.from(row.out()).stream()
                .allMatch(next -> segmentsAt
                        .computeIfAbsent(
                                next,
                                any -> table.entering(next.far()).stream()
                                        .map(arrived -> arrived.get(Attribute.ACTIVE_SEGMENT))
                                        .filter(Objects::nonNull)
                                        .collect(Collectors.toSet()))
                        .contains(row.get(Attribute.ACTIVE_SEGMENT)));
    }

    /** The rows by the way that they go on. None if it is not known which of several is the traffic's own. */
    private List<List<Row>> ways(Arrival arrival, Hop hop) {
        List<List<Row>> all =
                List.copyOf(Row.group(arrival.rows(), RouteFinder::branch).values());
        if (all.size() < 2) {
            return all;
        }
        List<List<Row>> concurrent = all.stream()
                .filter(rows -> isConcurrent(Row.span(rows), hop.span()))
                .toList();
        List<List<Row>> ways = concurrent.isEmpty() ? all : concurrent;
        if (ways.size() == 1 || arrival.sameDestination() || arrival.alone()) {
            return ways;
        }
        double sent = Row.packets(hop.rows());
        List<List<Row>> equal = ways.stream()
                .filter(rows -> Math.abs(Row.packets(rows) - sent) <= SAME_COUNT * sent)
                .toList();
        return equal.size() == 1 && table.rows().get(0).get(Attribute.ACTIVE_SEGMENT) != null ? equal : List.of();
    }

    /** An old way and the one that replaces it overlap for an interval or two. */
    private boolean isConcurrent(Window one, Window other) {
        boolean lasting = Math.min(one.length(), other.length()) > 3 * interval;
        return one.intersect(other).length() > (lasting ? 2 * interval : 0);
    }
}
