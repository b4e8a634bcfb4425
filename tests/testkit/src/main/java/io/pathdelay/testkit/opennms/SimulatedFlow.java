package io.pathdelay.testkit.opennms;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.protobuf.ByteString;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.testkit.wire.Wire;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/**
 * A simulated TCP flow to port 443, in the two forms that OpenNMS gives it: a flow message and a flow document.
 *
 * @param extra raw values that follow the flow's own, such as its delay
 */
public record SimulatedFlow(
        IpAddress exporter,
        long exportMillis,
        long sequenceNumber,
        IpAddress source,
        IpAddress destination,
        int sourcePort,
        long packets,
        List<Proto> extra) {
    public static final String LOCATION = "Default";

    private static final int TCP = 6;
    private static final int HTTPS = 443;
    private static final int INGRESS_INTERFACE = 1;
    private static final int EGRESS_INTERFACE = 2;

    /** Ten packets without delay. */
    public static SimulatedFlow of(String exporter, Instant exported, long sequenceNumber, int sourcePort) {
        return new SimulatedFlow(
                IpAddress.parse(exporter),
                exported.getEpochSecond() * 1000,
                sequenceNumber,
                IpAddress.parse("198.51.100.1"),
                IpAddress.parse("203.0.113.1"),
                sourcePort,
                10,
                List.of());
    }

    /** A log of flows from one exporter. */
    public static MessageLog log(List<SimulatedFlow> flows) {
        return new MessageLog(
                LOCATION,
                javaText(flows.get(0).exporter()),
                40_000,
                flows.stream()
                        .map(flow ->
                                new MessageLog.Entry(flow.receivedAtMillis(), ByteString.copyFrom(flow.message(true))))
                        .toList());
    }

    public SimulatedFlow between(String from, String to) {
        return new SimulatedFlow(
                exporter,
                exportMillis,
                sequenceNumber,
                IpAddress.parse(from),
                IpAddress.parse(to),
                sourcePort,
                packets,
                extra);
    }

    public SimulatedFlow with(Proto... values) {
        return new SimulatedFlow(
                exporter,
                exportMillis,
                sequenceNumber,
                source,
                destination,
                sourcePort,
                packets,
                Stream.concat(extra.stream(), Stream.of(values)).toList());
    }

    /** With all four elements: this mean, and bounds of half and twice as much. */
    public SimulatedFlow withDelay(long meanMicros) {
        return with(
                RawValues.undeclared("530", Wire.number(meanMicros, 4)),
                RawValues.undeclared("531", Wire.number(meanMicros / 2, 4)),
                RawValues.undeclared("532", Wire.number(meanMicros * 2, 4)),
                RawValues.undeclared("533", Wire.number(meanMicros * packets, 8)));
    }

    public long receivedAtMillis() {
        return exportMillis + 5;
    }

    public byte[] message(boolean includeRawMessage) {
        Proto message = new Proto()
                .number(1, exportMillis)
                .message(2, Proto.wrapper(bytes()))
                .number(3, 255)
                .text(4, javaText(destination))
                .message(8, Proto.wrapper(HTTPS))
                .message(11, Proto.wrapper(startMillis()))
                .message(12, Proto.wrapper(startMillis()))
                .message(13, Proto.wrapper(endMillis()))
                .message(14, Proto.wrapper(1))
                .message(15, Proto.wrapper(packets))
                .message(16, Proto.wrapper(sequenceNumber))
                .message(17, Proto.wrapper(INGRESS_INTERFACE))
                .message(18, Proto.wrapper(EGRESS_INTERFACE))
                .message(22, Proto.wrapper(TCP))
                .message(24, new Proto().real(1, 1))
                .text(26, javaText(source))
                .message(30, Proto.wrapper(sourcePort))
                .number(33, 2)
                .text(35, "1");
        if (includeRawMessage) {
            rawValues().forEach(value -> message.message(36, value));
        }
        return message.toBytes();
    }

    /** As one line of JSON. */
    public String document() {
        ObjectNode document = JsonNodeFactory.instance
                .objectNode()
                .put("@timestamp", exportMillis)
                .put("@clock_correction", 0)
                .put("@version", 1)
                .put("host", javaText(exporter))
                .put("location", LOCATION)
                .put("netflow.bytes", bytes())
                .put("netflow.packets", packets)
                .put("netflow.direction", "unknown")
                .put("netflow.src_addr", javaText(source))
                .put("netflow.dst_addr", javaText(destination))
                .put("netflow.src_port", sourcePort)
                .put("netflow.dst_port", HTTPS)
                .put("netflow.protocol", TCP)
                .put("netflow.first_switched", startMillis())
                .put("netflow.delta_switched", startMillis())
                .put("netflow.last_switched", endMillis())
                .put("netflow.flow_records", 1)
                .put("netflow.flow_seq_num", sequenceNumber)
                .put("netflow.input_snmp", INGRESS_INTERFACE)
                .put("netflow.output_snmp", EGRESS_INTERFACE)
                .put("netflow.sampling_interval", 1.0)
                .put("netflow.version", "IPFIX");
        return document.toString();
    }

    private Stream<Proto> rawValues() {
        String family = source.isIpv4() ? "IPv4Address" : "IPv6Address";
        return Stream.concat(
                Stream.of(
                        RawValues.unsigned("@recordCount", 1),
                        RawValues.unsigned("@sequenceNumber", sequenceNumber),
                        RawValues.unsigned("@exportTime", exportMillis / 1000),
                        RawValues.unsigned("@observationDomainId", 1),
                        RawValues.address("source" + family, source),
                        RawValues.address("destination" + family, destination),
                        RawValues.unsigned("sourceTransportPort", sourcePort),
                        RawValues.unsigned("destinationTransportPort", HTTPS),
                        RawValues.unsigned("protocolIdentifier", TCP),
                        RawValues.time("flowStartMilliseconds", startMillis()),
                        RawValues.time("flowEndMilliseconds", endMillis()),
                        RawValues.unsigned("ingressInterface", INGRESS_INTERFACE),
                        RawValues.unsigned("egressInterface", EGRESS_INTERFACE),
                        RawValues.unsigned("octetDeltaCount", bytes()),
                        RawValues.unsigned("packetDeltaCount", packets)),
                extra.stream());
    }

    private long bytes() {
        return 1000 * packets;
    }

    private long startMillis() {
        return exportMillis - 11_000;
    }

    private long endMillis() {
        return exportMillis - 1000;
    }

    private static String javaText(IpAddress address) {
        return address.toInetAddress().getHostAddress();
    }
}
