package io.pathdelay.ioam;

import static io.pathdelay.testkit.wire.Packets.CAPTURE_SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.ExportContext;
import io.pathdelay.core.packets.PacketSample;
import io.pathdelay.core.status.CountingTally;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.totals.SignedDelay;
import io.pathdelay.testkit.Ports;
import io.pathdelay.testkit.wire.Packets;
import io.pathdelay.testkit.wire.TracedPacket;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExportTest {
    @TempDir
    Path folder;

    private MeterRig rig;

    @BeforeEach
    void start() throws IOException {
        Files.writeString(folder.resolve("pathdelay-ioam.csv"), "2,,192.0.2.2,same\n");
        rig = new MeterRig(folder);
    }

    @AfterEach
    void stop() {
        rig.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"udp", "tcp"})
    void anotherPathDelayReadsTheSameRecords(String protocol) throws IOException {
        try (MeterRig other = new MeterRig(folder.resolve("other"))) {
            rig.configure("ioam.export", protocol + "://127.0.0.1:" + other.port);
            rig.importFile(MeterRig.capture("linux-ioam-queue-step.pcap"));
            rig.importFile(MeterRig.capture("linux-ioam-variants.pcap"));

            other.awaitCount("storedRecords", 168);
            rig.awaitCount("ioamExportedRecords", 168);
            assertThat(other.store.all().stream().map(ExportTest::exportedPart))
                    .containsExactlyInAnyOrderElementsOf(rig.store.all().stream()
                            .map(ExportTest::exportedPart)
                            .toList());
        }
    }

    @Test
    void aNegativeDelayKeepsItsSignAndASilentNodeIsNoNextHop() throws IOException {
        rig.configure("ioam.export", "tcp://127.0.0.1:" + rig.port);
        rig.configure("ioam.store", false);
        sample(new TracedPacket().node(1, CAPTURE_SECONDS, 100).silentNode().node(3, CAPTURE_SECONDS, 60));
        sample(new TracedPacket().node(1, CAPTURE_SECONDS, 100).silentNode().node(3, CAPTURE_SECONDS, 110));

        rig.meter.close();

        rig.awaitCount("storedRecords", 2);
        assertThat(rig.store.all()).allMatch(found -> found.context().profile().equals("rfc9951"));
        assertThat(rig.store.all().get(0).values().has(Dimension.NEXT_HOP)).isFalse();
        assertThat(rig.store.all().get(0).samplingInterval()).isEqualTo(10);
        assertThat(SignedDelay.of(rig.store.all().get(1).delay())).isEqualTo(new SignedDelay(2, -30_000, 10_000, true));
    }

    @Test
    void overTcpRecordsWaitForTheCollectorAndEachConnectionGetsTemplates() throws IOException {
        int port = Ports.free();
        rig.configure("ioam.export", "tcp://127.0.0.1:" + port);
        importTrace(1);
        await().until(() -> rig.part("ioam-export").state() == PartStatus.State.WARNING);

        try (ServerSocket collector = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            collector.setSoTimeout(30_000);
            for (int connection = 1; connection <= 2; connection++) {
                try (Socket exporter = collector.accept()) {
                    assertThat(exporter.getInputStream().readNBytes(18))
                            .as("a set of templates")
                            .endsWith(0, 2);
                    rig.awaitCount("ioamExportedRecords", 2L * connection);
                }
                importTrace(connection + 1);
            }
            rig.awaitCount("ioamExportedRecords", 6);
        }
        assertThat(rig.count("ioamUnexportedRecords")).isZero();
        assertThat(rig.part("ioam-export").state()).isEqualTo(PartStatus.State.OK);
    }

    @ParameterizedTest
    @ValueSource(strings = {"udp", "tcp"})
    void whatNoCollectorTakesIsCounted(String protocol) throws IOException {
        rig.configure("ioam.export", protocol + "://127.0.0.1:" + Ports.free());
        importTrace(1);
        await().until(() -> rig.part("ioam-export").summary().startsWith("Cannot send"));

        rig.configure("ioam.export", "off");

        assertThat(rig.count("ioamUnexportedRecords")).isEqualTo(2);
        assertThat(rig.count("ioamExportedRecords")).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"on", "4739", "sctp://127.0.0.1:4739", "udp://::1", "udp://127.0.0.1:0"})
    void aBadCollectorIsRefused(String text) {
        assertThatThrownBy(() -> rig.configure("ioam.export", text)).hasMessageContaining("ioam.export");
    }

    private void importTrace(int micros) throws IOException {
        byte[] packet = new TracedPacket()
                .node(1, CAPTURE_SECONDS, 0)
                .node(2, CAPTURE_SECONDS, micros)
                .bytes();
        rig.importFile(Files.write(folder.resolve("trace.pcap"), Packets.pcap(Packets.ethernet("86dd", packet))));
    }

    private void sample(TracedPacket packet) {
        byte[] bytes = packet.bytes();
        ExportContext context = new ExportContext(null, 0, 0, 256, CAPTURE_SECONDS * 1000, 0, "");
        rig.meter.sample(
                new PacketSample(context, 10, PacketSample.Layer.IP, bytes, 0, bytes.length), new CountingTally());
    }

    /** IPFIX has no elements for the rest of the path, and only the export has a direction. */
    private static String exportedPart(DelayRecord record) {
        Map<Dimension, Object> values = record.values().toMap();
        values.remove(Dimension.PREVIOUS_NODE);
        values.remove(Dimension.PREVIOUS_INTERFACE);
        values.remove(Dimension.TRACE_PATH);
        values.remove(Dimension.FLOW_DIRECTION);
        return record.startMillis() + " " + record.endMillis() + " " + record.delay() + " " + values;
    }
}
