package io.pathdelay.testkit.elasticsearch;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ssl.SSLContext;

/** A loopback proxy in front of a server, which fails in the ways that a network and a busy cluster do. */
public final class FaultProxy implements AutoCloseable {
    static {
        // Without it every reply waits for a delayed acknowledgement.
        System.setProperty("sun.net.httpserver.nodelay", "true");
    }

    /** A request as it came in; {@code authorization} is empty if it had none. */
    public record Call(String method, String path, String authorization, String body) {
        public boolean isBulk() {
            return path.contains("/_bulk");
        }

        public Call withBody(String other) {
            return new Call(method, path, authorization, other);
        }
    }

    public record Reply(int status, String body) {}

    /** The real server. */
    public interface Upstream {
        Reply send(Call call) throws IOException, InterruptedException;
    }

    /** Decides what becomes of a call. Throwing cuts the connection without a reply. */
    public interface Behaviour {
        Reply answer(Call call, Upstream upstream) throws IOException, InterruptedException;

        /** This for bulk requests; the others pass. */
        default Behaviour forBulks() {
            return (call, upstream) -> call.isBulk() ? answer(call, upstream) : upstream.send(call);
        }
    }

    public static final Behaviour PASS = (call, upstream) -> upstream.send(call);

    public static final Behaviour DOWN = (call, upstream) -> {
        throw new IOException("down");
    };

    public static final Behaviour BUSY = (call, upstream) ->
            new Reply(429, "{\"error\":{\"type\":\"es_rejected_execution_exception\",\"reason\":\"queue is full\"}}");

    /** The server does the work, and the client never hears of it. */
    public static final Behaviour LOSE_REPLY = (call, upstream) -> {
        upstream.send(call);
        throw new IOException("reply lost");
    };

    /** The first half of a bulk's actions, rounded down, is carried out; the others get a 429 each. */
    public static final Behaviour HALF_BUSY = new HalfBusy().forBulks();

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final AtomicInteger calls = new AtomicInteger();
    private final AtomicInteger bulks = new AtomicInteger();
    private final URI target;
    private final HttpServer server;
    private volatile Behaviour behaviour = PASS;

    public FaultProxy(URI target) throws IOException {
        this(target, HttpServer.create());
    }

    /** Speaks TLS to its clients. */
    public FaultProxy(URI target, SSLContext tls) throws IOException {
        this(target, secured(tls));
    }

    private FaultProxy(URI target, HttpServer server) throws IOException {
        this.target = target;
        this.server = server;
        server.bind(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
        server.setExecutor(threads);
        server.createContext("/", this::handle);
        server.start();
    }

    public URI url() {
        return URI.create((server instanceof HttpsServer ? "https" : "http") + "://127.0.0.1:"
                + server.getAddress().getPort());
    }

    public void behave(Behaviour next) {
        behaviour = next;
    }

    /** How many requests have been dealt with, in whatever way. */
    public int calls() {
        return calls.get();
    }

    /** How many of those were bulk requests. */
    public int bulks() {
        return bulks.get();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private void handle(HttpExchange exchange) throws IOException {
        Call call = new Call(
                exchange.getRequestMethod(),
                exchange.getRequestURI().toString(),
                Objects.toString(exchange.getRequestHeaders().getFirst("Authorization"), ""),
                new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
        try (exchange) {
            Reply reply = behaviour.answer(call, this::forward);
            byte[] body = reply.body().getBytes(StandardCharsets.UTF_8);
            exchange.getResponseHeaders().set("Content-Type", "application/json");
            exchange.sendResponseHeaders(reply.status(), body.length == 0 ? -1 : body.length);
            exchange.getResponseBody().write(body);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            calls.incrementAndGet();
            bulks.addAndGet(call.isBulk() ? 1 : 0);
        }
    }

    private Reply forward(Call call) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(target + call.path()))
                .header("Content-Type", "application/json")
                .method(call.method(), HttpRequest.BodyPublishers.ofString(call.body()))
                .build();
        HttpResponse<String> reply = http.send(request, HttpResponse.BodyHandlers.ofString());
        return new Reply(reply.statusCode(), reply.body());
    }

    private static HttpServer secured(SSLContext tls) throws IOException {
        HttpsServer server = HttpsServer.create();
        server.setHttpsConfigurator(new HttpsConfigurator(tls));
        return server;
    }
}
