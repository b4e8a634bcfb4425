package io.pathdelay.analysis.read;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A node, with all that it says of the way that a flow takes through it. */
public record Station(
        IpAddress node,
        @Nullable Long ingress,
        @Nullable Long egress,
        @Nullable IpAddress nextHop,
        @Nullable Long ttl,
        @Nullable Long segmentsLeft,
        @Nullable String segmentList) {

    static final List<Dimension> GROUP_BY = FlowKey.groupedWith(
            Dimension.INGRESS_INTERFACE,
            Dimension.EGRESS_INTERFACE,
            Dimension.NEXT_HOP,
            Dimension.TTL,
            Dimension.SEGMENTS_LEFT);

    static Station of(IpAddress node, Function<Dimension, @Nullable Object> row) {
        return new Station(
                node,
                (Long) row.apply(Dimension.INGRESS_INTERFACE),
                (Long) row.apply(Dimension.EGRESS_INTERFACE),
                (IpAddress) row.apply(Dimension.NEXT_HOP),
                (Long) row.apply(Dimension.TTL),
                (Long) row.apply(Dimension.SEGMENTS_LEFT),
                (String) row.apply(Dimension.SEGMENT_LIST));
    }

    /** What this and another station of the same node agree on. */
    public Station common(Station other) {
        return new Station(
                node,
                same(ingress, other.ingress),
                same(egress, other.egress),
                same(nextHop, other.nextHop),
                same(ttl, other.ttl),
                same(segmentsLeft, other.segmentsLeft),
                same(segmentList, other.segmentList));
    }

    private static <T> @Nullable T same(@Nullable T one, @Nullable T other) {
        return Objects.equals(one, other) ? one : null;
    }
}
