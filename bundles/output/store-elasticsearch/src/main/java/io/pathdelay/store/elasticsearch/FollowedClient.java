package io.pathdelay.store.elasticsearch;

import com.fasterxml.jackson.databind.JsonNode;
import io.pathdelay.core.runtime.Followed;
import io.pathdelay.elasticsearch.Bulk;
import io.pathdelay.elasticsearch.Elasticsearch;
import io.pathdelay.elasticsearch.ElasticsearchException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The client of the moment. While its bundle restarts, calls fail like those to a cluster that is down, so records wait. */
record FollowedClient(Followed<Elasticsearch> followed) implements Elasticsearch {
    @Override
    public JsonNode request(String method, String path, @Nullable JsonNode body) throws ElasticsearchException {
        return client().request(method, path, body);
    }

    @Override
    public List<Bulk.Result> send(Bulk bulk) throws ElasticsearchException {
        return client().send(bulk);
    }

    @Override
    public String indexPrefix() throws ElasticsearchException {
        return client().indexPrefix();
    }

    @Override
    public void requireDiskSpace() throws ElasticsearchException {
        client().requireDiskSpace();
    }

    @Override
    public Set<String> redIndices() throws ElasticsearchException {
        return client().redIndices();
    }

    private Elasticsearch client() throws ElasticsearchException {
        Elasticsearch client = followed.get();
        if (client == null) {
            throw new ElasticsearchException("The Elasticsearch client is not running; check bundle:diag");
        }
        return client;
    }
}
