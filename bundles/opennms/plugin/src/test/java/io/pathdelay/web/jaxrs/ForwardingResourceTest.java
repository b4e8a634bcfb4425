package io.pathdelay.web.jaxrs;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.pathdelay.web.Reply;
import io.pathdelay.web.Request;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import javax.ws.rs.ext.RuntimeDelegate;
import org.glassfish.jersey.server.ResourceConfig;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the resource in Jersey 2, with no JSON provider. */
class ForwardingResourceTest {
    @ParameterizedTest
    @CsvSource({"GET,''", "POST,capture", "PUT,capture", "DELETE,''"})
    void passesRequestAndReplyThrough(String method, String body) throws Exception {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        ResourceConfig application =
                new ResourceConfig().register(new ForwardingResource(ForwardingResourceTest::echo));
        server.createContext(
                "/rest/",
                RuntimeDelegate.getInstance().createEndpoint(application, com.sun.net.httpserver.HttpHandler.class));
        server.start();
        try {
            URI uri = URI.create(
                    "http://127.0.0.1:" + server.getAddress().getPort() + "/rest/pathdelay/imports?name=a%26b+c");
            HttpRequest request = HttpRequest.newBuilder(uri)
                    .method(method, HttpRequest.BodyPublishers.ofString(body))
                    .header("content-type", "application/octet-stream")
                    .header("Accept", "application/json")
                    .build();

            HttpResponse<String> response =
                    HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());

            assertThat(response.statusCode()).isEqualTo(400);
            assertThat(response.headers().firstValue("Content-Type")).hasValue("application/json");
            assertThat(response.body())
                    .isEqualTo("{\"error\":\"" + method + " imports name=a%26b+c application/octet-stream " + body
                            + "\"}");
        } finally {
            server.stop(0);
        }
    }

    private static Reply echo(Request request) {
        try {
            String body = new String(request.body().readAllBytes(), StandardCharsets.UTF_8);
            String type = request.headers().apply("Content-Type").orElse("");
            return Reply.error(400, String.join(" ", request.method(), request.path(), request.query(), type, body));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
