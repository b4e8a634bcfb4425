package io.pathdelay.ioam;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.testkit.Ports;
import io.pathdelay.testkit.wire.Packets;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds what tshark and nfacctd read in the export against our own records. */
@Tag("slow")
class OtherCollectorsTest {
    private static final Path TSHARK = Path.of("/usr/bin/tshark");
    private static final Path NFACCTD = Path.of("/usr/sbin/nfacctd");
    private static final int RECORDS = 162;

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
    void tsharkReadsOurNumbers() throws Exception {
        assumeTrue(Files.isExecutable(TSHARK), "tshark is not installed");
        List<byte[]> frames = new ArrayList<>();
        try (DatagramSocket collector = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            export(collector.getLocalPort());
            // An empty datagram marks the end.
            collector.send(new DatagramPacket(new byte[0], 0, collector.getLocalSocketAddress()));
            for (byte[] message = receive(collector); message.length > 0; message = receive(collector)) {
                frames.add(Packets.frame("192.0.2.1", message));
            }
        }
        Files.write(folder.resolve("export.pcap"), Packets.pcap(frames.toArray(byte[][]::new)));

        Process tshark = run(TSHARK.toString(), "-n", "-r", "export.pcap", "-O", "cflow");
        assertThat(tshark.waitFor(60, TimeUnit.SECONDS)).isTrue();

        String text = Files.readString(folder.resolve("output"));
        assertThat(text).doesNotContain("Malformed", "Expert Info");
        assertThat(Stream.of(text.split("\n +Flow \\d+\n")).skip(1).map(OtherCollectorsTest::fromTshark))
                .containsExactlyInAnyOrderElementsOf(ours());
    }

    @Test
    void nfacctdReadsOurNumbers() throws Exception {
        assumeTrue(Files.isExecutable(NFACCTD), "pmacct is not installed");
        int port = Ports.free();
        Files.writeString(folder.resolve("primitives"), """
                name=node field_type=131 len=16 semantics=ip
                name=d0 field_type=530 len=4 semantics=u_int
                name=d1 field_type=531 len=4 semantics=u_int
                name=d2 field_type=532 len=4 semantics=u_int
                name=d3 field_type=533 len=8 semantics=u_int
                """);
        Files.writeString(folder.resolve("nfacctd.conf"), """
                nfacctd_ip: 127.0.0.1
                nfacctd_port: %d
                aggregate_primitives: primitives
                plugins: print
                aggregate: dst_port, timestamp_start, node, d0, d1, d2, d3
                print_output: csv
                print_output_file: flows.csv
                print_output_file_append: true
                print_refresh_time: 1
                """.formatted(port));
        Process nfacctd = run(NFACCTD.toString(), "-f", "nfacctd.conf");
        try {
            // It opens its port before its plugin can take records.
            await().atMost(Duration.ofSeconds(30))
                    .until(() -> Files.readString(folder.resolve("output")).contains("Purging cache - END"));
            export(port);
            await().atMost(Duration.ofSeconds(30))
                    .ignoreExceptions()
                    .untilAsserted(() -> assertThat(fromNfacctd()).containsExactlyInAnyOrderElementsOf(ours()));
        } finally {
            nfacctd.descendants().forEach(ProcessHandle::destroyForcibly);
            nfacctd.destroyForcibly().waitFor();
        }
    }

    private void export(int port) throws IOException {
        rig.configure("ioam.export", "udp://127.0.0.1:" + port);
        rig.importFile(MeterRig.capture("linux-ioam-queue-step.pcap"));
        rig.awaitCount("ioamExportedRecords", RECORDS);
    }

    /** Node, port, packets, mean, minimum, maximum and sum. */
    private List<String> ours() {
        assertThat(rig.store.all()).hasSize(RECORDS);
        return rig.store.all().stream().map(OtherCollectorsTest::figures).toList();
    }

    private static String figures(DelayRecord record) {
        Delay delay = record.delay();
        return row(Stream.of(
                record.values().get(Dimension.NODE),
                record.values().get(Dimension.DESTINATION_PORT),
                delay.packets(),
                Math.round(delay.sumLow() / 1000.0 / delay.packets()),
                delay.minNanos() / 1000,
                delay.maxNanos() / 1000,
                delay.sumLow() / 1000));
    }

    /** A tshark that is older than RFC 9951 shows its elements as bytes. They are each record's last four fields. */
    private static String fromTshark(String flow) {
        List<String> fields =
                flow.lines().takeWhile(line -> line.startsWith(" ".repeat(12))).toList();
        Stream<String> named = Stream.of("ExporterAddr:", "DstPort:", "Packets:")
                .map(name -> valueOf(fields.stream()
                        .filter(line -> line.contains(name))
                        .findFirst()
                        .orElseThrow()));
        Stream<Long> delays = fields.subList(fields.size() - 4, fields.size()).stream()
                .map(OtherCollectorsTest::valueOf)
                .map(value -> Long.parseLong(value.replace(" ", ""), value.contains(" ") ? 16 : 10));
        return row(Stream.concat(named, delays));
    }

    private static String valueOf(String line) {
        return line.substring(line.lastIndexOf(": ") + 2)
                .replaceFirst(" \\(.*", "")
                .strip();
    }

    private List<String> fromNfacctd() throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve("flows.csv"));
        List<String> header = List.of(lines.get(0).split(","));
        return lines.stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(cells -> row(Stream.of("node", "DST_PORT", "PACKETS", "d0", "d1", "d2", "d3")
                        .map(column -> cells[header.indexOf(column)])))
                .toList();
    }

    private static String row(Stream<?> cells) {
        return cells.map(String::valueOf).collect(Collectors.joining(" "));
    }

    private Process run(String... command) throws IOException {
        return new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("output").toFile())
                .start();
    }

    private static byte[] receive(DatagramSocket socket) throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[2000], 2000);
        socket.setSoTimeout(30_000);
        socket.receive(packet);
        return Arrays.copyOf(packet.getData(), packet.getLength());
    }
}
