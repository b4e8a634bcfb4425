package io.pathdelay.web.servlet;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.view.Tree;
import io.pathdelay.web.Reply;
import io.pathdelay.web.RestApi;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.servlet.ServletContextHandler;
import org.eclipse.jetty.servlet.ServletHolder;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RestServletTest {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final Server SERVER = new Server(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));

    @BeforeAll
    static void start() throws Exception {
        RestApi echo = request ->
                Reply.ok(new Tree().put("request", request.method() + " " + request.path() + " " + request.query()));
        Realm roleByName = (user, password) -> password.equals("pä:ss") ? Optional.of(Set.of(user)) : Optional.empty();
        ServletContextHandler context = new ServletContextHandler(SERVER, "/");
        context.addServlet(new ServletHolder(new RestServlet(echo, roleByName)), "/rest/pathdelay/*");
        SERVER.start();
    }

    @AfterAll
    static void stop() throws Exception {
        SERVER.stop();
    }

    @ParameterizedTest
    @CsvSource({
        "GET,viewer:pä:ss,200",
        "GET,admin:pä:ss,200",
        "POST,admin:pä:ss,200",
        "POST,viewer:pä:ss,403",
        "DELETE,viewer:pä:ss,403",
        "GET,manager:pä:ss,403",
        "GET,admin:wrong,401",
        "POST,admin,401"
    })
    void guardsByRole(String method, String login, int status) throws Exception {
        HttpResponse<String> response =
                send(method, "Basic " + Base64.getEncoder().encodeToString(login.getBytes(StandardCharsets.UTF_8)));

        assertThat(response.statusCode()).isEqualTo(status);
        assertThat(response.headers().firstValue("Content-Type")).hasValue("application/json");
        assertThat(response.body()).contains(status == 200 ? method + " /delay a=b%20c" : "\"error\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "Basic !!!", "Bearer abc"})
    void asksForALogin(String authorization) throws Exception {
        HttpResponse<String> response = send("GET", authorization);

        assertThat(response.statusCode()).isEqualTo(401);
        assertThat(response.headers().firstValue("WWW-Authenticate").orElseThrow())
                .startsWith("Basic ");
    }

    private static HttpResponse<String> send(String method, String authorization) throws Exception {
        byte[] unread = new byte[method.equals("POST") ? 8 << 20 : 0];
        HttpRequest request = HttpRequest.newBuilder(SERVER.getURI().resolve("/rest/pathdelay/delay?a=b%20c"))
                .method(method, HttpRequest.BodyPublishers.ofByteArray(unread))
                .header("Authorization", authorization)
                .build();
        return CLIENT.send(request, HttpResponse.BodyHandlers.ofString());
    }
}
