package io.pathdelay.telemetryd.intake;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.core.model.FlowDocumentKey;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.runtime.Followed;
import io.pathdelay.flowmessage.AddressText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.opennms.integration.api.v1.dao.InterfaceToNodeCache;
import org.opennms.integration.api.v1.flows.Flow;

/** Adds what OpenNMS's pipeline found out about a flow, its application and its exporter's node, to the delay record. */
final class FlowContext {
    /** Flows that agree in this have the same application and node, so twins need not be told apart. */
    private record Key(
            long receivedAtMillis,
            long sequenceNumber,
            @Nullable IpAddress host,
            @Nullable IpAddress source,
            @Nullable IpAddress destination,
            int sourcePort,
            int destinationPort,
            int protocol) {
        static Key of(FlowDocumentKey document) {
            return new Key(
                    document.receivedAtMillis(),
                    document.sequenceNumber(),
                    document.host(),
                    document.source(),
                    document.destination(),
                    document.sourcePort(),
                    document.destinationPort(),
                    document.protocol());
        }

        static Key of(Flow flow) {
            return new Key(
                    flow.getReceivedAt().toEpochMilli(),
                    flow.getFlowSeqNum(),
                    AddressText.parse(flow.getHost()),
                    AddressText.parse(flow.getSrcAddr()),
                    AddressText.parse(flow.getDstAddr()),
                    orAbsent(flow.getSrcPort()),
                    orAbsent(flow.getDstPort()),
                    orAbsent(flow.getProtocol()));
        }

        private static int orAbsent(@Nullable Integer value) {
            return value == null ? FlowDocumentKey.ABSENT : value;
        }
    }

    private final Followed<InterfaceToNodeCache> nodeIds;

    FlowContext(Followed<InterfaceToNodeCache> nodeIds) {
        this.nodeIds = nodeIds;
    }

    /** Null if none of the flows is one of the records': then they are of another log. */
    @Nullable
    List<DelayRecord> join(List<DelayRecord> records, Collection<? extends Flow> flows) {
        Map<Key, Flow> byKey = new HashMap<>(2 * flows.size());
        flows.forEach(flow -> byKey.put(Key.of(flow), flow));
        List<DelayRecord> joined = new ArrayList<>(records.size());
        boolean matched = false;
        for (DelayRecord record : records) {
            Flow flow = record.flowDocument() == null ? null : byKey.get(Key.of(record.flowDocument()));
            matched |= flow != null;
            joined.add(flow == null ? record : withContext(record, flow));
        }
        return matched ? joined : null;
    }

    private DelayRecord withContext(DelayRecord record, Flow flow) {
        DimensionValues.Builder values = record.values().toBuilder().set(Dimension.APPLICATION, flow.getApplication());
        int nodeId = nodeIdOf(record, flow);
        if (nodeId > 0) {
            values.number(Dimension.NODE_ID, nodeId);
        }
        return record.withValues(values.build());
    }

    /** 0 if OpenNMS does not know the node. */
    private int nodeIdOf(DelayRecord record, Flow flow) {
        IpAddress node = record.values().address(Dimension.NODE);
        if (node == null || node.equals(record.context().exporter())) {
            Flow.NodeInfo sender = flow.getExporterNodeInfo();
            return sender == null ? 0 : sender.getNodeId();
        }
        // The flow's exporter is a relay. This cache is in memory, and the pipeline itself asks it for every flow.
        InterfaceToNodeCache cache = nodeIds.get();
        return cache == null
                ? 0
                : cache.getFirstNodeId(flow.getLocation(), node.toInetAddress()).orElse(0);
    }
}
