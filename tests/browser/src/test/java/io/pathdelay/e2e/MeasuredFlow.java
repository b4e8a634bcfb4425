package io.pathdelay.e2e;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.FlowDocumentKey;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.testkit.RecordBuilder;
import java.math.BigInteger;
import java.time.Instant;
import java.util.List;

/** A simulated flow, as OpenNMS's document and as our record. Its delay spreads from half its mean to twice that. */
record MeasuredFlow(
        String node,
        int minute,
        String direction,
        int egress,
        String application,
        List<String> communities,
        int packets,
        int meanMicros,
        boolean suspect) {
    private static final String SOURCE = "198.51.100.1";
    private static final String DESTINATION = "203.0.113.1";

    static final int INGRESS = 1;

    /** OpenNMS's id of the node: the last number of its address. */
    String nodeId() {
        return node.substring(node.lastIndexOf('.') + 1);
    }

    /** Its values of a document's field. */
    List<String> valuesOf(String field) {
        return switch (field) {
            case "host" -> List.of(node);
            case "@timestamp" -> List.of(String.valueOf(time()));
            case "netflow.output_snmp" -> List.of(String.valueOf(egress));
            case "netflow.application" -> List.of(application == null ? "Unknown" : application);
            case "netflow.convo_key" -> List.of(conversation());
            case "path_delay.community" -> communities;
            case "path_delay.suspect" -> List.of("minAboveMax");
            default -> throw new IllegalArgumentException(field);
        };
    }

    String document() {
        ObjectNode document = JsonNodeFactory.instance.objectNode();
        document.putObject("node_exporter").put("node_id", Integer.parseInt(nodeId()));
        if (application != null) {
            document.put("netflow.application", application);
        }
        return document.put("@timestamp", time())
                .put("@clock_correction", 0)
                .put("host", node)
                .put("location", "Default")
                .put("netflow.flow_seq_num", packets)
                .put("netflow.first_switched", time() - 9000)
                .put("netflow.last_switched", time())
                .put("netflow.src_addr", SOURCE)
                .put("netflow.dst_addr", DESTINATION)
                .put("netflow.src_port", 5000)
                .put("netflow.dst_port", 443)
                .put("netflow.protocol", 6)
                .put("netflow.direction", direction)
                .put("netflow.convo_key", conversation())
                .put("netflow.input_snmp", INGRESS)
                .put("netflow.output_snmp", egress)
                .put("netflow.bytes", 6000)
                .put("netflow.packets", packets)
                .toString();
    }

    DelayRecord record() {
        FlowDocumentKey key = new FlowDocumentKey(
                "Default",
                IpAddress.parse(node),
                time(),
                time(),
                packets,
                time() - 9000,
                time(),
                IpAddress.parse(SOURCE),
                IpAddress.parse(DESTINATION),
                null,
                5000,
                443,
                6,
                FlowDocumentKey.ABSENT,
                INGRESS,
                egress,
                direction,
                6000,
                packets);
        Delay delay = suspect
                ? Delay.of(
                        packets,
                        BigInteger.valueOf(1000L * packets * meanMicros),
                        2000L * meanMicros,
                        500L * meanMicros,
                        Delay.Basis.SUM,
                        Delay.Suspicion.MIN_ABOVE_MAX)
                : RecordBuilder.micros(packets, meanMicros, meanMicros / 2, meanMicros * 2L);
        return RecordBuilder.from(node)
                .at(Instant.ofEpochMilli(time()))
                .with(Dimension.COMMUNITY, communities)
                .delay(delay)
                .build()
                .withFlowDocument(key);
    }

    private String conversation() {
        return JsonNodeFactory.instance
                .arrayNode()
                .add("Default")
                .add(6)
                .add(SOURCE)
                .add(DESTINATION)
                .add(application)
                .toString();
    }

    private long time() {
        return RecordBuilder.DEFAULT_TIME.plusSeconds(60L * minute).toEpochMilli();
    }
}
