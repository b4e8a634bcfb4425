package io.pathdelay.benchmarks.micro;

import io.pathdelay.benchmarks.Report;
import io.pathdelay.benchmarks.Run;
import io.pathdelay.core.config.Settings;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.status.CountingTally;
import io.pathdelay.ioam.IoamSettings;
import io.pathdelay.ioam.ids.IdMap;
import io.pathdelay.ioam.meter.ImportPass;
import io.pathdelay.testkit.wire.Packets;
import io.pathdelay.testkit.wire.TracedPacket;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The IOAM meter, from simulated packets in memory to records, beside tshark reading the same fields from a file. */
public final class Metering {
    private static final int HOPS = 5;
    private static final int PACKETS = 1_000_000;
    private static final int ETHERNET_BYTES = 14;
    private static final Path TSHARK = Path.of("/usr/bin/tshark");

    private Metering() {}

    public static void compare(Run run) throws IOException, InterruptedException {
        double peer = tsharkPerSecond(run);
        for (int flows : List.of(1000, 40_000)) {
            byte[][] frames = frames(flows, PACKETS);
            double[] rates = IntStream.range(0, run.size(9, 3))
                    .mapToDouble(round -> perSecond(frames))
                    .sorted()
                    .toArray();
            double median = rates[rates.length / 2];
            run.report()
                    .figure(
                            Report.format("The IOAM meter, %,d flows over %d nodes, one thread", flows, HOPS),
                            Report.format("%.1f million packets/s", median / 1e6)
                                    + (peer == 0 ? "" : Report.format(", %.0f× tshark", median / peer)));
        }
    }

    /** The flows come in a random order, so that the table is not read in sequence. */
    private static byte[][] frames(int flows, int packets) {
        Random random = new Random(9197);
        byte[][] ofFlow = new byte[flows][];
        for (int flow = 0; flow < flows; flow++) {
            TracedPacket packet = new TracedPacket().sourcePort(flow);
            for (int hop = 0; hop < HOPS; hop++) {
                packet.node(100 * hop + flow % 10, Packets.CAPTURE_SECONDS, 1000L * hop + random.nextInt(500));
            }
            ofFlow[flow] = Packets.ethernet("86dd", packet.bytes());
        }
        return Stream.generate(() -> ofFlow[random.nextInt(flows)].clone())
                .limit(packets)
                .toArray(byte[][]::new);
    }

    private static double perSecond(byte[][] frames) {
        List<DelayRecord> records = new ArrayList<>();
        long start = System.nanoTime();
        ImportPass pass = new ImportPass(
                IoamSettings.meter(Settings.DEFAULTS, IdMap.EMPTY),
                metered -> records.add(metered.record()),
                new CountingTally());
        for (byte[] frame : frames) {
            pass.packet(frame, ETHERNET_BYTES, frame.length, Packets.CAPTURE_SECONDS * 1000);
        }
        pass.finish();
        long nanos = System.nanoTime() - start;
        long counted =
                records.stream().mapToLong(record -> record.delay().packets()).sum();
        if (counted != (long) HOPS * frames.length) {
            throw new IllegalStateException("The meter's records hold " + counted + " packets");
        }
        return frames.length * 1e9 / nanos;
    }

    /** Without the time that it takes to start; 0 if it is not installed. */
    private static double tsharkPerSecond(Run run) throws IOException, InterruptedException {
        if (!Files.isExecutable(TSHARK)) {
            return 0;
        }
        byte[][] frames = frames(1000, run.size(100_000, 20_000));
        return frames.length * 1e9 / (tsharkNanos(run, frames) - tsharkNanos(run, Arrays.copyOf(frames, 1)));
    }

    private static long tsharkNanos(Run run, byte[][] frames) throws IOException, InterruptedException {
        Path capture = Files.write(run.folder().resolve("traces.pcap"), Packets.pcap(frames));
        Path fields = run.folder().resolve("fields.tsv");
        List<String> command = new ArrayList<>(List.of(TSHARK.toString(), "-n", "-r", capture.toString(), "-Tfields"));
        Stream.of("id", "tss", "tsf").forEach(field -> command.add("-eipv6.opt.ioam.trace.node." + field));
        long start = System.nanoTime();
        int status = new ProcessBuilder(command)
                .redirectOutput(fields.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor();
        long nanos = System.nanoTime() - start;
        long traces = Files.readAllLines(fields).stream()
                .filter(line -> !line.isBlank())
                .count();
        if (status != 0 || traces != frames.length) {
            throw new IOException("tshark read " + traces + " of " + frames.length + " traces");
        }
        return nanos;
    }
}
