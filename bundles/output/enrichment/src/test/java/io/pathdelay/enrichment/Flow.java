package io.pathdelay.enrichment;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.core.model.ExportContext;
import io.pathdelay.core.model.FlowDocumentKey;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.testkit.RecordBuilder;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

/** One flow as both sides see it: OpenNMS's document, and our record. Flows with the same number are twins. */
record Flow(String exporter, int number, Instant exported, Instant received) {
    static final Instant NOON = RecordBuilder.DEFAULT_TIME;
    static final String EXPORTER = "2001:db8::70";

    static Flow numbered(int number) {
        return new Flow(EXPORTER, number, NOON, NOON.plusMillis(5));
    }

    static List<Flow> range(int from, int to) {
        return IntStream.range(from, to).mapToObj(Flow::numbered).toList();
    }

    FlowDocumentKey key() {
        long time = exported.toEpochMilli();
        return new FlowDocumentKey(
                "Default",
                IpAddress.parse(exporter),
                received.toEpochMilli(),
                time,
                number / 20 * 20L,
                time - 9000,
                time - 1000,
                IpAddress.ofIpv4(0x0a000000 + number),
                IpAddress.parse("2001:db8:b::1"),
                null,
                5000,
                443,
                6,
                FlowDocumentKey.ABSENT,
                0x8000_0001L,
                2,
                "ingress",
                6000,
                5);
    }

    /** Its mean in microseconds is the flow's number. */
    DelayRecord record() {
        return record(0, RecordBuilder.micros(5, number, number, number));
    }

    DelayRecord record(int ordinal, Delay delay) {
        FlowDocumentKey key = key();
        ExportContext context =
                new ExportContext(key.host(), 40_000, 1, 0, key.timestampMillis(), key.sequenceNumber(), "rfc9951");
        DimensionValues values = DimensionValues.builder()
                .set(Dimension.NODE, key.host())
                .set(Dimension.SOURCE, key.source())
                .set(Dimension.DESTINATION, key.destination())
                .set(Dimension.PROTOCOL, 6)
                .set(Dimension.EGRESS_INTERFACE, 2)
                .build();
        return new DelayRecord(
                context, ordinal, key.firstSwitchedMillis(), key.lastSwitchedMillis(), 0, delay, values, key);
    }

    String document() {
        return document(0);
    }

    /** As OpenNMS writes it with clock correction on. */
    String correctedDocument() {
        return document(Duration.between(exported, received).toMillis());
    }

    private String document(long correction) {
        FlowDocumentKey key = key();
        String source = key.source().toInetAddress().getHostAddress();
        String destination = key.destination().toInetAddress().getHostAddress();
        ObjectNode document = JsonNodeFactory.instance
                .objectNode()
                .put("@timestamp", key.timestampMillis() + correction)
                .put("@clock_correction", correction)
                .put("@version", 1)
                .put("host", key.host().toInetAddress().getHostAddress())
                .put("location", key.location())
                .put("netflow.flow_seq_num", key.sequenceNumber())
                .put("netflow.flow_records", 20)
                .put("netflow.first_switched", key.firstSwitchedMillis() + correction)
                .put("netflow.delta_switched", key.firstSwitchedMillis() + correction)
                .put("netflow.last_switched", key.lastSwitchedMillis() + correction)
                .put("netflow.src_addr", source)
                .put("netflow.dst_addr", destination)
                .put("netflow.src_port", key.sourcePort())
                .put("netflow.dst_port", key.destinationPort())
                .put("netflow.protocol", key.protocol())
                .put("netflow.direction", key.direction())
                .put("netflow.input_snmp", (int) key.inputSnmp())
                .put("netflow.output_snmp", key.outputSnmp())
                .put("netflow.bytes", key.bytes())
                .put("netflow.packets", key.packets())
                .put("netflow.convo_key", "[\"Default\",6,\"" + source + "\",\"" + destination + "\",null]")
                .put("netflow.src_locality", "private")
                .put("netflow.dst_locality", "public")
                .put("netflow.flow_locality", "private")
                .put("netflow.sampling_algorithm", "Unassigned")
                .put("netflow.sampling_interval", 1.0)
                .put("netflow.version", "IPFIX");
        document.putArray("hosts").add(destination).add(source);
        return document.toString();
    }
}
