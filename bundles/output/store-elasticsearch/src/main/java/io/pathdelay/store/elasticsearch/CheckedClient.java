package io.pathdelay.store.elasticsearch;

import com.fasterxml.jackson.databind.JsonNode;
import io.pathdelay.core.text.Text;
import io.pathdelay.elasticsearch.Bulk;
import io.pathdelay.elasticsearch.Elasticsearch;
import io.pathdelay.elasticsearch.ElasticsearchException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The client behind Blueprint's proxy, which throws an unchecked exception while the client's bundle restarts. The
 * store's queue would take that for a fault in the batch and drop it, where it should wait.
 */
final class CheckedClient implements Elasticsearch {
    private interface Call<T> {
        T make() throws ElasticsearchException;
    }

    private final Elasticsearch proxy;

    CheckedClient(Elasticsearch proxy) {
        this.proxy = proxy;
    }

    @Override
    public JsonNode request(String method, String path, @Nullable JsonNode body) throws ElasticsearchException {
        return checked(() -> proxy.request(method, path, body));
    }

    @Override
    public List<Bulk.Result> send(Bulk bulk) throws ElasticsearchException {
        return checked(() -> proxy.send(bulk));
    }

    @Override
    public String indexPrefix() throws ElasticsearchException {
        return checked(proxy::indexPrefix);
    }

    private static <T> T checked(Call<T> call) throws ElasticsearchException {
        try {
            return call.make();
        } catch (RuntimeException e) {
            throw new ElasticsearchException(
                    "The Elasticsearch client is not available; check bundle:diag: " + Text.causeOf(e));
        }
    }
}
