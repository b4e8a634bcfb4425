package io.pathdelay.dictionary;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.dictionary.packet.IpHeader;
import java.util.Set;

/** Reads addresses, ports, protocol and DSCP, where a template may have them once for a tunnel and once inside it. */
final class HeaderFields {
    /** The dimensions that are read here, and so not field by field. */
    static final Set<Dimension> DIMENSIONS = Set.of(
            Dimension.SOURCE,
            Dimension.DESTINATION,
            Dimension.SOURCE_PREFIX_LENGTH,
            Dimension.DESTINATION_PREFIX_LENGTH,
            Dimension.PROTOCOL,
            Dimension.SOURCE_PORT,
            Dimension.DESTINATION_PORT,
            Dimension.DSCP);

    private static final int ECN_BITS = 2;

    private final Address source;
    private final Address destination;
    private final Port sourcePort;
    private final Port destinationPort;
    private final Slot[] protocol;
    private final Slot[] dscp;
    private final Slot[] classOfService;

    HeaderFields(FieldIndex index) {
        source = new Address(
                index,
                Dimension.SOURCE,
                Dimension.OUTER_SOURCE,
                Role.Fact.SOURCE_PREFIX,
                Dimension.SOURCE_PREFIX_LENGTH);
        destination = new Address(
                index,
                Dimension.DESTINATION,
                Dimension.OUTER_DESTINATION,
                Role.Fact.DESTINATION_PREFIX,
                Dimension.DESTINATION_PREFIX_LENGTH);
        sourcePort = new Port(index, Dimension.SOURCE_PORT, Role.Fact.TCP_SOURCE_PORT, Role.Fact.UDP_SOURCE_PORT);
        destinationPort = new Port(
                index, Dimension.DESTINATION_PORT, Role.Fact.TCP_DESTINATION_PORT, Role.Fact.UDP_DESTINATION_PORT);
        protocol = index.inOrder(new Role.Of(Dimension.PROTOCOL));
        dscp = index.inOrder(new Role.Of(Dimension.DSCP));
        classOfService = index.inOrder(Role.Fact.CLASS_OF_SERVICE);
    }

    void read(RecordView record, DimensionValues.Builder values) {
        int headers = Math.max(source.read(record, values), destination.read(record, values));
        long protocolNumber = ofInnermost(record, protocol, headers);
        set(values, Dimension.PROTOCOL, protocolNumber);
        set(values, Dimension.SOURCE_PORT, sourcePort.read(record, protocolNumber, headers));
        set(values, Dimension.DESTINATION_PORT, destinationPort.read(record, protocolNumber, headers));
        long codePoint = ofInnermost(record, dscp, headers);
        // A shift keeps "absent", which is -1.
        set(
                values,
                Dimension.DSCP,
                codePoint >= 0 ? codePoint : ofInnermost(record, classOfService, headers) >> ECN_BITS);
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

    /** The source or the destination: an address, or in a flow that is aggregated (RFC 7015) a prefix. */
    private static final class Address {
        private final Dimension inner;
        private final Dimension outer;
        private final Dimension length;
        private final Slot[] addresses;
        private final Slot[] prefixes;
        private final Slot[] lengths;

        Address(FieldIndex index, Dimension inner, Dimension outer, Role prefix, Dimension length) {
            this.inner = inner;
            this.outer = outer;
            this.length = length;
            addresses = index.inOrder(new Role.Of(inner));
            prefixes = index.inOrder(prefix);
            lengths = index.inOrder(new Role.Of(length));
        }

        /** Returns how many headers have this address. */
        int read(RecordView record, DimensionValues.Builder values) {
            int headers = read(record, addresses, values);
            if (headers == 0 && prefixes.length > 0) {
                headers = read(record, prefixes, values);
                set(values, length, headers == 0 ? RecordView.ABSENT : ofInnermost(record, lengths, 1));
            }
            return headers;
        }

        private int read(RecordView record, Slot[] slots, DimensionValues.Builder values) {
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
    }

    /** A port in the element for any transport, or in those for TCP and UDP. */
    private static final class Port {
        private final Slot[] any;
        private final Slot[] tcp;
        private final Slot[] udp;

        Port(FieldIndex index, Dimension dimension, Role tcpRole, Role udpRole) {
            any = index.inOrder(new Role.Of(dimension));
            tcp = index.inOrder(tcpRole);
            udp = index.inOrder(udpRole);
        }

        long read(RecordView record, long protocol, int headers) {
            long port = ofInnermost(record, any, headers);
            if (port > 0 || tcp.length + udp.length == 0) {
                return port;
            }
            long tcpPort = ofInnermost(record, tcp, headers);
            long udpPort = ofInnermost(record, udp, headers);
            long specific = protocol == IpHeader.TCP || (protocol != IpHeader.UDP && tcpPort > 0) ? tcpPort : udpPort;
            return Math.max(port, specific);
        }
    }
}
