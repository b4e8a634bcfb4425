package io.pathdelay.elasticsearch;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The cluster that the settings name. Thread-safe; every call ends within a time limit. */
public interface Elasticsearch {
    /**
     * Sends a request and returns a successful reply. After a failure it may or may not have been carried out, and it
     * may be sent to a second node, so it must be safe to repeat.
     *
     * @param path with its query, and encoded already
     */
    JsonNode request(String method, String path, @Nullable JsonNode body) throws ElasticsearchException;

    /** Returns a result for each action, in their order. */
    List<Bulk.Result> send(Bulk bulk) throws ElasticsearchException;

    /** What stands in front of the name of every index, OpenNMS's and ours; often empty. */
    String indexPrefix() throws ElasticsearchException;

    /** Throws while the cluster's disks are so full that nothing may be added. Deleting is still allowed. */
    default void requireDiskSpace() throws ElasticsearchException {}

    /** The indices that lacked a primary shard a few seconds ago. A search that names one of them fails. */
    default Set<String> redIndices() throws ElasticsearchException {
        return Set.of();
    }
}
