package io.pathdelay.simulator.export;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.simulator.model.FlowReport;
import io.pathdelay.simulator.model.Link;
import io.pathdelay.simulator.model.Node;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;

/** What a simulated node exports. Every record names its node, since all nodes may share one source address. */
final class Templates {
    record Interface(Node node, int index, String name) {}

    private static final int AS_NUMBER = 64_500;
    private static final int LARGE_AS_NUMBER = (int) 4_200_000_000L;
    private static final short ROUTE_TARGET = 2;
    private static final int FIRST_TTL = 64;
    private static final int SAMPLING_INTERVAL = 100;
    private static final IpAddress NO_NEXT_HOP = IpAddress.ofIpv4(0);

    static final Template<FlowReport> SRV6 = flows(
            256,
            List.of(
                    Field.ipv6(27, report -> report.flow().entry().segment()), // sourceIPv6Address
                    Field.ipv6(28, Templates::activeSegment), // destinationIPv6Address
                    Field.ipv6(495, Templates::activeSegment), // srhActiveSegmentIPv6
                    Field.number(
                            498,
                            1,
                            report -> Math.max(0, report.route().size() - 1 - report.hop())), // srhSegmentsIPv6Left
                    Field.octets(497, Templates::segmentList))); // srhSegmentIPv6ListSection

    static final Template<FlowReport> MPLS =
            flows(257, List.of(Field.ipv4(47, report -> report.flow().exit().address()))); // mplsTopLabelIPv4Address

    static final Template<Interface> INTERFACES = new Template<>(
            258,
            1,
            List.of(
                    Field.number(10, 4, Interface::index), // ingressInterface
                    Field.ipv4(130, port -> port.node().address()), // exporterIPv4Address
                    Field.text(82, Interface::name))); // interfaceName

    static final Template<Node> SAMPLING = new Template<>(
            259,
            1,
            List.of(
                    Field.number(149, 4, Node::id), // observationDomainId
                    Field.ipv4(130, Node::address), // exporterIPv4Address
                    Field.number(305, 4, node -> 1), // samplingPacketInterval
                    Field.number(306, 4, node -> SAMPLING_INTERVAL - 1))); // samplingPacketSpace

    static final List<Template<?>> ALL = List.of(SRV6, MPLS, INTERFACES, SAMPLING);

    private Templates() {}

    private static Template<FlowReport> flows(int id, List<Field<FlowReport>> tunnel) {
        List<Field<FlowReport>> common = List.of(
                Field.ipv4(130, r -> r.node().address()), // exporterIPv4Address
                Field.ipv4(8, r -> r.flow().source()), // sourceIPv4Address
                Field.ipv4(12, r -> r.flow().destination()), // destinationIPv4Address
                Field.number(4, 1, r -> r.flow().application().protocol()), // protocolIdentifier
                Field.number(7, 2, r -> r.flow().sourcePort()), // sourceTransportPort
                Field.number(11, 2, r -> r.flow().application().port()), // destinationTransportPort
                Field.number(195, 1, r -> r.flow().application().dscp()), // ipDiffServCodePoint
                Field.number(192, 1, r -> FIRST_TTL - r.hop()), // ipTTL
                Field.number(10, 4, Templates::ingressInterface),
                Field.number(14, 4, Templates::egressInterface),
                Field.ipv4(15, Templates::nextHop), // ipNextHopIPv4Address
                Field.number(152, 8, r -> r.start().toEpochMilli()), // flowStartMilliseconds
                Field.number(153, 8, r -> r.end().toEpochMilli()), // flowEndMilliseconds
                Field.number(2, 8, FlowReport::packets), // packetDeltaCount
                Field.number(1, 8, r -> r.packets() * r.flow().application().packetBytes()), // octetDeltaCount
                Field.number(530, 4, r -> Math.round((double) r.sumMicros() / r.packets())),
                Field.number(531, 4, FlowReport::minMicros),
                Field.number(532, 4, FlowReport::maxMicros),
                Field.number(533, 8, FlowReport::sumMicros),
                Field.text(96, r -> r.flow().application().name()), // applicationName
                Field.text(236, r -> r.flow().customer().name()), // VRFname
                Field.list(485, 483, 4, Templates::communities),
                Field.list(488, 486, 8, Templates::extendedCommunities),
                Field.list(491, 489, 12, Templates::largeCommunities));
        return new Template<>(
                id, 0, Stream.concat(tunnel.stream(), common.stream()).toList());
    }

    private static long ingressInterface(FlowReport report) {
        return report.in().map(Link::ingressInterface).orElse(Node.ACCESS_INTERFACE);
    }

    private static long egressInterface(FlowReport report) {
        return report.out().map(Link::egressInterface).orElse(Node.ACCESS_INTERFACE);
    }

    private static IpAddress nextHop(FlowReport report) {
        return report.out().map(link -> link.to().address()).orElse(NO_NEXT_HOP);
    }

    /** The route is strict, with a segment for each node, and is observed as the packet leaves. */
    private static IpAddress activeSegment(FlowReport report) {
        return report.out().map(Link::to).orElse(report.node()).segment();
    }

    private static byte[] segmentList(FlowReport report) {
        ByteBuffer segments = ByteBuffer.allocate(16 * report.route().size());
        for (int i = report.route().size() - 1; i >= 0; i--) {
            segments.put(report.route().get(i).to().segment().toBytes());
        }
        return segments.array();
    }

    private static byte[] communities(FlowReport report) {
        return ByteBuffer.allocate(4)
                .putShort((short) AS_NUMBER)
                .putShort((short) tag(report))
                .array();
    }

    private static byte[] extendedCommunities(FlowReport report) {
        return ByteBuffer.allocate(8)
                .putShort(ROUTE_TARGET)
                .putShort((short) AS_NUMBER)
                .putInt(tag(report))
                .array();
    }

    private static byte[] largeCommunities(FlowReport report) {
        return ByteBuffer.allocate(12)
                .putInt(LARGE_AS_NUMBER)
                .putInt(1)
                .putInt(tag(report))
                .array();
    }

    private static int tag(FlowReport report) {
        return report.flow().customer().tag();
    }
}
