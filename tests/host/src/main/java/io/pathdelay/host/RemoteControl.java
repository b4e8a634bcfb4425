package io.pathdelay.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Carries calls of {@link OpenNms} over HTTP on loopback, so that a test can outlive the container and boot it again. */
public final class RemoteControl {
    private static final ObjectMapper JSON = new ObjectMapper();

    private RemoteControl() {}

    /** Any failure, here or there, is an {@link IllegalStateException}. */
    public static OpenNms connect(int port) {
        HttpClient http =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
        return (OpenNms) Proxy.newProxyInstance(
                OpenNms.class.getClassLoader(),
                new Class<?>[] {OpenNms.class},
                (proxy, method, arguments) -> call(http, port, method, arguments));
    }

    static HttpServer serve(OpenNms target, int port) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
        server.createContext("/", exchange -> answer(target, exchange));
        // A thread that lasted could keep the plugin's classes in its thread-locals.
        server.setExecutor(call -> new Thread(call, "stand-in-control").start());
        server.start();
        return server;
    }

    private static @Nullable Object call(HttpClient http, int port, Method method, @Nullable Object[] arguments)
            throws InterruptedException {
        try {
            HttpResponse<String> reply = http.send(
                    HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/" + method.getName()))
                            .timeout(Duration.ofMinutes(3))
                            .POST(HttpRequest.BodyPublishers.ofString(JSON.writeValueAsString(arguments)))
                            .build(),
                    HttpResponse.BodyHandlers.ofString());
            if (reply.statusCode() != 200) {
                throw new IllegalStateException(reply.body());
            }
            return JSON.readValue(reply.body(), JSON.constructType(method.getGenericReturnType()));
        } catch (IOException e) {
            throw new IllegalStateException("The stand-in does not answer", e);
        }
    }

    private static void answer(OpenNms target, HttpExchange exchange) throws IOException {
        Method method = Stream.of(OpenNms.class.getMethods())
                .filter(each -> exchange.getRequestURI().getPath().equals("/" + each.getName()))
                .findFirst()
                .orElseThrow();
        JsonNode given = JSON.readTree(exchange.getRequestBody());
        Object[] arguments = new Object[method.getParameterCount()];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = JSON.treeToValue(given.get(i), method.getParameterTypes()[i]);
        }
        try {
            send(exchange, 200, JSON.writeValueAsString(method.invoke(target, arguments)));
        } catch (InvocationTargetException | IllegalAccessException e) {
            send(exchange, 500, String.valueOf(e.getCause()));
        }
    }

    private static void send(HttpExchange exchange, int status, String body) throws IOException {
        try (exchange) {
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(body.getBytes(UTF_8));
        }
    }
}
