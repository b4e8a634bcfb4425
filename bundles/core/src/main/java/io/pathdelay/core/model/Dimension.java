package io.pathdelay.core.model;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.text.Text;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What records can be grouped and filtered by. Stores, queries and output all work from this list, so a new dimension
 * is a line here and a {@code role} on the elements that carry it.
 */
public enum Dimension {
    NODE("node", Kind.ADDRESS, "The exporter that measured the delay"),
    INGRESS_INTERFACE("ingressInterface", Kind.NUMBER, "ifIndex by which the flow came in"),
    EGRESS_INTERFACE("egressInterface", Kind.NUMBER, "ifIndex by which the flow left"),
    EGRESS_PHYSICAL_INTERFACE("egressPhysicalInterface", Kind.NUMBER, "ifIndex of the port, as in a bundle"),
    NEXT_HOP("nextHop", Kind.ADDRESS, "IP next hop, or else the BGP next hop"),
    MPLS_TOP_LABEL("mplsTopLabel", Kind.ADDRESS, "Address that the top MPLS label leads to"),
    ACTIVE_SEGMENT("activeSegment", Kind.ADDRESS, "Active SRv6 segment"),
    SOURCE("source", Kind.ADDRESS, "Innermost source address: the customer's"),
    DESTINATION("destination", Kind.ADDRESS, "Innermost destination address: the customer's"),
    PROTOCOL("protocol", Kind.NUMBER, "IP protocol number"),
    SOURCE_PORT("sourcePort", Kind.NUMBER, "Transport source port"),
    DESTINATION_PORT("destinationPort", Kind.NUMBER, "Transport destination port"),
    COMMUNITY("community", Kind.TEXT_SET, "BGP community of the destination, or else of the source, like 64500:100"),
    EXTENDED_COMMUNITY("extendedCommunity", Kind.TEXT_SET, "Extended community, like rt:64500:100"),
    LARGE_COMMUNITY("largeCommunity", Kind.TEXT_SET, "Large community, like 4200000000:1:100"),
    OUTER_SOURCE("outerSource", Kind.ADDRESS, "Source address of the tunnel"),
    OUTER_DESTINATION("outerDestination", Kind.ADDRESS, "Destination address of the tunnel"),
    DSCP("dscp", Kind.NUMBER, "Differentiated services code point"),
    VRF("vrf", Kind.TEXT, "The customer's VRF, by its name or else its number"),
    APPLICATION("application", Kind.TEXT, "Application, as OpenNMS or the exporter classified it"),
    LOCATION("location", Kind.TEXT, "OpenNMS monitoring location"),
    NODE_ID("nodeId", Kind.NUMBER, "OpenNMS's id of the exporter's node"),
    SEGMENT_LIST("segmentList", Kind.TEXT, "SRv6 segments as in the header (last one first), separated by spaces"),
    SEGMENTS_LEFT("segmentsLeft", Kind.NUMBER, "SRv6 segments still to visit"),
    TTL("ttl", Kind.NUMBER, "TTL or hop limit of the outermost header"),
    FLOW_DIRECTION("flowDirection", Kind.NUMBER, "Where the node metered the flow: 0 at ingress, 1 at egress"),
    MPLS_LABEL("mplsLabel", Kind.NUMBER, "Value of the top MPLS label"),
    BGP_NEXT_HOP("bgpNextHop", Kind.ADDRESS, "BGP next hop, which need not be a neighbour"),
    SOURCE_PREFIX_LENGTH("sourcePrefixLength", Kind.NUMBER, "Length of the source, where that is a prefix"),
    DESTINATION_PREFIX_LENGTH(
            "destinationPrefixLength", Kind.NUMBER, "Length of the destination, where that is a prefix"),
    SOURCE_COMMUNITY("sourceCommunity", Kind.TEXT_SET, "BGP community of the source: standard, extended or large"),
    PREVIOUS_NODE("previousNode", Kind.ADDRESS, "Node before this one in the packets' IOAM trace"),
    PREVIOUS_INTERFACE("previousInterface", Kind.NUMBER, "Interface by which the packets left the previous node"),
    TRACE_PATH(
            "tracePath",
            Kind.TEXT,
            "Nodes of the packets' IOAM trace in order, separated by spaces; * is a hop that left no time");

    /** The Java type of a dimension's values. */
    public enum Kind {
        /** An {@link IpAddress}. */
        ADDRESS,
        /** A {@link Long} from 0 to 2^32 - 1. */
        NUMBER,
        /** A {@link String}. */
        TEXT,
        /** Distinct strings. A record counts once under each, and a row's key holds one of them. */
        TEXT_SET
    }

    public static final List<Dimension> ALL = List.of(values());

    private final String key;
    private final Kind kind;
    private final String fieldName = name().toLowerCase(Locale.ROOT);
    private final String description;

    Dimension(String key, Kind kind, String description) {
        this.key = key;
        this.kind = kind;
        this.description = description;
    }

    /** Finds a dimension by its key, in any letter case and with or without dashes or underscores. */
    public static Optional<Dimension> find(String key) {
        return ALL.stream()
                .filter(dimension -> Text.sameName(dimension.key, key))
                .findFirst();
    }

    public static Dimension parse(String key) {
        return find(key)
                .orElseThrow(() -> new InvalidInputException(Text.quoted(key) + " is not a dimension; use "
                        + ALL.stream().map(Dimension::key).collect(Collectors.joining(", "))));
    }

    /** The name in queries and replies, like {@code egressInterface}. */
    public String key() {
        return key;
    }

    /** The name in stores and documents, like {@code egress_interface}. */
    public String fieldName() {
        return fieldName;
    }

    public Kind kind() {
        return kind;
    }

    public String description() {
        return description;
    }

    /** Whether the values are ifIndexes, which mean something only together with a node. */
    public boolean isInterface() {
        return this == INGRESS_INTERFACE || this == EGRESS_INTERFACE || this == EGRESS_PHYSICAL_INTERFACE;
    }
}
