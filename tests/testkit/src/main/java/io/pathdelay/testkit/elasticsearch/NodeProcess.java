package io.pathdelay.testkit.elasticsearch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.awaitility.Awaitility;

/** One node of Elasticsearch, on free loopback ports. It ends when this JVM does, however that ends. */
record NodeProcess(Process process, Path home, Path log) {
    private static final String QUICK_START = "-Xms512m -Xmx512m -XX:TieredStopAtLevel=1 -XX:-AlwaysPreTouch";

    /** The server's standard input is our pipe, which closes even if this JVM is killed. */
    private static final String SUPERVISOR = """
            exec 3<&0
            bin/elasticsearch </dev/null &
            server=$!
            { read -r _ <&3; kill "$server"; } &
            wait "$server"
            rm -rf "$1"
            """;

    /** Takes the files of its {@code config} folder by name, and returns without waiting. */
    static NodeProcess launch(Map<String, String> config) throws IOException {
        Installation installation = Installation.unpack(config);
        Path home = installation.home();
        Path log = Files.createTempFile("pathdelay-elasticsearch", ".log");
        ProcessBuilder builder = new ProcessBuilder(
                        installation.unprivileged("bash", "-c", SUPERVISOR, "supervisor", home.toString()))
                .directory(home.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().put("ES_JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("ES_JAVA_OPTS", System.getProperty("elasticsearch.java.options", QUICK_START));
        builder.environment().put("ES_TMPDIR", home.resolve("tmp").toString());
        Process process = builder.start();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(process, log)));
        return new NodeProcess(process, home, log);
    }

    URI awaitUrl() throws IOException {
        Path ports = home.resolve("logs/http.ports");
        Awaitility.await("Elasticsearch")
                .atMost(Duration.ofMinutes(3))
                .until(() -> Files.exists(ports) || !process.isAlive());
        if (!process.isAlive()) {
            throw new IOException("Elasticsearch did not start:\n" + Files.readString(log));
        }
        return URI.create("http://" + Files.readAllLines(ports).get(0));
    }

    private static void stop(Process supervisor, Path log) {
        // Its data is thrown away, so an orderly shutdown would only cost time.
        supervisor.descendants().forEach(ProcessHandle::destroyForcibly);
        try {
            supervisor.waitFor(20, TimeUnit.SECONDS);
            Files.deleteIfExists(log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
