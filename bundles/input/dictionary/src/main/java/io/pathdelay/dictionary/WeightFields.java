package io.pathdelay.dictionary;

import io.pathdelay.core.model.Dimension;
import java.util.stream.Stream;

/** Reads how many packets a record's delay was measured on. */
final class WeightFields {
    private static final int IDLE_TIMEOUT = 1;
    private static final int END_OF_FLOW = 3;

    /** What a flow keeps from report to report, unlike its TTL or its communities. */
    private static final Role[] KEY_ROLES = Stream.<Role>concat(
                    Stream.of(
                                    Dimension.SOURCE,
                                    Dimension.DESTINATION,
                                    Dimension.SOURCE_PREFIX_LENGTH,
                                    Dimension.DESTINATION_PREFIX_LENGTH,
                                    Dimension.PROTOCOL,
                                    Dimension.SOURCE_PORT,
                                    Dimension.DESTINATION_PORT,
                                    Dimension.DSCP,
                                    Dimension.INGRESS_INTERFACE,
                                    Dimension.EGRESS_INTERFACE,
                                    Dimension.EGRESS_PHYSICAL_INTERFACE,
                                    Dimension.FLOW_DIRECTION,
                                    Dimension.NEXT_HOP,
                                    Dimension.BGP_NEXT_HOP,
                                    Dimension.MPLS_TOP_LABEL,
                                    Dimension.ACTIVE_SEGMENT,
                                    Dimension.SEGMENT_LIST,
                                    Dimension.VRF)
                            .map(Role.Of::new),
                    Stream.of(
                            Role.Fact.FLOW_KEY,
                            Role.Fact.SOURCE_PREFIX,
                            Role.Fact.DESTINATION_PREFIX,
                            Role.Fact.UDP_SOURCE_PORT,
                            Role.Fact.UDP_DESTINATION_PORT,
                            Role.Fact.TCP_SOURCE_PORT,
                            Role.Fact.TCP_DESTINATION_PORT,
                            Role.Fact.CLASS_OF_SERVICE,
                            Role.Fact.LABEL_STACK,
                            Role.Fact.VRF_ID,
                            Role.Fact.EGRESS_VRF_ID))
            .toArray(Role[]::new);

    private static final long FNV_PRIME = 0x100000001b3L;

    private final Slot[] packets;
    private final Slot[] standIns;
    private final Slot[] total;
    private final Slot[] endReason;
    private final Slot[] key;
    private final boolean reportsOnePacket;

    /** @param hasReverse whether the responder's packets have a delay of their own */
    WeightFields(FieldIndex index, boolean hasReverse) {
        packets = index.byPreference(Role.Fact.PACKETS);
        standIns = hasReverse
                ? index.byPreference(Role.Fact.POST_PACKETS, Role.Fact.INITIATOR_PACKETS)
                : index.byPreference(Role.Fact.POST_PACKETS, Role.Fact.INITIATOR_PACKETS, Role.Fact.RESPONDER_PACKETS);
        total = index.byPreference(Role.Fact.TOTAL_PACKETS);
        endReason = index.byPreference(Role.Fact.END_REASON);
        key = total.length == 0 ? Slot.NONE : index.byPreference(KEY_ROLES);
        reportsOnePacket = total.length == 0 && index.hasAny(Role.Fact.PACKET_SECTION, Role.Fact.FRAME_SECTION);
    }

    /** The packets since the flow's last report, or {@link RecordView#ABSENT}. */
    long delta(RecordView record) {
        long count = record.quietNumber(packets);
        if (count == RecordView.ABSENT) {
            count = record.number(standIns);
        }
        return count == RecordView.ABSENT && reportsOnePacket ? 1 : count;
    }

    /** The packets since the flow began, or {@link RecordView#ABSENT}. */
    long total(RecordView record) {
        return record.number(total);
    }

    /** Whether the exporter says that the flow is over. */
    boolean hasEnded(RecordView record) {
        long reason = record.number(endReason);
        return reason == IDLE_TIMEOUT || reason == END_OF_FLOW;
    }

    /** A hash that is equal for the reports of one flow under one template. */
    long flowHash(RecordView record) {
        long hash = FNV_PRIME;
        for (Slot slot : key) {
            int end = record.offset(slot) + record.length(slot);
            for (int at = record.offset(slot); at < end; at++) {
                hash = (hash ^ Bytes.u8(record.data(), at)) * FNV_PRIME;
            }
            hash = Long.rotateLeft(hash, 29) + record.length(slot);
        }
        return hash;
    }
}
