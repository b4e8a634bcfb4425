package io.pathdelay.analysis.wiring;

import static java.util.Objects.requireNonNull;

import io.pathdelay.analysis.totals.Attribute;
import io.pathdelay.analysis.totals.Port;
import io.pathdelay.analysis.totals.Row;
import io.pathdelay.analysis.totals.Window;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.store.StoreException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tells in which order some traffic passed the open ports that report it, by its TTL or else by its delay. */
final class PortOrder {

    /** Counts within this factor of each other may be the same packets. */
    private static final double SAME_COUNT = 1.3;

    private static final double SAME_COUNT_WITHOUT_SOURCE = 1.05;

    /** The traffic was seen at one port, and next at another. */
    record Succession(PortTraffic near, PortTraffic far, Evidence order, boolean skipsNodes) {}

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

    private final Map<Port, Window> openOut;
    private final Map<Port, Window> openIn;
    private final long interval;
    private final Wiring.Records records;

    PortOrder(Map<Port, Window> openOut, Map<Port, Window> openIn, long interval, Wiring.Records records) {
        this.openOut = openOut;
        this.openIn = openIn;
        this.interval = interval;
        this.records = records;
    }

    /** The rows are those of the same traffic at any nodes. */
    List<Succession> of(List<Row> rows, boolean singleFlow) throws StoreException {
        List<Succession> found = new ArrayList<>();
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
                found.add(
                        new Succession(near.traffic(), far.traffic(), order(near, far), near.ttl() - far.ttl() > 1.5));
            }
            // Without a TTL, only this keeps parallel branches from following each other.
            if (Double.isNaN(near.ttl())) {
                next.stream()
                        .filter(far -> far.traffic().packets <= SAME_COUNT * near.traffic().packets)
                        .forEach(fars::remove);
            }
        }
        return found;
    }

    private static Evidence order(Sighting near, Sighting far) {
        if (!Double.isNaN(near.ttl() - far.ttl())) {
            return Evidence.TTL;
        }
        return near.segmentsLeft() - far.segmentsLeft() > 0.5 ? Evidence.SEGMENTS_LEFT : Evidence.FLOWS;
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
            return near.ttl() - far.ttl() > 0.5 && lowestTtl(near) >= lowestTtl(far);
        }
        double segments = near.segmentsLeft() - far.segmentsLeft();
        return Math.abs(segments) > 0.5 ? segments > 0 : far.traffic().micros > near.traffic().micros;
    }

    /** After a reroute, a later node's mean TTL can be above that of the new way into an earlier one. Its lowest is not. */
    private static long lowestTtl(Sighting sighting) {
        return sighting.traffic().rows.stream()
                .mapToLong(row -> row.get(Attribute.TTL) instanceof Long ttl ? ttl : Long.MAX_VALUE)
                .min()
                .orElseThrow();
    }

    /** An old way and the one that replaces it overlap for an interval or two. Brief traffic may miss by one. */
    private boolean areConcurrent(Window one, Window other) {
        Window both = one.intersect(other);
        boolean lasting = Math.max(one.length(), other.length()) > 5 * interval;
        return lasting ? both.length() > 2 * interval : both.to() - both.from() >= 0;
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
                    && samplesAlike(near, far);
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
    private boolean samplesAlike(Sighting one, Sighting other) throws StoreException {
        return records.samplingInterval(one.port().node())
                == records.samplingInterval(other.port().node());
    }

    private static boolean isSameCount(double one, double other) {
        return Math.max(one, other) <= SAME_COUNT * Math.min(one, other);
    }
}
