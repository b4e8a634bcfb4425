package io.pathdelay.dictionary;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.dictionary.packet.Encapsulation;
import io.pathdelay.dictionary.packet.IpHeader;
import io.pathdelay.dictionary.packet.Tunnels;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads from the first bytes of a packet (RFC 5477, RFC 7133) whatever the record has no field for. */
final class SectionFields {
    private static final int SEGMENTS_OFFSET = 8;

    private final Slot[] packet;
    private final Slot[] frame;

    private SectionFields(FieldIndex index) {
        packet = index.byPreference(Role.Fact.PACKET_SECTION);
        frame = index.byPreference(Role.Fact.FRAME_SECTION);
    }

    static @Nullable SectionFields of(FieldIndex index) {
        return index.hasAny(Role.Fact.PACKET_SECTION, Role.Fact.FRAME_SECTION) ? new SectionFields(index) : null;
    }

    void read(RecordView record, DimensionValues.Builder values) {
        DimensionValues.Builder found = DimensionValues.builder();
        if (!readFrame(record, found)) {
            Slot slot = record.firstUsable(packet);
            if (slot != null) {
                readPacket(record.data(), record.offset(slot), record.offset(slot) + record.length(slot), found);
            }
        }
        found.build().toMap().forEach((dimension, value) -> {
            if (!values.has(dimension)) {
                values.set(dimension, value);
            }
        });
    }

    private boolean readFrame(RecordView record, DimensionValues.Builder found) {
        Slot slot = record.firstUsable(frame);
        if (slot == null) {
            return false;
        }
        byte[] data = record.data();
        int from = record.offset(slot);
        int end = from + record.length(slot);
        boolean hasIp = readPacket(data, Encapsulation.ipHeader(Encapsulation.ETHERNET, data, from, end), end, found);
        int label = Encapsulation.topLabel(data, from, end);
        if (label != Encapsulation.NONE) {
            LabelFields.readEntry(data, label, Integer.BYTES, found);
        }
        return hasIp;
    }

    /** The TTL and the segments are the outermost header's; addresses and ports are the innermost one's. */
    private static boolean readPacket(byte[] data, int at, int end, DimensionValues.Builder found) {
        IpHeader outer = new IpHeader();
        if (!outer.read(data, at, end)) {
            return false;
        }
        found.number(Dimension.TTL, outer.ttl());
        if (outer.segmentRouting() != Encapsulation.NONE) {
            readSegments(data, outer, found);
        }
        IpHeader innermost = outer;
        for (int depth = 0; depth < Tunnels.MAX_DEPTH && innermost.fragmentOffset() == 0; depth++) {
            int innerAt = Tunnels.innerHeader(innermost.protocol(), data, innermost.payload(), innermost.end());
            IpHeader inner = new IpHeader();
            if (!inner.read(data, innerAt, innermost.end())) {
                break;
            }
            found.set(Dimension.OUTER_SOURCE, outer.source()).set(Dimension.OUTER_DESTINATION, outer.destination());
            innermost = inner;
        }
        found.set(Dimension.SOURCE, innermost.source())
                .set(Dimension.DESTINATION, innermost.destination())
                .number(Dimension.PROTOCOL, innermost.protocol())
                .number(Dimension.DSCP, innermost.dscp());
        if (hasPorts(innermost)) {
            found.number(Dimension.SOURCE_PORT, Bytes.u16(data, innermost.payload()))
                    .number(Dimension.DESTINATION_PORT, Bytes.u16(data, innermost.payload() + 2));
        }
        return true;
    }

    private static boolean hasPorts(IpHeader header) {
        int protocol = header.protocol();
        return (protocol == IpHeader.TCP || protocol == IpHeader.UDP || protocol == IpHeader.SCTP)
                && header.fragmentOffset() == 0
                && header.end() - header.payload() >= 4;
    }

    private static void readSegments(byte[] data, IpHeader header, DimensionValues.Builder found) {
        int at = header.segmentRouting();
        found.set(Dimension.ACTIVE_SEGMENT, header.destination())
                .number(Dimension.SEGMENTS_LEFT, Bytes.u8(data, at + 3));
        int first = at + SEGMENTS_OFFSET;
        int count = Bytes.u8(data, at + 4) + 1;
        if (first + count * ItemText.SEGMENT_BYTES <= header.end()) {
            found.set(
                    Dimension.SEGMENT_LIST,
                    IntStream.range(0, count)
                            .map(i -> first + i * ItemText.SEGMENT_BYTES)
                            .mapToObj(item -> ItemText.of(Dimension.SEGMENT_LIST, data, item, ItemText.SEGMENT_BYTES))
                            .collect(Collectors.joining(" ")));
        }
    }
}
