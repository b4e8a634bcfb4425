package io.pathdelay.ioam.export;

import static java.util.Objects.requireNonNull;

import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.ioam.meter.MeteredRecord;
import io.pathdelay.ipfix.writer.ExportField;
import io.pathdelay.ipfix.writer.ExportTemplate;
import io.pathdelay.ipfix.writer.MessagePacker;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/**
 * Writes records as the IPFIX messages of one transport session. A value that a record lacks is left out, not sent as
 * 0, so each combination of optional fields has a template of its own.
 */
final class RecordEncoder {
    private static final int DOMAIN = 1;
    private static final int FIRST_TEMPLATE_ID = 256;
    private static final int ECN_BITS = 2;
    private static final int INGRESS = 0;
    private static final long MAX_UNSIGNED_32 = 0xffffffffL;

    private record OptionalField(Predicate<MeteredRecord> applies, ExportField<MeteredRecord> field) {}

    /** Bit n of a template's id, counted from the first id, says whether it has the n-th of these. */
    private static final List<OptionalField> OPTIONAL = List.of(
            address(Dimension.NODE, true, 130), // exporterIPv4Address
            address(Dimension.NODE, false, 131), // exporterIPv6Address
            address(Dimension.SOURCE, true, 8), // sourceIPv4Address
            address(Dimension.SOURCE, false, 27), // sourceIPv6Address
            address(Dimension.DESTINATION, true, 12), // destinationIPv4Address
            address(Dimension.DESTINATION, false, 28), // destinationIPv6Address
            nextHop(true, 15), // ipNextHopIPv4Address
            nextHop(false, 62), // ipNextHopIPv6Address
            number(Dimension.SOURCE_PORT, 7, 2), // sourceTransportPort
            number(Dimension.DESTINATION_PORT, 11, 2), // destinationTransportPort
            number(Dimension.INGRESS_INTERFACE, 10, 4), // ingressInterface
            number(Dimension.EGRESS_INTERFACE, 14, 4), // egressInterface
            new OptionalField(
                    r -> r.record().samplingInterval() > 0,
                    ExportField.number(34, 4, RecordEncoder::samplingInterval)));

    private static final List<ExportField<MeteredRecord>> ALWAYS = List.of(
            ExportField.number(60, 1, r -> addressOf(r, Dimension.SOURCE).isIpv4() ? 4 : 6), // ipVersion
            ExportField.number(4, 1, r -> numberOf(r, Dimension.PROTOCOL)), // protocolIdentifier
            ExportField.number(5, 1, r -> numberOf(r, Dimension.DSCP) << ECN_BITS), // ipClassOfService
            ExportField.number(192, 1, r -> numberOf(r, Dimension.TTL)), // ipTTL
            ExportField.number(61, 1, r -> INGRESS), // flowDirection: a node stamps a packet on receipt
            ExportField.number(152, 8, r -> r.record().startMillis()), // flowStartMilliseconds
            ExportField.number(153, 8, r -> r.record().endMillis()), // flowEndMilliseconds
            ExportField.number(2, 8, r -> r.record().delay().packets()), // packetDeltaCount
            ExportField.number(1, 8, MeteredRecord::octets), // octetDeltaCount
            micros(530, 4, delay -> delay.sumLow() / delay.packets()),
            micros(531, 4, Delay::minNanos),
            micros(532, 4, Delay::maxNanos),
            micros(533, 8, Delay::sumLow));

    private final MessagePacker packer = new MessagePacker(DOMAIN);
    private final Map<Integer, ExportTemplate<MeteredRecord>> templates = new HashMap<>();
    private final Set<Integer> sent = new HashSet<>();

    /** Makes the next messages carry their templates again. */
    void resendTemplates() {
        sent.clear();
    }

    List<byte[]> encode(List<MeteredRecord> records, Instant now) {
        for (MeteredRecord record : records) {
            int present = 0;
            for (int bit = 0; bit < OPTIONAL.size(); bit++) {
                present |= OPTIONAL.get(bit).applies().test(record) ? 1 << bit : 0;
            }
            ExportTemplate<MeteredRecord> template = templates.computeIfAbsent(present, RecordEncoder::template);
            if (sent.add(present)) {
                packer.define(template);
            }
            packer.add(template, record);
        }
        return packer.take(now);
    }

    private static ExportTemplate<MeteredRecord> template(int present) {
        List<ExportField<MeteredRecord>> fields = new ArrayList<>();
        for (int bit = 0; bit < OPTIONAL.size(); bit++) {
            if ((present & 1 << bit) != 0) {
                fields.add(OPTIONAL.get(bit).field());
            }
        }
        fields.addAll(ALWAYS);
        return new ExportTemplate<>(FIRST_TEMPLATE_ID + present, 0, fields);
    }

    private static OptionalField address(Dimension dimension, boolean ipv4, int element) {
        return new OptionalField(
                r -> r.record().values().has(dimension)
                        && addressOf(r, dimension).isIpv4() == ipv4,
                ipv4
                        ? ExportField.ipv4(element, r -> addressOf(r, dimension))
                        : ExportField.ipv6(element, r -> addressOf(r, dimension)));
    }

    /** Other collectors take a next hop for a neighbour, so there is none before a silent node. */
    private static OptionalField nextHop(boolean ipv4, int element) {
        OptionalField address = address(Dimension.NEXT_HOP, ipv4, element);
        return new OptionalField(address.applies().and(MeteredRecord::nextIsNeighbour), address.field());
    }

    private static OptionalField number(Dimension dimension, int element, int length) {
        return new OptionalField(
                r -> r.record().values().has(dimension),
                ExportField.number(element, length, r -> numberOf(r, dimension)));
    }

    private static ExportField<MeteredRecord> micros(int element, int length, ToLongFunction<Delay> nanos) {
        // A negative value is cut to the field's length, and so wraps.
        return ExportField.number(
                element, length, r -> Math.floorDiv(nanos.applyAsLong(r.record().delay()) + 500, 1000));
    }

    private static long samplingInterval(MeteredRecord record) {
        return Math.min(MAX_UNSIGNED_32, Math.round(record.record().samplingInterval()));
    }

    private static IpAddress addressOf(MeteredRecord record, Dimension dimension) {
        return requireNonNull(record.record().values().address(dimension));
    }

    private static long numberOf(MeteredRecord record, Dimension dimension) {
        return record.record().values().number(dimension);
    }
}
