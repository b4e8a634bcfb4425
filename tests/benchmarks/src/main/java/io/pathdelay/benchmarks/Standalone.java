package io.pathdelay.benchmarks;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.pathdelay.benchmarks.load.Messages;
import io.pathdelay.benchmarks.load.Routers;
import io.pathdelay.core.Registration;
import io.pathdelay.testkit.elasticsearch.ElasticsearchServer;
import io.pathdelay.testkit.karaf.Distribution;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** The built distribution with its shipped settings: a 1 GB heap, and 1 GB for DuckDB. */
public final class Standalone implements Closeable {
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    /** A store starts on its totals and roll-ups within this time of its last write. */
    public static final Duration SETTLING = Duration.ofSeconds(21);

    /** Gauges of work that a store has still to do. */
    private static final List<String> BACKLOGS =
            List.of("storeRollupBacklog", "storeUntotalledRecords", "storeUnmergedTotals");

    public enum Store {
        DUCKDB("DuckDB"),
        ELASTICSEARCH("Elasticsearch");

        private final String title;

        Store(String title) {
            this.title = title;
        }

        public String title() {
            return title;
        }
    }

    private final Distribution karaf;
    private Registration indices = Registration.NONE;

    public Standalone(Run run) throws IOException {
        this(run, Store.DUCKDB);
    }

    public Standalone(Run run, Store store) throws IOException {
        karaf = new Distribution(run.newFolder("pathdelay"));
        try {
            if (store == Store.ELASTICSEARCH) {
                useElasticsearch();
            }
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
                    .atMost(PATIENCE)
                    .until(() -> karaf.count("storedRecords") - before == messages.records());
        }
        return (System.nanoTime() - start) / 1e9;
    }

    /** Waits until the store has done its background work. */
    public void awaitSettled() throws IOException {
        Programs.pause(SETTLING);
        await("the totals and roll-ups")
                .atMost(PATIENCE)
                .pollInterval(Duration.ofMillis(500))
                .during(Duration.ofSeconds(2))
                .until(() -> {
                    JsonNode counters = karaf.get("status").path("counters");
                    return BACKLOGS.stream()
                            .allMatch(name -> counters.path(name).asLong() == 0);
                });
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
        indices.close();
        Programs.delete(karaf.home());
    }

    private void useElasticsearch() throws IOException {
        System.setProperty("elasticsearch.java.options", "-Xms1g -Xmx1g");
        ElasticsearchServer server = ElasticsearchServer.shared();
        String prefix = ElasticsearchServer.newPrefix();
        indices = () -> server.indices(prefix + "*").forEach(index -> server.request("DELETE", "/" + index));
        karaf.configure("io.pathdelay.elasticsearch.cfg", "elasticsearch.url", server.url())
                .configure("io.pathdelay.elasticsearch.cfg", "elasticsearch.index.prefix", prefix);
        Path features = karaf.home().resolve("etc/org.apache.karaf.features.cfg");
        Files.writeString(
                features,
                Files.readString(features)
                        .replaceFirst("pathdelay-standalone[^,\\s]*", "pathdelay-server, pathdelay-elasticsearch"));
    }
}
