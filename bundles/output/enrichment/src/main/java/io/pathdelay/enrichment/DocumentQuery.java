package io.pathdelay.enrichment;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.core.model.FlowDocumentKey;
import io.pathdelay.core.model.IpAddress;
import java.util.Collection;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Asks for whole IPFIX messages, by exporter, sequence number and time. Keys are compared in full afterwards. */
final class DocumentQuery {
    /** How far a corrected time may be from when OpenNMS received the record. */
    private static final long CORRECTION_SLACK_MILLIS = 60_000;

    /** For so few records it pays to ask for their addresses too, and to spare the rest of their messages. */
    private static final int FEW_RECORDS = 16;

    private DocumentQuery() {}

    /** Takes the keys of each exporter. */
    static ObjectNode of(Collection<List<FlowDocumentKey>> exporters) {
        ObjectNode query = JsonNodeFactory.instance.objectNode();
        ArrayNode any = query.putObject("bool").putArray("should");
        exporters.forEach(keys -> addExporter(any.addObject().putObject("bool").putArray("filter"), keys));
        return query;
    }

    private static void addExporter(ArrayNode all, List<FlowDocumentKey> keys) {
        IpAddress host = keys.get(0).host();
        // OpenNMS writes IPv6 in Java's long form.
        addTerms(all, "host", Stream.of(host.toInetAddress().getHostAddress(), host));
        addTerms(all, "netflow.flow_seq_num", keys.stream().map(FlowDocumentKey::sequenceNumber));
        if (keys.size() <= FEW_RECORDS) {
            addTerms(all, "netflow.src_addr", keys.stream().map(FlowDocumentKey::source));
            addTerms(all, "netflow.dst_addr", keys.stream().map(FlowDocumentKey::destination));
        }
        ArrayNode either = all.addObject().putObject("bool").putArray("should");
        addTimes(either, keys.stream().mapToLong(FlowDocumentKey::timestampMillis), 0);
        ObjectNode corrected = either.addObject().putObject("bool");
        addTimes(
                corrected.putArray("filter"),
                keys.stream().mapToLong(FlowDocumentKey::receivedAtMillis),
                CORRECTION_SLACK_MILLIS);
        corrected.putObject("must_not").putObject("term").put("@clock_correction", 0);
    }

    private static void addTerms(ArrayNode clauses, String field, Stream<?> values) {
        ArrayNode terms = clauses.addObject().putObject("terms").putArray(field);
        values.distinct().forEach(value -> terms.add(value.toString()));
    }

    private static void addTimes(ArrayNode clauses, LongStream millis, long slack) {
        LongSummaryStatistics times = millis.summaryStatistics();
        clauses.addObject()
                .putObject("range")
                .putObject("@timestamp")
                .put("gte", times.getMin() - slack)
                .put("lte", times.getMax() + slack)
                .put("format", "epoch_millis");
    }
}
