package io.pathdelay.dictionary;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.core.model.ExportContext;
import io.pathdelay.core.packets.PacketSample;
import io.pathdelay.dictionary.packet.Encapsulation;
import io.pathdelay.dictionary.packet.IpHeader;
import io.pathdelay.dictionary.packet.Tunnels;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads from the first bytes of a packet (RFC 5477, RFC 7133) whatever the record has no field for. */
final class SectionFields {
    private static final int SEGMENTS_OFFSET = 8;

    private final Slot[] packet;
    private final Slot[] frame;
    private final Slot[] length;
    private final Slot[] offset;

    private SectionFields(FieldIndex index) {
        packet = index.byPreference(Role.Fact.PACKET_SECTION);
        frame = index.byPreference(Role.Fact.FRAME_SECTION);
        length = index.byPreference(Role.Fact.SECTION_LENGTH);
        offset = index.byPreference(Role.Fact.SECTION_OFFSET);
    }

    static @Nullable SectionFields of(FieldIndex index) {
        return index.hasAny(Role.Fact.PACKET_SECTION, Role.Fact.FRAME_SECTION) ? new SectionFields(index) : null;
    }

    /** The section as a sample for a meter; null if the record has none. */
    @Nullable
    PacketSample sample(RecordView record, ExportContext context, double samplingInterval) {
        Slot slot = choose(record);
        if (slot == null) {
            return null;
        }
        PacketSample.Layer layer = isFrame(slot) ? PacketSample.Layer.ETHERNET : PacketSample.Layer.IP;
        return new PacketSample(
                context, samplingInterval, layer, record.data(), record.offset(slot), end(record, slot));
    }

    void read(RecordView record, DimensionValues.Builder values) {
        Slot slot = choose(record);
        if (slot == null) {
            return;
        }
        DimensionValues.Builder found = DimensionValues.builder();
        if (isFrame(slot)) {
            readFrame(record.data(), record.offset(slot), end(record, slot), found);
        } else {
            readPacket(record.data(), record.offset(slot), end(record, slot), found);
        }
        found.build().toMap().forEach((dimension, value) -> {
            if (!values.has(dimension)) {
                values.set(dimension, value);
            }
        });
    }

    /** The frame, or else the packet. A section that starts further in has no header to begin with. */
    private @Nullable Slot choose(RecordView record) {
        if (record.number(offset) > 0) {
            return null;
        }
        Slot slot = record.firstUsable(frame);
        return slot == null ? record.firstUsable(packet) : slot;
    }

    private boolean isFrame(Slot slot) {
        return Arrays.asList(frame).contains(slot);
    }

    private int end(RecordView record, Slot slot) {
        long stated = record.number(length);
        return record.offset(slot) + (int) (stated > 0 ? Math.min(stated, record.length(slot)) : record.length(slot));
    }

    private static void readFrame(byte[] data, int from, int end, DimensionValues.Builder found) {
        readPacket(data, Encapsulation.ipHeader(Encapsulation.ETHERNET, data, from, end), end, found);
        int label = Encapsulation.topLabel(data, from, end);
        if (label != Encapsulation.NONE) {
            LabelFields.readEntry(data, label, Integer.BYTES, found);
        }
    }

    /** The TTL and the segments are the outermost header's; addresses and ports are the innermost one's. */
    private static void readPacket(byte[] data, int at, int end, DimensionValues.Builder found) {
        IpHeader outer = new IpHeader();
        if (!outer.read(data, at, end)) {
            return;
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
