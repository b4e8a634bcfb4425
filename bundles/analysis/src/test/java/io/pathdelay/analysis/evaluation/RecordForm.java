package io.pathdelay.analysis.evaluation;

import io.pathdelay.testkit.wire.Wire;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** Which fields a node's records are keyed by. Flows with equal keys share a record, as in a router's cache. */
enum RecordForm {
    /** With community, next hop and TTL. */
    FIVE_TUPLE,
    NO_TTL,
    /** The next hop is the neighbour's interface address, which no exporter has. */
    INTERFACE_NEXT_HOPS,
    /** With the physical interface of a bundle. */
    BUNDLES,
    /** As in table 2 of RFC 9951: interfaces and an active segment, and no times. */
    SEGMENT_FOR_EACH_TUNNEL,
    /** The same, but all ingress nodes use the egress node's one segment. */
    SHARED_SID,
    /** The same, but the active segment changes at each waypoint. */
    SID_LIST,
    /** The same, but the segment holds all waypoints that are left. */
    MICRO_SIDS,
    /** Edge nodes export both headers, and core nodes only the outer one. */
    SRV6_CORE,
    /** Core nodes export only the top label's address and TTL. */
    MPLS_CORE;

    /** The fields of a template, written like {@code 14/4 2/8}, and their values. */
    record Key(String template, ByteBuffer values) {}

    boolean isSteered() {
        return this == SID_LIST || this == MICRO_SIDS;
    }

    /** Whether records have neither times nor customers. */
    boolean isBare() {
        return this == SEGMENT_FOR_EACH_TUNNEL || this == SHARED_SID || isSteered();
    }

    /**
     * @param host tells a demand's flows apart
     * @param hop 0 at the ingress node, and the route's length at the egress node
     */
    Key key(Demand demand, int host, List<Link> route, int hop) {
        Link out = hop < route.size() ? route.get(hop) : null;
        Fields fields = new Fields();
        fields.number(
                10, 4, hop == 0 ? Network.CUSTOMER_PORT : route.get(hop - 1).ingress());
        fields.number(14, 4, out == null ? Network.CUSTOMER_PORT : out.egress());
        if (isBare()) {
            int[] segment = activeSegment(demand, route, hop);
            return fields.ipv6(28, segment).ipv6(495, segment).key();
        }
        fields.number(15, 4, nextHop(out));
        switch (this) {
            case SRV6_CORE -> {
                int[] segment = {0xf000 + demand.egress(), 0xd6};
                fields.ipv6(27, 0xf000 + demand.ingress()).ipv6(28, segment).ipv6(495, segment);
                fields.number(7, 2, 0).number(11, 2, 0).number(4, 1, 41).number(192, 1, 64L - hop);
            }
            case MPLS_CORE -> fields.number(47, 4, loopback(demand.egress())).number(200, 1, 255L - hop);
            case NO_TTL -> {}
            default -> fields.number(192, 1, 64L - hop);
        }
        if (this == BUNDLES) {
            fields.number(253, 4, out == null ? Network.CUSTOMER_PORT : demand.member(out));
        }
        if (hop == 0 || out == null || (this != SRV6_CORE && this != MPLS_CORE)) {
            fields.ipv6(27, 0xa000 + demand.ingress(), 0, 0, demand.id(), host >> 16, host);
            fields.ipv6(28, 0xc000 + demand.customer(), 0, 0, 0, 0, demand.egress());
            fields.number(7, 2, 1024L + host % 60_000).number(11, 2, 443).number(4, 1, 6);
            fields.community(64_500L << 16 | (100 + demand.customer()));
        }
        return fields.key();
    }

    private long nextHop(Link out) {
        if (out == null) {
            return 0xcb007101L;
        }
        return this == INTERFACE_NEXT_HOPS ? 0xc6336400L + out.id() : loopback(out.to());
    }

    private static long loopback(int node) {
        return 0xc0000200L + node;
    }

    /** As the packet arrives, so a waypoint reports its own segment. */
    private int[] activeSegment(Demand demand, List<Link> route, int hop) {
        if (this == SEGMENT_FOR_EACH_TUNNEL) {
            return new int[] {0xf000 + demand.egress(), demand.ingress()};
        }
        return route.subList(Math.max(0, hop - 1), route.size()).stream()
                .mapToInt(Link::to)
                .filter(node -> node == demand.egress() || demand.waypoints().contains(node))
                .limit(this == MICRO_SIDS ? 6 : 1)
                .map(node -> 0xf000 + node)
                .toArray();
    }

    private static final class Fields {
        private final StringBuilder template = new StringBuilder();
        private final ByteBuffer values = ByteBuffer.allocate(128);

        Fields number(int element, int length, long value) {
            template.append(element).append('/').append(length).append(' ');
            values.put(Wire.number(value, length));
            return this;
        }

        /** The groups that follow 2001:db8. */
        Fields ipv6(int element, int... groups) {
            template.append(element).append("/16 ");
            values.putInt(0x20010db8);
            for (int group : Arrays.copyOf(groups, 6)) {
                values.putShort((short) group);
            }
            return this;
        }

        /** A basicList of one item. */
        void community(long value) {
            template.append("485/v ");
            values.put((byte) 9)
                    .put((byte) 3)
                    .putShort((short) 483)
                    .putShort((short) 4)
                    .putInt((int) value);
        }

        Key key() {
            return new Key(template.toString(), values.flip());
        }
    }
}
