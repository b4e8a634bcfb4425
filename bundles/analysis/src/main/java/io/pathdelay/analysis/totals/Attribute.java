package io.pathdelay.analysis.totals;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.text.Text;
import io.pathdelay.core.totals.TotalsLevel;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A property of traffic that may be the same at two nodes, whichever headers each of them sees. */
public enum Attribute {
    TRACE_PATH,
    SEGMENT_LIST,
    ACTIVE_SEGMENT,
    TOP_LABEL,
    /** The prefix of the innermost destination, unless that is only the active segment. */
    DESTINATION,
    SOURCE,
    /** The prefix of the outermost destination. It joins an edge node's records to those of the core. */
    OUTER_DESTINATION,
    OUTER_SOURCE,
    COMMUNITIES,
    VRF,
    DSCP,
    APPLICATION,
    TTL;

    public static final List<Attribute> ALL = List.of(values());

    /** Whether the value decides where routers send the traffic. */
    public boolean isDestination() {
        return switch (this) {
            case TRACE_PATH, SEGMENT_LIST, ACTIVE_SEGMENT, TOP_LABEL, DESTINATION, OUTER_DESTINATION -> true;
            default -> false;
        };
    }

    public boolean isSource() {
        return this == SOURCE || this == OUTER_SOURCE;
    }

    /** Whether a node may give some of its traffic a value that other traffic has already. */
    public boolean mayBeRewritten() {
        return switch (this) {
            case ACTIVE_SEGMENT, TOP_LABEL, OUTER_DESTINATION, VRF, DSCP -> true;
            default -> false;
        };
    }

    @Nullable
    Object of(DimensionValues key) {
        return switch (this) {
            case TRACE_PATH -> key.get(Dimension.TRACE_PATH);
            case SEGMENT_LIST -> key.get(Dimension.SEGMENT_LIST);
            case ACTIVE_SEGMENT -> key.get(Dimension.ACTIVE_SEGMENT);
            case TOP_LABEL -> key.get(Dimension.MPLS_TOP_LABEL);
            case DESTINATION -> destinationIsSegment(key) ? null : prefix(key, Dimension.DESTINATION);
            case SOURCE -> prefix(key, Dimension.SOURCE);
            case OUTER_DESTINATION ->
                prefix(key, key.has(Dimension.OUTER_DESTINATION) ? Dimension.OUTER_DESTINATION : Dimension.DESTINATION);
            case OUTER_SOURCE ->
                prefix(key, key.has(Dimension.OUTER_SOURCE) ? Dimension.OUTER_SOURCE : Dimension.SOURCE);
            case COMMUNITIES -> communities(key);
            case VRF -> key.get(Dimension.VRF);
            case DSCP -> key.get(Dimension.DSCP);
            case APPLICATION -> key.get(Dimension.APPLICATION);
            case TTL -> key.get(Dimension.TTL);
        };
    }

    /** The kind of community that names the customers of this key: the standard one, if it has any. */
    public static Dimension communityKind(DimensionValues key) {
        if (key.has(Dimension.COMMUNITY)) {
            return Dimension.COMMUNITY;
        }
        return key.has(Dimension.EXTENDED_COMMUNITY) ? Dimension.EXTENDED_COMMUNITY : Dimension.LARGE_COMMUNITY;
    }

    private static @Nullable Object communities(DimensionValues key) {
        return key.get(communityKind(key));
    }

    /** SRv6 rewrites the outer destination at the end of each segment. */
    private static boolean destinationIsSegment(DimensionValues key) {
        if (key.has(Dimension.OUTER_DESTINATION)) {
            return false;
        }
        IpAddress segment = prefix(key, Dimension.ACTIVE_SEGMENT);
        IpAddress destination = prefix(key, Dimension.DESTINATION);
        if (segment != null || destination == null) {
            return Objects.equals(segment, destination);
        }
        String list = key.text(Dimension.SEGMENT_LIST);
        return list != null
                && Text.items(list).stream()
                        .flatMap(item -> IpAddress.tryParse(item).stream())
                        .anyMatch(one -> TotalsLevel.prefixOf(one).first().equals(destination));
    }

    private static @Nullable IpAddress prefix(DimensionValues key, Dimension dimension) {
        IpAddress address = key.address(dimension);
        return address == null ? null : TotalsLevel.prefixOf(address).first();
    }
}
