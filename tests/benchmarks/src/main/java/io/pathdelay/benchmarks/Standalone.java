package io.pathdelay.benchmarks;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.pathdelay.benchmarks.load.Messages;
import io.pathdelay.benchmarks.load.Routers;
import io.pathdelay.testkit.karaf.Distribution;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;

/** The built distribution with its shipped settings: a 1 GB heap, and 1 GB for DuckDB. */
public final class Standalone implements Closeable {
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private final Distribution karaf;

    public Standalone(Run run) throws IOException {
        karaf = new Distribution(run.newFolder("pathdelay"));
        try {
            karaf.javaOptions("-Xmx1g " + System.getenv().getOrDefault("EXTRA_JAVA_OPTS", ""))
                    .start();
        } catch (IOException | RuntimeException e) {
            karaf.close();
            throw e;
        }
    }

    public Distribution karaf() {
        return karaf;
    }

    /** Stores at least so many records, over TCP so that none is lost, and returns the seconds that it took. */
    public double load(Messages messages, long records) throws IOException {
        long before = karaf.count("storedRecords");
        long start = System.nanoTime();
        try (Routers routers = Routers.tcp(messages, karaf.ipfixPort())) {
            routers.send(records);
            await("all records to be stored")
                    .atMost(Duration.ofMinutes(1))
                    .until(() -> karaf.count("storedRecords") - before == messages.records());
        }
        return (System.nanoTime() - start) / 1e9;
    }

    /** The store starts on a period within 20 s of its last write. */
    public void awaitRollups() throws IOException {
        Programs.pause(Duration.ofSeconds(21));
        await("the roll-ups")
                .atMost(PATIENCE)
                .pollInterval(Duration.ofSeconds(1))
                .during(Duration.ofSeconds(6))
                .until(() -> karaf.count("storeRollupBacklog") == 0);
    }

    /** Counted by a query, not taken from a counter. */
    public long records(Instant from, Instant to) throws IOException {
        JsonNode rows = karaf.get("delay?from=" + from + "&to=" + to).path("rows");
        return rows.path(0).path("records").asLong();
    }

    public Duration cpu() {
        return ProcessHandle.of(karaf.pid())
                .flatMap(process -> process.info().totalCpuDuration())
                .orElseThrow();
    }

    public long storeBytes() throws IOException {
        return karaf.count("storeBytes");
    }

    /** Of the whole process: heap, DuckDB and the JVM itself. */
    public long peakResidentBytes() throws IOException {
        return Files.readAllLines(Path.of("/proc", Long.toString(karaf.pid()), "status")).stream()
                .filter(line -> line.startsWith("VmHWM:"))
                .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
                .sum();
    }

    @Override
    public void close() throws IOException {
        karaf.close();
        Programs.delete(karaf.home());
    }
}
