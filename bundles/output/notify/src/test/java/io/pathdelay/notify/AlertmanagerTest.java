package io.pathdelay.notify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.pathdelay.core.alarms.AlarmChannel;
import io.pathdelay.core.config.Settings;
import io.pathdelay.testkit.Ports;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against Debian's Alertmanager. */
@Tag("slow")
class AlertmanagerTest {
    private static final Path PROGRAM = Path.of("/usr/bin/prometheus-alertmanager");

    private final String address = "127.0.0.1:" + Ports.free();

    @Test
    void anAlarmFiresAndClearsThoughOneMemberIsDown(@TempDir Path folder) throws Exception {
        assumeTrue(Files.exists(PROGRAM), "prometheus-alertmanager is not installed");
        NotifySettings settings = new NotifySettings();
        String down = "127.0.0.1:" + Ports.free();
        settings.apply(
                Settings.DEFAULTS.with(NotifySettings.ALERTMANAGERS, "http://" + down + ", http://" + address + "/"));
        Alertmanager channel = new Alertmanager(settings, Clock.systemUTC());
        Instant raised = Instant.now().minusSeconds(60);
        assertThatThrownBy(() -> channel.send(WebhookTest.message(raised, false)))
                .hasMessageContaining("cannot be reached");

        Path config =
                Files.writeString(folder.resolve("config.yml"), "route: {receiver: none}\nreceivers: [{name: none}]\n");
        Process process = new ProcessBuilder(
                        PROGRAM.toString(),
                        "--config.file=" + config,
                        "--storage.path=" + folder,
                        "--web.listen-address=" + address,
                        "--cluster.listen-address=")
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        try {
            await().atMost(Duration.ofMinutes(1)).ignoreExceptions().until(() -> firing().isEmpty());
            channel.repeat(List.of());
            assertThat(channel.send(WebhookTest.message(raised, false))).isTrue();
            channel.repeat(List.of(WebhookTest.message(raised, false)));

            assertThat(firing()).singleElement().satisfies(alert -> {
                assertThat(alert.at("/labels/alertname").asText()).isEqualTo("PathDelayObjectiveBreached");
                assertThat(alert.at("/labels/objective").asText()).isEqualTo("gold");
                assertThat(alert.at("/annotations/summary").asText()).isEqualTo("\"Zürich\" is slow");
                assertThat(alert.path("generatorURL").asText()).endsWith("/pathdelay/?view=alarms&alarm=abc-0");
            });
            assertThat(channel.readiness()).isEqualTo(AlarmChannel.Readiness.DEGRADED);
            assertThat(channel.describe()).contains(down + " cannot be reached");

            assertThat(channel.send(WebhookTest.message(raised, true))).isTrue();
            assertThat(firing()).isEmpty();
        } finally {
            process.destroyForcibly().waitFor();
        }
    }

    private JsonNode firing() throws IOException {
        try (InputStream reply =
                URI.create("http://" + address + "/api/v2/alerts").toURL().openStream()) {
            return new ObjectMapper().readTree(reply);
        }
    }
}
