package io.pathdelay.host;

import static java.util.Map.entry;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.testkit.opennms.Proto;
import io.pathdelay.testkit.opennms.RawValues;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** An IPFIX record, as the flow message and the flow document that OpenNMS makes of it. It throws where OpenNMS would. */
record ParsedFlow(Header header, Map<Integer, byte[]> fields) {
    record Header(long exportSeconds, long sequenceNumber, long domain, int recordCount) {}

    private record Element(String name, int maxLength) {}

    /** An element that OpenNMS copies into a numbered field of the message and a named one of the document. */
    private record Copied(int element, int messageField, String documentField) {}

    private static final int LAST_DECLARED_ID = 470;
    private static final int UNKNOWN_DIRECTION = 255;
    private static final Map<Integer, Element> DICTIONARY = Map.ofEntries(
            entry(1, new Element("octetDeltaCount", 8)),
            entry(2, new Element("packetDeltaCount", 8)),
            entry(4, new Element("protocolIdentifier", 1)),
            entry(5, new Element("ipClassOfService", 1)),
            entry(7, new Element("sourceTransportPort", 2)),
            entry(8, new Element("sourceIPv4Address", 4)),
            entry(10, new Element("ingressInterface", 4)),
            entry(11, new Element("destinationTransportPort", 2)),
            entry(12, new Element("destinationIPv4Address", 4)),
            entry(14, new Element("egressInterface", 4)),
            entry(15, new Element("ipNextHopIPv4Address", 4)),
            entry(27, new Element("sourceIPv6Address", 16)),
            entry(28, new Element("destinationIPv6Address", 16)),
            entry(34, new Element("samplingInterval", 4)),
            entry(60, new Element("ipVersion", 1)),
            entry(61, new Element("flowDirection", 1)),
            entry(62, new Element("ipNextHopIPv6Address", 16)),
            entry(130, new Element("exporterIPv4Address", 4)),
            entry(131, new Element("exporterIPv6Address", 16)),
            entry(152, new Element("flowStartMilliseconds", 8)),
            entry(153, new Element("flowEndMilliseconds", 8)),
            entry(192, new Element("ipTTL", 1)));
    private static final List<Copied> COPIED = List.of(
            new Copied(1, 2, "bytes"),
            new Copied(2, 15, "packets"),
            new Copied(4, 22, "protocol"),
            new Copied(5, 32, "tos"),
            new Copied(7, 30, "src_port"),
            new Copied(10, 17, "input_snmp"),
            new Copied(11, 8, "dst_port"),
            new Copied(14, 18, "output_snmp"),
            new Copied(60, 19, "ip_protocol_version"),
            new Copied(152, 11, "delta_switched"),
            new Copied(152, 12, "first_switched"),
            new Copied(153, 13, "last_switched"));

    byte[] message() {
        Proto message = new Proto()
                .number(1, header.exportSeconds() * 1000)
                .number(3, direction())
                .text(4, address(28, 12).orElseThrow())
                .message(14, Proto.wrapper(header.recordCount()))
                .message(16, Proto.wrapper(header.sequenceNumber()))
                .text(26, address(27, 8).orElseThrow())
                .number(33, 2)
                .text(35, Long.toString(header.domain()))
                .message(36, RawValues.unsigned("@recordCount", header.recordCount()))
                .message(36, RawValues.unsigned("@sequenceNumber", header.sequenceNumber()))
                .message(36, RawValues.unsigned("@exportTime", header.exportSeconds()))
                .message(36, RawValues.unsigned("@observationDomainId", header.domain()));
        address(62, 15).ifPresent(nextHop -> message.text(20, nextHop));
        COPIED.forEach(copied -> number(copied.element())
                .ifPresent(value -> message.message(copied.messageField(), Proto.wrapper(value))));
        fields.forEach((id, bytes) -> message.message(36, rawValue(id, bytes)));
        return message.toBytes();
    }

    JsonNode document(String host) {
        ObjectNode document = JsonNodeFactory.instance
                .objectNode()
                .put("@timestamp", header.exportSeconds() * 1000)
                .put("@clock_correction", 0)
                .put("host", host)
                .put("location", "Default")
                .put("netflow.direction", Map.of(0L, "ingress", 1L, "egress").getOrDefault(direction(), "unknown"))
                .put("netflow.src_addr", address(27, 8).orElseThrow())
                .put("netflow.dst_addr", address(28, 12).orElseThrow())
                .put("netflow.flow_records", header.recordCount())
                .put("netflow.flow_seq_num", header.sequenceNumber())
                .put("netflow.version", "IPFIX");
        address(62, 15).ifPresent(nextHop -> document.put("netflow.next_hop", nextHop));
        COPIED.forEach(copied ->
                number(copied.element()).ifPresent(value -> document.put("netflow." + copied.documentField(), value)));
        return document;
    }

    private long direction() {
        return number(61).filter(value -> value <= 1).orElse((long) UNKNOWN_DIRECTION);
    }

    private Optional<Long> number(int id) {
        return Optional.ofNullable(fields.get(id)).map(bytes -> new BigInteger(1, bytes).longValue());
    }

    /** The first of the elements that the record has, in Java's form. */
    private Optional<String> address(int... ids) {
        return IntStream.of(ids)
                .mapToObj(id -> Optional.ofNullable(fields.get(id)))
                .flatMap(Optional::stream)
                .findFirst()
                .map(bytes -> IpAddress.of(bytes).toInetAddress().getHostAddress());
    }

    private static Proto rawValue(int id, byte[] bytes) {
        if (id > LAST_DECLARED_ID) {
            return RawValues.undeclared(Integer.toString(id), bytes);
        }
        Element element = requireNonNull(DICTIONARY.get(id), "The stand-in has yet to learn element " + id);
        if (bytes.length > element.maxLength()) {
            throw new IllegalArgumentException("Template field '" + element.name() + "' has illegal size");
        }
        if (element.name().endsWith("Address")) {
            return RawValues.address(element.name(), IpAddress.of(bytes));
        }
        long value = new BigInteger(1, bytes).longValue();
        return element.name().endsWith("Milliseconds")
                ? RawValues.time(element.name(), value)
                : RawValues.unsigned(element.name(), value);
    }
}
