package io.pathdelay.notify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import io.pathdelay.analysis.spi.AlarmNotice;
import io.pathdelay.core.alarms.AlarmMessage;
import io.pathdelay.core.config.Settings;
import io.pathdelay.testkit.ShippedSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WebhookTest {
    private final NotifySettings settings = new NotifySettings();
    private final Webhook webhook = new Webhook(settings);
    private final List<String> requests = new CopyOnWriteArrayList<>();
    private HttpServer server;
    private volatile int status = 204;

    @BeforeEach
    void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            requests.add(exchange.getRequestHeaders().getFirst("Authorization"));
            requests.add(new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
            exchange.sendResponseHeaders(status, -1);
            exchange.close();
        });
        server.start();
        settings.apply(Settings.DEFAULTS
                .with(
                        NotifySettings.WEBHOOK,
                        "http://127.0.0.1:" + server.getAddress().getPort() + "/secret-token")
                .with(NotifySettings.WEBHOOK_AUTHORIZATION, "Bearer abc"));
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void aRaiseArrivesAsJsonWithALinkToItsView() throws IOException {
        assertThat(webhook.send(message(Instant.EPOCH, false))).isTrue();
        assertThat(requests.get(0)).isEqualTo("Bearer abc");
        assertThat(new ObjectMapper().readTree(requests.get(1))).isEqualTo(new ObjectMapper().readTree("""
                {"version": 1, "id": "abc-0-raised", "alarm": "abc-0", "state": "raised", "kind": "objective",
                 "time": "1970-01-01T00:00:00Z", "since": "1970-01-01T00:00:00Z", "summary": "\\"Zürich\\" is slow",
                 "node": null, "objective": "gold", "url": "http://127.0.0.1:8181/pathdelay/?view=alarms&alarm=abc-0"}
                """));
    }

    @ParameterizedTest
    @ValueSource(ints = {302, 401, 404, 429, 503})
    void aFailureThatCanPassIsTriedAgainAndShowsNoToken(int code) {
        status = code;
        assertThatThrownBy(() -> webhook.send(message(Instant.EPOCH, false)))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("HTTP " + code)
                .hasMessageNotContaining("secret-token");
        assertThat(webhook.describe()).doesNotContain("secret-token");
    }

    @Test
    void aRefusedMessageDoesNotHoldUpTheRest() throws IOException {
        status = 400;
        assertThat(webhook.send(message(Instant.EPOCH, false))).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"localhost:9093", "ftp://localhost", "http://a b", "http://user:pass@localhost"})
    void anythingButAWebAddressIsRefused(String text) {
        assertThatThrownBy(() -> Settings.DEFAULTS.with(NotifySettings.ALERTMANAGERS, text))
                .hasMessageContaining("address")
                .hasMessageNotContaining("pass");
    }

    @Test
    void theShippedFileHasEverySetting() throws IOException {
        ShippedSettings.check(settings);
    }

    static AlarmMessage message(Instant raised, boolean cleared) {
        AlarmNotice notice =
                new AlarmNotice(AlarmNotice.Kind.OBJECTIVE, "abc", cleared, raised, "\"Zürich\" is slow", null, null);
        return new AlarmMessage("abc-0", notice, raised, cleared ? raised.plusSeconds(5) : raised, "gold");
    }
}
