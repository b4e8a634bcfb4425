package io.pathdelay.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.config.Configurable;
import io.pathdelay.core.config.Configuration;
import io.pathdelay.core.config.Setting;
import io.pathdelay.core.config.Settings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileConfigurationTest {
    private static final Setting<Integer> PORT = Setting.number("udp.port", 4739, 1, 65_535, "");
    private static final Setting<Duration> RETENTION = Setting.duration("retention", "7d", "1h", "365d", "");
    private static final Setting<String> PASSWORD = Setting.secret("password", "");

    @TempDir
    Path etc;

    private FileConfiguration configuration;
    private Settings inForce;
    private int takenPort = 1;

    private final Configurable part = new Configurable() {
        @Override
        public String pid() {
            return "part";
        }

        @Override
        public List<Setting<?>> settings() {
            return List.of(PORT, RETENTION, PASSWORD);
        }

        @Override
        public void apply(Settings settings) {
            if (settings.get(PORT) == takenPort) {
                throw new InvalidInputException("the port is taken");
            }
            inForce = settings;
        }
    };

    @Test
    void aFileReadsTheSameHoweverItWasSaved() throws IOException {
        String text = "udp.port = 9\nretention = 2d\n";
        for (byte[] variant : List.of(
                ("\uFEFF" + text).getBytes(StandardCharsets.UTF_8),
                text.getBytes(StandardCharsets.UTF_16),
                text.getBytes(StandardCharsets.UTF_16LE),
                // As Karaf leaves it after saving it again.
                (new String(text.getBytes(StandardCharsets.UTF_16LE), StandardCharsets.ISO_8859_1) + "\n")
                        .getBytes(StandardCharsets.ISO_8859_1),
                "\r\n  UDP.Port:\u00a09 \r\n\r\nRetention = \"2 \\\r\n Days\"".getBytes(StandardCharsets.UTF_8))) {
            Files.write(file(), variant);
            start();
            assertThat(configuration.problems()).isEmpty();
            assertThat(List.of(inForce.get(PORT), inForce.get(RETENTION))).containsExactly(9, Duration.ofDays(2));
        }
    }

    @Test
    void theEnvironmentWinsOverPropertiesAndTheFile() throws IOException {
        Files.writeString(file(), "udp.port = 9\nretention = 2d\n");
        configuration = new FileConfiguration(
                file().getParent(),
                new Overrides(
                        Map.of("PART_UDP_PORT", "10", "PART_RETENTION", "soon")::get,
                        Map.of("part.udp.port", "11")::get));
        configuration.register(part);
        assertThat(inForce.get(PORT)).isEqualTo(10);
        assertThat(configuration.values())
                .extracting(Configuration.Value::origin)
                .contains("the environment variable PART_UDP_PORT", "etc/part.cfg");
        assertThatThrownBy(() -> configuration.set("udp.port", "12")).hasMessageContaining("PART_UDP_PORT");
        assertThat(configuration.problems()).singleElement().asString().contains("PART_RETENTION", "'soon'");
        assertThat(inForce.isStandIn(RETENTION)).isTrue();
    }

    @Test
    void aSavedValueThatKarafWritesOverIsSavedAgain() throws IOException {
        Files.writeString(file(), "udp.port = 9\n");
        start();
        configuration.set("udp.port", "10");
        String karafsCopy = Files.readString(file());
        configuration.set("retention", "3d");
        Files.writeString(file(), karafsCopy);
        configuration.refresh();
        configuration.refresh();
        assertThat(inForce.get(RETENTION)).isEqualTo(Duration.ofDays(3));
        assertThat(file()).content().contains("udp.port = 10", "retention = 3d");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        udp.port = ten                 | part.cfg line 2: udp.port: 'ten' is not a whole number from 1 to 65535. In force: '9'
        udp.prot = 10                  | part.cfg line 2: 'udp.prot' is not a setting
        udp.port = 10 ~ udp.port = 11  | part.cfg line 3: udp.port has another value in line 2
        udp.port = ${env:NO_SUCH_PORT} | ${env:NO_SUCH_PORT} is not set
        udp.port = 1                   | part.cfg: the port is taken
        """)
    void aBadEditLeavesTheLastGoodValue(String lines, String problem) throws IOException {
        Files.writeString(file(), "udp.port = 9");
        start();
        edit("# edited\n" + lines.replace("~", "\n"));
        assertThat(inForce.get(PORT)).isEqualTo(9);
        assertThat(configuration.problems()).singleElement().asString().contains(problem);

        edit("udp.port = 10");
        assertThat(inForce.get(PORT)).isEqualTo(10);
        assertThat(configuration.problems()).isEmpty();
    }

    @Test
    void aDefaultThatStandsInForABadValueSaysSo() throws IOException {
        Files.writeString(file(), "retention = 90");
        start();
        assertThat(inForce.isStandIn(RETENTION)).isTrue();
        assertThat(inForce.isStandIn(PORT)).isFalse();
    }

    @Test
    void whatCannotBeAppliedAtTheStartIsTriedAgain() {
        takenPort = 4739;
        start();
        assertThat(inForce).isNull();
        takenPort = 1;
        configuration.refresh();
        assertThat(inForce.get(PORT)).isEqualTo(4739);
    }

    @Test
    void settingAValueAppliesAndSavesItAmongTheComments() throws IOException {
        Files.writeString(file(), "# The port\nudp.port = \\\n  9\n# The end\n");
        start();
        configuration.set("UDP.PORT", "10");
        Configuration.Value secret = configuration.set("password", "sé\\cret\nudp.port = 2");

        assertThat(Files.readString(file())).startsWith("# The port\nudp.port = 10\n# The end\npassword = ");
        assertThat(secret.text()).isEqualTo("********");
        start();
        assertThat(List.of(inForce.get(PORT), inForce.get(PASSWORD))).containsExactly(10, "sé\\cret\nudp.port = 2");
    }

    @Test
    void aRefusedValueIsNeitherAppliedNorSaved() throws IOException {
        Files.writeString(file(), "udp.port = 9\n");
        start();
        assertThatThrownBy(() -> configuration.set("udp.port", "0")).isInstanceOf(InvalidInputException.class);
        assertThatThrownBy(() -> configuration.set("udp.port", "1")).hasMessage("the port is taken");
        assertThatThrownBy(() -> configuration.set("port", "2")).hasMessageContaining("not a setting");
        assertThat(inForce.get(PORT)).isEqualTo(9);
        assertThat(file()).hasContent("udp.port = 9");
    }

    private void start() {
        configuration = new FileConfiguration(etc);
        configuration.register(part);
    }

    private void edit(String text) throws IOException {
        Files.writeString(file(), text);
        configuration.refresh();
        configuration.refresh();
    }

    private Path file() {
        return etc.resolve("part.cfg");
    }
}
