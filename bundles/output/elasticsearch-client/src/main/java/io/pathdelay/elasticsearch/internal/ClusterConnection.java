package io.pathdelay.elasticsearch.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.pathdelay.core.Threads;
import io.pathdelay.core.WarningLog;
import io.pathdelay.elasticsearch.ElasticsearchException;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLContext;
import org.apache.http.HttpEntity;
import org.apache.http.HttpHeaders;
import org.apache.http.HttpHost;
import org.apache.http.HttpRequest;
import org.apache.http.entity.ContentType;
import org.apache.http.impl.nio.reactor.IOReactorConfig;
import org.apache.http.nio.entity.NByteArrayEntity;
import org.apache.http.protocol.HttpContext;
import org.apache.http.protocol.HttpCoreContext;
import org.elasticsearch.client.Cancellable;
import org.elasticsearch.client.Node;
import org.elasticsearch.client.Request;
import org.elasticsearch.client.Response;
import org.elasticsearch.client.ResponseException;
import org.elasticsearch.client.ResponseListener;
import org.elasticsearch.client.RestClient;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The REST client for one {@link ConnectionSettings}. It takes the nodes in turn, and passes over those that have failed. */
final class ClusterConnection implements Closeable {
    /** Packed totals are long strings. The REST client takes replies of up to 100 MB. */
    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxStringLength(100 << 20).build())
            .build());

    private static final int CONNECT_MILLIS = 5000;

    /** Shorter than the time after which firewalls silently forget a connection. */
    private static final long KEEP_ALIVE_MILLIS = 60_000;

    private static final Logger LOG = LoggerFactory.getLogger(ClusterConnection.class);

    private final WarningLog deprecations = new WarningLog(LOG);
    private final Set<HttpHost> failedNodes = ConcurrentHashMap.newKeySet();
    private final ConnectionSettings target;
    private final RestClient client;
    private final Map<Object, CompletableFuture<Response>> awaited = new ConcurrentHashMap<>();

    ClusterConnection(ConnectionSettings target) throws IOException {
        this.target = target;
        int timeoutMillis = (int) target.timeout().toMillis();
        SSLContext tls = target.trust().context();
        client = RestClient.builder(target.nodes().toArray(HttpHost[]::new))
                .setFailureListener(new RestClient.FailureListener() {
                    @Override
                    public void onFailure(Node node) {
                        failedNodes.add(node.getHost());
                    }
                })
                .setRequestConfigCallback(
                        requests -> requests.setConnectTimeout(Math.min(CONNECT_MILLIS, timeoutMillis))
                                .setConnectionRequestTimeout(timeoutMillis)
                                .setSocketTimeout(timeoutMillis)
                                .setAuthenticationEnabled(false)
                                .setRedirectsEnabled(false))
                .setHttpClientConfigCallback(http -> http.setSSLContext(tls)
                        .setThreadFactory(Threads.named("elasticsearch"))
                        .setDefaultIOReactorConfig(
                                IOReactorConfig.custom().setIoThreadCount(1).build())
                        .setKeepAliveStrategy((reply, context) -> KEEP_ALIVE_MILLIS)
                        .addInterceptorLast(this::logIn))
                .build();
    }

    ConnectionSettings target() {
        return target;
    }

    /** The nodes that have failed and have not answered since. */
    List<String> failedNodes() {
        return target.nodes().stream()
                .filter(failedNodes::contains)
                .map(HttpHost::toURI)
                .toList();
    }

    /** False once closed, and after an error that has ended the client's thread. */
    boolean isAlive() {
        return client.isRunning();
    }

    JsonNode request(String method, String path, byte @Nullable [] body) throws ElasticsearchException {
        Request request = new Request(method, path);
        if (body != null) {
            request.setEntity(new NByteArrayEntity(body, ContentType.APPLICATION_JSON));
        }
        Response reply = exchange(request);
        failedNodes.remove(reply.getHost());
        if (reply.hasWarnings()) {
            deprecations.warn("Elasticsearch warns: " + String.join("; ", reply.getWarnings()));
        }
        int status = reply.getStatusLine().getStatusCode();
        JsonNode json = parse(reply.getEntity());
        if (status >= 300 || !json.isObject()) {
            throw RequestErrors.ofReply(target, reply.getHost(), status, json);
        }
        return json;
    }

    @Override
    public void close() throws IOException {
        awaited.values().forEach(reply -> reply.completeExceptionally(new IOException("the connection was closed")));
        client.close();
    }

    private Response exchange(Request request) throws ElasticsearchException {
        CompletableFuture<Response> reply = new CompletableFuture<>();
        Object ticket = new Object();
        awaited.put(ticket, reply);
        Cancellable sending = client.performRequestAsync(request, completing(reply));
        try {
            // The client's own limits are for each silence; this one also ends a reply that trickles in.
            return reply.get(
                    target.timeout().toMillis() * (Math.min(target.nodes().size(), 2) + 1), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException e) {
            sending.cancel();
            throw RequestErrors.ofSilence(target, Objects.requireNonNullElse(e.getCause(), e));
        } catch (InterruptedException e) {
            sending.cancel();
            Thread.currentThread().interrupt();
            throw new ElasticsearchException("Interrupted while waiting for Elasticsearch");
        } finally {
            awaited.remove(ticket);
        }
    }

    private void logIn(HttpRequest request, HttpContext context) {
        Login login = target.logins().get(HttpCoreContext.adapt(context).getTargetHost());
        if (login != null) {
            request.setHeader(HttpHeaders.AUTHORIZATION, login.authorization());
        }
    }

    private static ResponseListener completing(CompletableFuture<Response> reply) {
        return new ResponseListener() {
            @Override
            public void onSuccess(Response response) {
                reply.complete(response);
            }

            @Override
            public void onFailure(Exception failure) {
                if (failure instanceof ResponseException refusal) {
                    reply.complete(refusal.getResponse());
                } else {
                    reply.completeExceptionally(failure);
                }
            }
        };
    }

    /** A missing node for what is not JSON, like a proxy's error page. */
    private static JsonNode parse(@Nullable HttpEntity body) {
        try {
            return body == null ? JSON.missingNode() : JSON.readTree(body.getContent());
        } catch (IOException e) {
            return JSON.missingNode();
        }
    }
}
