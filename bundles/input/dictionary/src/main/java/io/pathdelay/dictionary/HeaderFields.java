package io.pathdelay.dictionary;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import java.util.Set;

/** Reads addresses, ports, protocol and DSCP, where a template may have them once for a tunnel and once inside it. */
final class HeaderFields {
    /** The dimensions that are read here, and so not field by field. */
    static final Set<Dimension> DIMENSIONS = Set.of(
            Dimension.SOURCE,
            Dimension.DESTINATION,
            Dimension.PROTOCOL,
            Dimension.SOURCE_PORT,
            Dimension.DESTINATION_PORT,
            Dimension.DSCP);

    private static final int ECN_BITS = 2;

    private final Slot[] source;
    private final Slot[] destination;
    private final Slot[] protocol;
    private final Slot[] sourcePort;
    private final Slot[] destinationPort;
    private final Slot[] dscp;
    private final Slot[] classOfService;

    HeaderFields(FieldIndex index) {
        source = index.inOrder(new Role.Of(Dimension.SOURCE));
        destination = index.inOrder(new Role.Of(Dimension.DESTINATION));
        protocol = index.inOrder(new Role.Of(Dimension.PROTOCOL));
        sourcePort = index.inOrder(new Role.Of(Dimension.SOURCE_PORT));
        destinationPort = index.inOrder(new Role.Of(Dimension.DESTINATION_PORT));
        dscp = index.inOrder(new Role.Of(Dimension.DSCP));
        classOfService = index.inOrder(Role.Fact.CLASS_OF_SERVICE);
    }

    void read(RecordView record, DimensionValues.Builder values) {
        int sources = readAddress(record, source, Dimension.SOURCE, Dimension.OUTER_SOURCE, values);
        int destinations = readAddress(record, destination, Dimension.DESTINATION, Dimension.OUTER_DESTINATION, values);
        int headers = Math.max(sources, destinations);
        set(values, Dimension.PROTOCOL, ofInnermost(record, protocol, headers));
        set(values, Dimension.SOURCE_PORT, ofInnermost(record, sourcePort, headers));
        set(values, Dimension.DESTINATION_PORT, ofInnermost(record, destinationPort, headers));
        long codePoint = ofInnermost(record, dscp, headers);
        // A shift keeps "absent", which is -1.
        set(
                values,
                Dimension.DSCP,
                codePoint >= 0 ? codePoint : ofInnermost(record, classOfService, headers) >> ECN_BITS);
    }

    /** Returns how many headers have this address. */
    private static int readAddress(
            RecordView record, Slot[] slots, Dimension inner, Dimension outer, DimensionValues.Builder values) {
        Slot first = null;
        Slot last = null;
        int found = 0;
        for (Slot slot : slots) {
            if (record.hasAddress(slot)) {
                first = first == null ? slot : first;
                last = slot;
                found++;
            }
        }
        if (first != null && last != null) {
            record.copyAddress(last, inner, values);
            if (found > 1) {
                record.copyAddress(first, outer, values);
            }
        }
        return found;
    }

    /**
     * The value that goes with the innermost addresses. Inside a tunnel that is the last one, even if it is 0, as the
     * ports of ICMP are. Without one, the unused header is all zeros.
     */
    private static long ofInnermost(RecordView record, Slot[] slots, int headers) {
        long found = RecordView.ABSENT;
        for (Slot slot : slots) {
            if (record.isUsable(slot)) {
                long value = record.unsigned(slot);
                found = headers > 1 || value != 0 || found < 0 ? value : found;
            }
        }
        return found;
    }

    private static void set(DimensionValues.Builder values, Dimension dimension, long value) {
        if (value >= 0) {
            values.number(dimension, value);
        }
    }
}
