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
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.awaitility.Awaitility;
import org.jspecify.annotations.Nullable;

/**
 * The one Elasticsearch of this JVM, on free loopback ports. It ends when the JVM does, however that ends. Tests keep
 * apart by using an index prefix each. The system property {@code elasticsearch.java.options} replaces the options for
 * a quick start, which do not suit a benchmark.
 */
public final class ElasticsearchServer {
    private static final String QUICK_START = "-Xms512m -Xmx512m -XX:TieredStopAtLevel=1 -XX:-AlwaysPreTouch";

    /** The server's standard input is our pipe, which closes even if this JVM is killed. */
    private static final String SUPERVISOR = """
            exec 3<&0
            bin/elasticsearch </dev/null &
            server=$!
            { read -r _ <&3; kill "$server"; } &
            wait "$server"
            rm -rf "$1"
            """;

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final AtomicInteger PREFIXES = new AtomicInteger();
    private static @Nullable ElasticsearchServer shared;

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final URI url;

    private ElasticsearchServer(URI url) {
        this.url = url;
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
        return new ElasticsearchServer(url);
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
        HttpRequest request = HttpRequest.newBuilder(URI.create(url + path))
                .timeout(Duration.ofMinutes(2))
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .build();
        try {
            HttpResponse<String> reply = http.send(request, HttpResponse.BodyHandlers.ofString());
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

    /** Creates an index that no node may hold, until the registration is closed. */
    public Registration createRedIndex(String index) {
        request(
                "PUT",
                "/" + index + "?wait_for_active_shards=0",
                "{\"settings\": {\"index.routing.allocation.require._name\": \"no such node\"}}");
        return () -> request("DELETE", "/" + index);
    }

    private static ElasticsearchServer start() throws IOException {
        Installation installation = Installation.unpack();
        Path home = installation.home();
        Path log = Files.createTempFile("pathdelay-elasticsearch", ".log");
        ProcessBuilder builder = new ProcessBuilder(
                        installation.unprivileged("bash", "-c", SUPERVISOR, "supervisor", home.toString()))
                .directory(home.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().put("ES_JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("ES_JAVA_OPTS", System.getProperty("elasticsearch.java.options", QUICK_START));
        builder.environment().put("ES_TMPDIR", home.resolve("tmp").toString());
        Process process = builder.start();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(process, log)));

        Path ports = home.resolve("logs/http.ports");
        Awaitility.await("Elasticsearch")
                .atMost(Duration.ofMinutes(3))
                .until(() -> Files.exists(ports) || !process.isAlive());
        if (!process.isAlive()) {
            throw new IOException("Elasticsearch did not start:\n" + Files.readString(log));
        }
        ElasticsearchServer server = new ElasticsearchServer(
                URI.create("http://" + Files.readAllLines(ports).get(0)));
        server.request("GET", "/_cluster/health?wait_for_status=yellow&timeout=60s");
        return server;
    }

    private static void stop(Process supervisor, Path log) {
        // Its data is thrown away, so an orderly shutdown would only cost time.
        supervisor.descendants().forEach(ProcessHandle::destroyForcibly);
        try {
            supervisor.waitFor(20, TimeUnit.SECONDS);
            Files.deleteIfExists(log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
