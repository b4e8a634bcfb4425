package io.pathdelay.enrichment;

import com.fasterxml.jackson.databind.JsonNode;
import io.pathdelay.core.model.FlowDocumentKey;
import io.pathdelay.core.model.IpAddress;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One of OpenNMS's documents, as it was at one sequence number.
 *
 * @param key see {@link #asStored}
 * @param holder the id of the record that is on it; null if it is free
 */
record FlowDocument(
        String index,
        String id,
        long seqNo,
        long primaryTerm,
        FlowDocumentKey key,
        @Nullable String holder) {
    private static final long NOT_STORED = 0;

    /** The key without what a document does not hold. OpenNMS stores an ifIndex of 2^31 or more as a negative one. */
    static FlowDocumentKey asStored(FlowDocumentKey key) {
        return new FlowDocumentKey(
                key.location(),
                key.host(),
                NOT_STORED,
                key.timestampMillis(),
                key.sequenceNumber(),
                key.firstSwitchedMillis(),
                key.lastSwitchedMillis(),
                key.source(),
                key.destination(),
                key.nextHop(),
                key.sourcePort(),
                key.destinationPort(),
                key.protocol(),
                key.tos(),
                (int) key.inputSnmp(),
                (int) key.outputSnmp(),
                key.direction(),
                key.bytes(),
                key.packets());
    }

    /** From a search hit; empty if it lacks an address, and so is no record's. */
    static Optional<FlowDocument> ofHit(JsonNode hit, Function<String, Optional<IpAddress>> addresses) {
        JsonNode source = hit.path("_source");
        Optional<IpAddress> host = addresses.apply(source.path("host").asText());
        Optional<IpAddress> from =
                addresses.apply(source.path("netflow.src_addr").asText());
        Optional<IpAddress> to = addresses.apply(source.path("netflow.dst_addr").asText());
        if (host.isEmpty() || from.isEmpty() || to.isEmpty()) {
            return Optional.empty();
        }
        long correction = source.path("@clock_correction").asLong();
        FlowDocumentKey key = new FlowDocumentKey(
                source.path("location").asText(),
                host.get(),
                NOT_STORED,
                source.path("@timestamp").asLong() - correction,
                source.path("netflow.flow_seq_num").asLong(),
                uncorrected(source.path("netflow.first_switched").asLong(), correction),
                uncorrected(source.path("netflow.last_switched").asLong(), correction),
                from.get(),
                to.get(),
                addresses.apply(source.path("netflow.next_hop").asText()).orElse(null),
                source.path("netflow.src_port").asInt(FlowDocumentKey.ABSENT),
                source.path("netflow.dst_port").asInt(FlowDocumentKey.ABSENT),
                source.path("netflow.protocol").asInt(FlowDocumentKey.ABSENT),
                source.path("netflow.tos").asInt(FlowDocumentKey.ABSENT),
                source.path("netflow.input_snmp").asInt(FlowDocumentKey.ABSENT),
                source.path("netflow.output_snmp").asInt(FlowDocumentKey.ABSENT),
                source.path("netflow.direction").asText(),
                source.path("netflow.bytes").asLong(FlowDocumentKey.ABSENT),
                source.path("netflow.packets").asLong(FlowDocumentKey.ABSENT));
        return Optional.of(of(hit, key));
    }

    /** From a hit or a read whose key is known. */
    static FlowDocument of(JsonNode found, FlowDocumentKey key) {
        JsonNode delay = found.path("_source").path(DelayObject.NAME);
        return new FlowDocument(
                found.path("_index").asText(),
                found.path("_id").asText(),
                found.path("_seq_no").asLong(),
                found.path("_primary_term").asLong(),
                key,
                delay.isMissingNode() ? null : delay.path(DelayObject.RECORD_ID).asText());
    }

    private static long uncorrected(long millis, long correction) {
        return millis == 0 ? 0 : millis - correction;
    }
}
