package io.pathdelay.kafka;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.testkit.ShippedSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
    @TempDir
    Path etc;

    private Instance plugin;

    @BeforeEach
    void start() throws IOException {
        plugin = new Instance(etc, "");
    }

    @AfterEach
    void stop() {
        plugin.close();
    }

    @Test
    void theShippedSettingsReadNothing() throws IOException {
        ShippedSettings.check(plugin.part);
        plugin.awaitSummary("until kafka.servers is set");
    }

    @ParameterizedTest
    @CsvSource({
        "kafka.group, OpenNMS, take flows away",
        "kafka.group, East, take flows away",
        "kafka.servers, 127.0.0.1, host:port",
        "kafka.servers, 127.0.0.1:99999, 65535",
        "kafka.topics, a/b, not a name",
        "kafka.client.file, absent.properties, does not exist",
        "kafka.client.file, group.properties, line 2: remove group.id and use the setting kafka.group",
        "kafka.client.file, commit.properties, remove enable.auto.commit"
    })
    void whatCannotWorkIsRefused(String key, String value, String cause) throws IOException {
        Files.writeString(etc.resolve("group.properties"), "client.rack=a\ngroup.id=OpenNMS");
        Files.writeString(etc.resolve("commit.properties"), "enable.auto.commit=true");
        plugin.core.configuration().set("kafka.topics", "East.Sink.Telemetry-IPFIX");

        assertThatThrownBy(() -> plugin.core.configuration().set(key, value))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }
}
