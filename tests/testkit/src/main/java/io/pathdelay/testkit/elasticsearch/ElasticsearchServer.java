package io.pathdelay.testkit.elasticsearch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.pathdelay.core.Registration;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.awaitility.Awaitility;
import org.jspecify.annotations.Nullable;

/**
 * The one Elasticsearch of this JVM, on free loopback ports. It ends when the JVM does, however that ends. Tests keep
 * apart by using an index prefix each. The system property {@code elasticsearch.java.options} replaces the options for
 * a quick start, which do not suit a benchmark.
 */
public final class ElasticsearchServer {
    private static final String SETTINGS = """
            discovery.type: single-node
            transport.port: 0
            xpack.security.enabled: false
            cluster.routing.allocation.disk.threshold_enabled: false
            """;

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final AtomicInteger PREFIXES = new AtomicInteger();
    private static @Nullable ElasticsearchServer shared;

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final URI url;

    private final @Nullable String login;

    /** A login is written {@code user:password}. */
    ElasticsearchServer(URI url, @Nullable String login) {
        this.url = url;
        this.login = login;
    }

    /** Starts the server at the first call, unless the system property {@code elasticsearch.url} names a running one. */
    public static synchronized ElasticsearchServer shared() {
        if (shared == null) {
            try {
                String running = System.getProperty("elasticsearch.url");
                shared = running == null ? start() : at(URI.create(running));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return shared;
    }

    /** A server that another JVM has started. */
    public static ElasticsearchServer at(URI url) {
        return new ElasticsearchServer(url, null);
    }

    /** An index prefix that no other test has. */
    public static String newPrefix() {
        return "test" + ProcessHandle.current().pid() + "x" + PREFIXES.incrementAndGet() + "-";
    }

    /** Like {@code http://127.0.0.1:41234}. */
    public URI url() {
        return url;
    }

    public JsonNode request(String method, String path) {
        return request(method, path, "");
    }

    /** Sends JSON, or JSON lines, and throws unless the reply is a success. */
    public JsonNode request(String method, String path, String body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + path))
                .timeout(Duration.ofMinutes(2))
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(body));
        if (login != null) {
            request.header(
                    "Authorization",
                    "Basic " + Base64.getEncoder().encodeToString(login.getBytes(StandardCharsets.UTF_8)));
        }
        try {
            HttpResponse<String> reply = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
            if (reply.statusCode() >= 300) {
                throw new IllegalStateException(method + " " + path + ": " + reply.body());
            }
            return JSON.readTree(reply.body());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    /** The names of the indices that match a pattern, in order. */
    public List<String> indices(String pattern) {
        return request("GET", "/_resolve/index/" + pattern).path("indices").findValuesAsText("name");
    }

    /** What one copy of the indices takes once their merges have ended. None is forced, as nobody does that to a live index. */
    public long bytesOnDisk(String pattern) {
        request("POST", "/" + pattern + "/_flush");
        Awaitility.await("merges")
                .atMost(Duration.ofMinutes(5))
                .until(() -> request("GET", "/" + pattern + "/_stats/merge")
                                .at("/_all/total/merges/current")
                                .asInt()
                        == 0);
        request("POST", "/" + pattern + "/_refresh");
        request("POST", "/" + pattern + "/_flush?force=true");
        return request("GET", "/" + pattern + "/_stats/store")
                .at("/_all/primaries/store/size_in_bytes")
                .asLong();
    }

    /** The processor time that the server, and this JVM, have used so far. */
    public CpuTime cpuTime() {
        long server = request("GET", "/_nodes/stats/process")
                .findPath("total_in_millis")
                .asLong();
        return new CpuTime(
                server,
                ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis());
    }

    public record CpuTime(long serverMillis, long ownMillis) {
        /** What each of so many records has cost since then, like {@code 31+4 us} for the server and this JVM. */
        public String eachSince(CpuTime start, int records) {
            return (serverMillis - start.serverMillis) * 1000 / records + "+"
                    + (ownMillis - start.ownMillis) * 1000 / records + " us";
        }
    }

    /** Creates an index that no node may hold, until the registration is closed. */
    public Registration createRedIndex(String index) {
        request(
                "PUT",
                "/" + index + "?wait_for_active_shards=0",
                "{\"settings\": {\"index.routing.allocation.require._name\": \"no such node\"}}");
        return () -> request("DELETE", "/" + index);
    }

    private static ElasticsearchServer start() throws IOException {
        ElasticsearchServer server =
                at(NodeProcess.launch(Map.of("elasticsearch.yml", SETTINGS)).awaitUrl());
        server.request("GET", "/_cluster/health?wait_for_status=yellow&timeout=60s");
        return server;
    }
}
