package io.pathdelay.ioam;

import static io.pathdelay.core.model.Dimension.DESTINATION_PORT;
import static io.pathdelay.core.model.Dimension.INGRESS_INTERFACE;
import static io.pathdelay.core.model.Dimension.NODE;
import static io.pathdelay.core.model.Dimension.PREVIOUS_INTERFACE;
import static io.pathdelay.core.model.Dimension.PREVIOUS_NODE;
import static io.pathdelay.core.model.Dimension.TRACE_PATH;
import static io.pathdelay.testkit.wire.Wire.message;
import static io.pathdelay.testkit.wire.Wire.record;
import static io.pathdelay.testkit.wire.Wire.set;
import static io.pathdelay.testkit.wire.Wire.template;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.pathdelay.core.imports.ImportResult;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.DelayStats;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.testkit.ShippedSettings;
import io.pathdelay.testkit.wire.TracedPacket;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Takes traces through the importer and the listener to the store. The captures' truth is tshark's reading. */
class KernelTracesTest {
    @TempDir
    Path folder;

    private MeterRig rig;

    @BeforeEach
    void start() throws IOException {
        rig = new MeterRig(folder);
    }

    @AfterEach
    void stop() {
        rig.close();
    }

    @Test
    void theStoredSumsEqualTheTruthExactly() throws IOException {
        ImportResult result = rig.importFile(MeterRig.capture("linux-ioam-queue-step.pcap"));

        Map<String, DelayStats> stored = new TreeMap<>();
        for (DelayRecord found : rig.store.all()) {
            IpAddress previous = found.values().address(PREVIOUS_NODE);
            if (previous != null) {
                String hop = found.timeMillis() / 10_000 * 10 + " " + previous.low() + " "
                        + found.values().addressLow(NODE);
                stored.merge(hop, found.delay().stats(), DelayStats::merge);
            }
        }
        List<String> truth = Files.readAllLines(MeterRig.capture("linux-ioam-queue-step.truth.tsv")).stream()
                .skip(1)
                .filter(line -> !line.contains("capture"))
                .map(line -> line.split("\t", -1))
                .map(cells -> "%s %s %s %s %s.000 %s.000 %s.000"
                        .formatted(cells[0], cells[1], cells[2], cells[3], cells[7], cells[8], cells[9]))
                .toList();
        assertThat(stored.entrySet().stream().map(hop -> hop.getKey() + " " + figures(hop.getValue())))
                .hasSize(36)
                .containsExactlyElementsOf(truth);
        assertThat(rig.store.all()).as("3 flows, 3 nodes, 18 intervals").hasSize(162);
        assertThat(result.warnings()).isEmpty();
        assertThat(rig.importFile(MeterRig.capture("linux-ioam-queue-step.pcap"))
                        .alreadyImported())
                .isTrue();
    }

    @Test
    void eachKindOfTraceIsMeasuredOrCountedUnderItsReason() throws IOException {
        ImportResult result = rig.importFile(MeterRig.capture("linux-ioam-variants.pcap"));

        assertThat(rig.store.all().stream()
                        .filter(found -> found.values().has(PREVIOUS_NODE))
                        .map(found -> found.values().get(DESTINATION_PORT) + " "
                                + found.values().get(TRACE_PATH) + " "
                                + found.values().get(INGRESS_INTERFACE) + " "
                                + figures(found.delay().stats())))
                .containsExactlyInAnyOrder(
                        "5002 100::2 100::3 32 2 18.000 9.000 9.000",
                        "5003 100::2 100::3 32 2 17.000 8.000 9.000",
                        "5005 100::1:203:405:602 100::1:203:405:603 null 2 16.000 8.000 8.000");
        assertThat(rig.count("ioamPackets")).isEqualTo(14);
        assertThat(rig.count("ioamUnstampedPackets")).isEqualTo(6);
        assertThat(rig.count("ioamMissingFieldPackets")).isEqualTo(2);
        assertThat(rig.count("ioamOverflowPackets")).isEqualTo(2);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("make the trace larger"));
    }

    @Test
    void softflowdsSamplesAreMeasuredAcrossAReroute() throws IOException {
        rig.importFile(MeterRig.capture("softflowd-psamp-ioam.pcap"));

        assertThat(rig.count("ioamMeasuredPackets")).isEqualTo(212);
        Map<Long, Long> packetsByNode = new TreeMap<>();
        rig.store
                .all()
                .forEach(found -> packetsByNode.merge(
                        found.values().addressLow(NODE), found.delay().packets(), Long::sum));
        assertThat(packetsByNode).hasToString("{2=212, 3=122, 4=212, 5=90}");
    }

    @Test
    void aWrongTimeFormatIsNamedAndTheImportCanBeRepeated() throws IOException {
        rig.configure("ioam.time.formats", "123 ntp");
        ImportResult refused = rig.importFile(MeterRig.capture("linux-ioam-queue-step.pcap"));
        assertThat(refused.warnings()).anyMatch(warning -> warning.contains("'123 posix' in ioam.time.formats"));
        assertThat(rig.store.all()).isEmpty();

        rig.configure("ioam.time.formats", "posix");
        rig.importFile(MeterRig.capture("linux-ioam-queue-step.pcap"));
        assertThat(rig.store.all()).hasSize(162);
    }

    @Test
    void liveSamplesAreMappedAndAStopFlushesThem() throws IOException {
        Files.writeString(folder.resolve("pathdelay-ioam.csv"), "1,,192.0.2.1,,berlin\n1,12,,7,eth0\n");
        await().until(() ->
                rig.meter.names().nodeName(IpAddress.parse("192.0.2.1")).isPresent());
        rig.configure("ioam.interval", "5s");
        long now = Instant.now().getEpochSecond();
        byte[] packet =
                new TracedPacket().node(1, now - 70, 0).node(2, now - 70, 40).bytes();
        byte[] samples =
                message(now, 0, 1, template(256, "313/v"), set(256, record("313/v", packet), record("313/v", packet)));
        try (DatagramSocket router = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            router.send(new DatagramPacket(samples, samples.length, InetAddress.getLoopbackAddress(), rig.port));
        }
        rig.awaitCount("ioamMeasuredPackets", 2);

        rig.meter.close();

        rig.awaitCount("storedRecords", 2);
        DelayRecord last = rig.store.all().get(1);
        assertThat(figures(last.delay().stats())).isEqualTo("2 80.000 40.000 40.000");
        assertThat(last.startMillis()).isEqualTo((now - 70) / 5 * 5000);
        assertThat(last.values().toMap())
                .containsEntry(PREVIOUS_NODE, IpAddress.parse("192.0.2.1"))
                .containsEntry(PREVIOUS_INTERFACE, 7L);
    }

    @Test
    void recordsMustGoSomewhere() {
        assertThatThrownBy(() -> rig.configure("ioam.store", false)).hasMessageContaining("ioam.export");
    }

    @Test
    void settingsAreShipped() throws IOException {
        ShippedSettings.check(rig.meter);
    }

    private static String figures(DelayStats stats) {
        return stats.packets() + " " + stats.sumMicros() + " " + stats.minMicros() + " " + stats.maxMicros();
    }
}
