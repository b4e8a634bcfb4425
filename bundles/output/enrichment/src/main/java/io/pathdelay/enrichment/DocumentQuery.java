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

    /** Each exporter's documents from the time of its oldest key on. */
    static ObjectNode since(Collection<List<FlowDocumentKey>> exporters) {
        ObjectNode query = JsonNodeFactory.instance.objectNode();
        ArrayNode any = query.putObject("bool").putArray("should");
        for (List<FlowDocumentKey> keys : exporters) {
            ArrayNode all = any.addObject().putObject("bool").putArray("filter");
            addHost(all, keys.get(0).host());
            long oldest = keys.stream()
                    .mapToLong(key -> Math.min(key.timestampMillis(), key.receivedAtMillis()))
                    .min()
                    .orElseThrow();
            all.addObject()
                    .putObject("range")
                    .putObject("@timestamp")
                    .put("gte", oldest)
                    .put("format", "epoch_millis");
        }
        return query;
    }

    /** The documents whose time OpenNMS has left as it was exported. */
    static ObjectNode uncorrected() {
        ObjectNode clause = JsonNodeFactory.instance.objectNode();
        clause.putObject("term").put("@clock_correction", 0);
        return clause;
    }

    private static void addExporter(ArrayNode all, List<FlowDocumentKey> keys) {
        addHost(all, keys.get(0).host());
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
        corrected.set("must_not", uncorrected());
    }

    private static void addHost(ArrayNode clauses, IpAddress host) {
        // OpenNMS writes IPv6 in Java's long form.
        addTerms(clauses, "host", Stream.of(host.toInetAddress().getHostAddress(), host));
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
