package io.pathdelay.simulator.export;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.ipfix.writer.ExportField;
import io.pathdelay.ipfix.writer.ExportTemplate;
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

    static final ExportTemplate<FlowReport> SRV6 = flows(
            256,
            List.of(
                    ExportField.ipv6(27, report -> report.flow().entry().segment()), // sourceIPv6Address
                    ExportField.ipv6(28, Templates::activeSegment), // destinationIPv6Address
                    ExportField.ipv6(495, Templates::activeSegment), // srhActiveSegmentIPv6
                    ExportField.number(
                            498,
                            1,
                            report -> Math.max(0, report.route().size() - 1 - report.hop())), // srhSegmentsIPv6Left
                    ExportField.octets(497, Templates::segmentList))); // srhSegmentIPv6ListSection

    static final ExportTemplate<FlowReport> MPLS = flows(
            257, List.of(ExportField.ipv4(47, report -> report.flow().exit().address()))); // mplsTopLabelIPv4Address

    static final ExportTemplate<Interface> INTERFACES = new ExportTemplate<>(
            258,
            1,
            List.of(
                    ExportField.number(10, 4, Interface::index), // ingressInterface
                    ExportField.ipv4(130, port -> port.node().address()), // exporterIPv4Address
                    ExportField.text(82, Interface::name))); // interfaceName

    static final ExportTemplate<Node> SAMPLING = new ExportTemplate<>(
            259,
            1,
            List.of(
                    ExportField.number(149, 4, Node::id), // observationDomainId
                    ExportField.ipv4(130, Node::address), // exporterIPv4Address
                    ExportField.number(305, 4, node -> 1), // samplingPacketInterval
                    ExportField.number(306, 4, node -> SAMPLING_INTERVAL - 1))); // samplingPacketSpace

    static final List<ExportTemplate<?>> ALL = List.of(SRV6, MPLS, INTERFACES, SAMPLING);

    private Templates() {}

    private static ExportTemplate<FlowReport> flows(int id, List<ExportField<FlowReport>> tunnel) {
        List<ExportField<FlowReport>> common = List.of(
                ExportField.ipv4(130, r -> r.node().address()), // exporterIPv4Address
                ExportField.ipv4(8, r -> r.flow().source()), // sourceIPv4Address
                ExportField.ipv4(12, r -> r.flow().destination()), // destinationIPv4Address
                ExportField.number(4, 1, r -> r.flow().application().protocol()), // protocolIdentifier
                ExportField.number(7, 2, r -> r.flow().sourcePort()), // sourceTransportPort
                ExportField.number(11, 2, r -> r.flow().application().port()), // destinationTransportPort
                ExportField.number(195, 1, r -> r.flow().application().dscp()), // ipDiffServCodePoint
                ExportField.number(192, 1, r -> FIRST_TTL - r.hop()), // ipTTL
                ExportField.number(10, 4, Templates::ingressInterface),
                ExportField.number(14, 4, Templates::egressInterface),
                ExportField.ipv4(15, Templates::nextHop), // ipNextHopIPv4Address
                ExportField.number(152, 8, r -> r.start().toEpochMilli()), // flowStartMilliseconds
                ExportField.number(153, 8, r -> r.end().toEpochMilli()), // flowEndMilliseconds
                ExportField.number(2, 8, FlowReport::packets), // packetDeltaCount
                ExportField.number(
                        1, 8, r -> r.packets() * r.flow().application().packetBytes()), // octetDeltaCount
                ExportField.number(530, 4, r -> Math.round((double) r.sumMicros() / r.packets())),
                ExportField.number(531, 4, FlowReport::minMicros),
                ExportField.number(532, 4, FlowReport::maxMicros),
                ExportField.number(533, 8, FlowReport::sumMicros),
                ExportField.text(96, r -> r.flow().application().name()), // applicationName
                ExportField.text(236, r -> r.flow().customer().name()), // VRFname
                ExportField.list(485, 483, 4, Templates::communities),
                ExportField.list(488, 486, 8, Templates::extendedCommunities),
                ExportField.list(491, 489, 12, Templates::largeCommunities));
        return new ExportTemplate<>(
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
