package io.pathdelay.itests;

import static io.pathdelay.testkit.wire.Packets.ethernet;
import static io.pathdelay.testkit.wire.Packets.gzip;
import static io.pathdelay.testkit.wire.Packets.ipv4;
import static io.pathdelay.testkit.wire.Packets.pcap;
import static io.pathdelay.testkit.wire.Packets.udp;
import static io.pathdelay.testkit.wire.Wire.DELAY_TEMPLATE;
import static io.pathdelay.testkit.wire.Wire.delayRecord;
import static io.pathdelay.testkit.wire.Wire.join;
import static io.pathdelay.testkit.wire.Wire.message;
import static io.pathdelay.testkit.wire.Wire.number;
import static io.pathdelay.testkit.wire.Wire.set;
import static io.pathdelay.testkit.wire.Wire.template;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.pathdelay.testkit.Vectors;
import io.pathdelay.testkit.karaf.Distribution;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The unpacked distribution, outside the checkout, with a small heap and no Maven repository. */
@Tag("slow")
class DistributionTest {
    @TempDir
    static Path folder;

    private static Distribution app;

    @BeforeAll
    static void start() throws IOException {
        app = new Distribution(folder.resolve("app"))
                .javaOptions("-Xmx512m -XX:TieredStopAtLevel=1")
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Test
    void itFetchesNothingAndLogsNoError() throws IOException {
        assertThat(app.home().resolve("no-repository"))
                .satisfiesAnyOf(
                        path -> assertThat(path).doesNotExist(),
                        path -> assertThat(path).isEmptyDirectory());
        assertThat(Files.readString(app.home().resolve("data/log/karaf.log")))
                .doesNotContain("| ERROR |", app.password());
    }

    @Test
    void anImportCanBeQueriedAtOnce() throws IOException {
        assertThat(app.post(
                                "imports",
                                Files.readAllBytes(Vectors.named("weighting").file()))
                        .path("delayRecords")
                        .asInt())
                .isEqualTo(3);
        assertThat(app.get("delay?from=2026-04-02T04:00:00Z&to=2026-04-02T05:00:00Z")
                        .at("/rows/0/meanMicros")
                        .asDouble())
                .isEqualTo(470.048);
    }

    @Test
    void viewersReadAndOnlyAdminsWrite() throws IOException {
        assertThat(app.send(HttpRequest.newBuilder(app.url("/rest/pathdelay/status"))
                                .build())
                        .statusCode())
                .isEqualTo(401);
        assertThat(app.send(app.request("imports", Distribution.VIEWER)
                                .header("Content-Type", "application/octet-stream")
                                .POST(HttpRequest.BodyPublishers.ofByteArray(pcap()))
                                .build())
                        .statusCode())
                .isEqualTo(403);

        assertThat(app.shell(Distribution.VIEWER, "pathdelay:config trusted.exporters"))
                .contains("127.0.0.0/8");
        app.shell(Distribution.VIEWER, "pathdelay:config trusted.exporters 192.0.2.99");
        assertThat(app.shell(Distribution.ADMIN, "pathdelay:config tls.key.password 'open sesame'; pathdelay:config"))
                .contains("********", "127.0.0.0/8")
                .doesNotContain("192.0.2.99");
    }

    @Test
    void aPackedGiantIsRefusedAndAQueryPastItsLimitToo() throws IOException {
        app.configure("io.pathdelay.collector.cfg", "import.max.size", "5MB");
        byte[] giant = gzip(join(pcap(), new byte[6 << 20]));
        await().untilAsserted(() -> assertThatThrownBy(() ->
                        app.post("imports", join(giant, gzip(number(System.nanoTime(), 8)))))
                .hasMessageContainingAll("400", "larger than 5MB"));
        assertThatThrownBy(() -> app.get("delay?last=300d&step=1s")).hasMessageContainingAll("400", "step");
        assertThatThrownBy(() -> app.get("delay?limit=999999999")).hasMessageContainingAll("400", "limit");
    }

    @Test
    void softflowdIsCountedCorrectly() throws Exception {
        Optional<Path> softflowd = Stream.of("/usr/sbin", "/usr/local/sbin")
                .map(bin -> Path.of(bin, "softflowd"))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(softflowd.isPresent(), "softflowd is not installed");
        byte[][] frames = IntStream.range(0, 600)
                .mapToObj(i -> ethernet("0800", ipv4("198.51.100.1", i, 0, udp(1024 + i % 200, 53, new byte[72]))))
                .toArray(byte[][]::new);
        JsonNode before = app.get("status").path("counters");

        Process export = new ProcessBuilder(
                        softflowd.get().toString(),
                        "-d",
                        "-v",
                        "10",
                        "-c",
                        "none",
                        "-n",
                        "127.0.0.1:" + app.ipfixPort(),
                        "-r",
                        Files.write(folder.resolve("traffic.pcap"), pcap(frames))
                                .toString())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();

        try {
            await().atMost(Duration.ofSeconds(30)).untilAsserted(() -> {
                JsonNode after = app.get("status").path("counters");
                assertThat(Stream.of("flowRecords", "packets", "octets", "delayRecords", "malformedMessages")
                                .map(name -> after.path(name).asLong()
                                        - before.path(name).asLong()))
                        .containsExactly(200L, 600L, 60_000L, 0L, 0L);
            });
        } finally {
            export.destroyForcibly();
        }
    }

    @Test
    void storedRecordsAndTemplatesSurviveAKillAndACleanStopLosesNothing() throws IOException {
        try (DatagramSocket router = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            send(router, template(256, DELAY_TEMPLATE), set(256, delayRecord(4242, 1, 36)));
            await().atMost(Duration.ofSeconds(30))
                    .until(() -> storedPackets() == 1 && savedTemplatesHave(router.getLocalPort()));
            app.kill();
            app.start();
            assertThat(storedPackets()).isEqualTo(1);

            send(router, set(256, delayRecord(4242, 10, 36)));
            await().pollInterval(Duration.ofMillis(5)).until(() -> app.count("delayRecords") == 1);
            CompletableFuture<Void> stopping = CompletableFuture.runAsync(app::stop);
            // Records go on arriving for as long as the listener is open.
            await().atMost(Duration.ofMinutes(1))
                    .pollInterval(Duration.ofMillis(2))
                    .until(() -> {
                        send(router, set(256, delayRecord(1, 1, 36)));
                        return stopping.isDone();
                    });
            app.start();
            assertThat(storedPackets()).isEqualTo(11);
            assertThat(Files.readString(app.home().resolve("data/log/karaf.log")))
                    .doesNotContain("records are lost");
        }
    }

    @Nested
    class AsViewer extends ViewerAccess {
        AsViewer() {
            super(app);
        }
    }

    private static boolean savedTemplatesHave(int port) throws IOException {
        Path state = app.home().resolve("data/pathdelay/templates.state");
        return Files.exists(state)
                && HexFormat.of().formatHex(Files.readAllBytes(state)).contains("%04x%016x0100".formatted(port, 1));
    }

    private static long storedPackets() throws IOException {
        return app.get("delay?egressInterface=4242").at("/rows/0/packets").asLong();
    }

    private static void send(DatagramSocket router, byte[]... sets) throws IOException {
        byte[] datagram = message(Instant.now().getEpochSecond() - 1, 0, 1, sets);
        router.send(new DatagramPacket(datagram, datagram.length, InetAddress.getLoopbackAddress(), app.ipfixPort()));
    }
}
