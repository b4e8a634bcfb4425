package io.pathdelay.core.totals;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.model.IpPrefix;
import java.util.List;
import java.util.stream.Stream;

/**
 * The dimensions by which stores keep totals for each minute. Each level has those of the one before it.
 *
 * <p>A level keeps the {@link #maxKeys()} keys with most packets for each node and stored period. The rest of that
 * node's traffic is <em>folded</em>: it keeps only its {@link #INTERFACES} dimensions, and is marked
 * {@link TotalsSeries#folded()}. So every level adds up to all traffic.
 */
@SuppressWarnings("ImmutableEnumChecker") // The lists are unmodifiable.
public enum TotalsLevel {
    /** Where traffic passed. The wiring bounds the number of keys, so nothing is folded. */
    INTERFACES(
            Integer.MAX_VALUE,
            List.of(),
            Dimension.NODE,
            Dimension.NODE_ID,
            Dimension.LOCATION,
            Dimension.FLOW_DIRECTION,
            Dimension.INGRESS_INTERFACE,
            Dimension.EGRESS_INTERFACE,
            Dimension.EGRESS_PHYSICAL_INTERFACE,
            Dimension.NEXT_HOP,
            Dimension.BGP_NEXT_HOP,
            Dimension.PREVIOUS_NODE,
            Dimension.PREVIOUS_INTERFACE),

    /** Also by tunnel and by customer class. */
    CLASSES(
            2_000,
            INTERFACES.dimensions,
            Dimension.OUTER_SOURCE,
            Dimension.OUTER_DESTINATION,
            Dimension.SEGMENT_LIST,
            Dimension.ACTIVE_SEGMENT,
            Dimension.MPLS_TOP_LABEL,
            Dimension.TRACE_PATH,
            Dimension.COMMUNITY,
            Dimension.EXTENDED_COMMUNITY,
            Dimension.LARGE_COMMUNITY,
            Dimension.VRF,
            Dimension.DSCP),

    /** Also by where traffic comes from and goes to. Source and destination are cut by {@link #prefixOf}. */
    PREFIXES(
            2_000,
            CLASSES.dimensions,
            Dimension.SOURCE,
            Dimension.DESTINATION,
            Dimension.TTL,
            Dimension.SEGMENTS_LEFT,
            Dimension.APPLICATION);

    private static final int IPV4_PREFIX = 24;
    private static final int IPV6_PREFIX = 48;

    private final int maxKeys;
    private final List<Dimension> dimensions;

    TotalsLevel(int maxKeys, List<Dimension> inherited, Dimension... own) {
        this.maxKeys = maxKeys;
        this.dimensions = Stream.concat(inherited.stream(), Stream.of(own)).toList();
    }

    public int maxKeys() {
        return maxKeys;
    }

    public List<Dimension> dimensions() {
        return dimensions;
    }

    /** The /24 or /48 of an address. A key holds its first address. */
    public static IpPrefix prefixOf(IpAddress address) {
        return IpPrefix.of(address, address.isIpv4() ? IPV4_PREFIX : IPV6_PREFIX);
    }

    /** Whether the totals hold this dimension as a prefix. */
    public static boolean isCut(Dimension dimension) {
        return dimension == Dimension.SOURCE || dimension == Dimension.DESTINATION;
    }
}
