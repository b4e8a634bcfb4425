package io.pathdelay.enrichment;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.core.model.FlowDocumentKey;
import io.pathdelay.core.model.IpAddress;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How far OpenNMS has got with writing each exporter's flows. Behind Kafka it can be hours behind us, and a document
 * that it has yet to write is not missing.
 */
final class WriterProgress {
    private final Map<IpAddress, Newest> exporters = new HashMap<>();

    /** The newest times of documents: as exported, and as OpenNMS corrected them to the time of their arrival. */
    private record Newest(long exportedMillis, long correctedMillis) {}

    /** Asks for the newest documents of each exporter that are not older than all of its keys. */
    static ObjectNode request(Collection<List<FlowDocumentKey>> exporters) {
        ObjectNode request =
                JsonNodeFactory.instance.objectNode().put("size", 0).put("track_total_hits", false);
        request.set("query", DocumentQuery.since(exporters));
        ObjectNode hosts = request.putObject("aggs").putObject("hosts");
        hosts.putObject("terms").put("field", "host").put("size", 2 * exporters.size());
        ObjectNode kinds = hosts.putObject("aggs").putObject("kinds");
        kinds.putObject("filters")
                .put("other_bucket_key", "corrected")
                .putObject("filters")
                .set("exported", DocumentQuery.uncorrected());
        kinds.putObject("aggs").putObject("newest").putObject("max").put("field", "@timestamp");
        return request;
    }

    void add(JsonNode reply) {
        for (JsonNode host : reply.at("/aggregations/hosts/buckets")) {
            Newest newest = new Newest(
                    host.at("/kinds/buckets/exported/newest/value").asLong(Long.MIN_VALUE),
                    host.at("/kinds/buckets/corrected/newest/value").asLong(Long.MIN_VALUE));
            IpAddress.tryParse(host.path("key").asText()).ifPresent(address -> exporters.put(address, newest));
        }
    }

    boolean hasReached(FlowDocumentKey key) {
        Newest newest = exporters.get(key.host());
        return newest != null
                && (newest.exportedMillis() >= key.timestampMillis()
                        || newest.correctedMillis() >= key.receivedAtMillis());
    }
}
