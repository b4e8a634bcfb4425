package io.pathdelay.testkit.karaf;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.pathdelay.testkit.Ports;
import io.pathdelay.testkit.TestData;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.UUID;

/** A fresh copy of the distribution on free loopback ports, with no Maven repository to fall back on. */
public final class Distribution implements AutoCloseable {
    public static final String ADMIN = "admin";
    public static final String VIEWER = "viewer";

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private final KarafProcess karaf;
    private final int httpPort = Ports.free();
    private final int ipfixPort = Ports.free();
    private final int sshPort = Ports.free();
    private final String password = UUID.randomUUID().toString();
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private String javaOptions = "";

    /** Unpacks into a folder, which is made if need be. */
    public Distribution(Path home) throws IOException {
        karaf = new KarafProcess(archive(), home);
        configure("users.properties", ADMIN, password + ",admin,manager,viewer,ssh");
        configure("users.properties", VIEWER, password + ",viewer,ssh");
        configure("org.ops4j.pax.web.cfg", "org.osgi.service.http.port", httpPort);
        configure("org.apache.karaf.shell.cfg", "sshPort", sshPort);
        configure("io.pathdelay.collector.cfg", "udp.port", ipfixPort);
        configure("io.pathdelay.collector.cfg", "tcp.port", ipfixPort);
    }

    public Path home() {
        return karaf.home();
    }

    public int ipfixPort() {
        return ipfixPort;
    }

    public int sshPort() {
        return sshPort;
    }

    /** Of both {@link #ADMIN} and {@link #VIEWER}. */
    public String password() {
        return password;
    }

    public URI url(String path) {
        return URI.create("http://127.0.0.1:" + httpPort + path);
    }

    public long pid() {
        return karaf.pid();
    }

    /** Sets a key in a file in {@code etc}. */
    public Distribution configure(String fileName, String key, Object value) throws IOException {
        karaf.configure(fileName, key, value);
        return this;
    }

    /** The classes of the objects that survive a full collection, as {@code jcmd} lists them. */
    public String classHistogram() throws IOException {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        Process tool = new ProcessBuilder(jcmd, Long.toString(pid()), "GC.class_histogram")
                .redirectErrorStream(true)
                .start();
        String lines = new String(tool.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        if (tool.onExit().join().exitValue() != 0) {
            throw new IOException("jcmd failed: " + lines);
        }
        return lines;
    }

    /** Over all generations, whichever collector runs. */
    public long liveHeapBytes() throws IOException {
        String histogram = classHistogram();
        return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1));
    }

    /** Like {@code -Xmx512m}, for the next start. */
    public Distribution javaOptions(String options) {
        javaOptions = options;
        return this;
    }

    /** Starts it and returns at once; see {@link #awaitReady}. */
    public Distribution launch() throws IOException {
        karaf.launch(javaOptions);
        return this;
    }

    /** Waits until the store answers and the listeners are open. */
    public Distribution awaitReady() {
        await("the distribution in " + home())
                .atMost(PATIENCE)
                .pollInterval(Duration.ofMillis(300))
                .failFast("it has exited", () -> !karaf.isAlive())
                .ignoreExceptions()
                .until(() -> get("delay").has("rows")
                        && get("status").path("parts").findValuesAsText("name").contains("collector"));
        return this;
    }

    public Distribution start() throws IOException {
        return launch().awaitReady();
    }

    /** Like {@code get("delay?groupBy=node")}. Throws unless the status is 200. */
    public JsonNode get(String route) throws IOException {
        return json(send(request(route, VIEWER).build()));
    }

    public JsonNode post(String route, byte[] body) throws IOException {
        return json(send(request(route, ADMIN)
                .header("Content-Type", "application/octet-stream")
                .POST(HttpRequest.BodyPublishers.ofByteArray(body))
                .build()));
    }

    /** A counter or gauge of {@code status}, or 0 if there is none. */
    public long count(String name) throws IOException {
        return get("status").path("counters").path(name).asLong();
    }

    /** A request for a REST route, logged in as that user. */
    public HttpRequest.Builder request(String route, String user) {
        String login = Base64.getEncoder().encodeToString((user + ":" + password).getBytes(StandardCharsets.UTF_8));
        return HttpRequest.newBuilder(url("/rest/pathdelay/" + route))
                .timeout(PATIENCE)
                .header("Authorization", "Basic " + login);
    }

    public HttpResponse<String> send(HttpRequest request) throws IOException {
        try {
            return http.send(request, HttpResponse.BodyHandlers.ofString());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }

    /** Runs a command over SSH, and returns what it printed, errors included. */
    public String shell(String user, String line) throws IOException {
        Process client = karaf.command(
                        List.of("bin/client", "-h", "127.0.0.1", "-r", "20", "-u", user, "-p", password, "-b"))
                .redirectInput(Files.writeString(home().resolve("command.txt"), line + "\n")
                        .toFile())
                .start();
        return new String(client.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }

    /** As {@code kill -9} does. */
    public void kill() {
        karaf.kill();
    }

    /** In an orderly way, as {@code kill} does. */
    public void stop() {
        karaf.stop();
    }

    @Override
    public void close() {
        karaf.close();
    }

    private static JsonNode json(HttpResponse<String> reply) throws IOException {
        if (reply.statusCode() != 200) {
            throw new IOException(reply.uri() + " gave " + reply.statusCode() + ": " + reply.body());
        }
        return JSON.readTree(reply.body());
    }

    private static Path archive() throws IOException {
        try (DirectoryStream<Path> built =
                Files.newDirectoryStream(TestData.project("karaf-assembly/target"), "pathdelay-*.tar.gz")) {
            for (Path archive : built) {
                return archive.toAbsolutePath();
            }
        }
        throw new IOException("The distribution has not been built; run mvn -DskipTests package");
    }
}
