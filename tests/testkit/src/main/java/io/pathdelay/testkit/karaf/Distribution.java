package io.pathdelay.testkit.karaf;

import static java.util.Objects.requireNonNull;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.pathdelay.core.text.PropertiesText;
import io.pathdelay.core.text.TextFiles;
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
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A fresh copy of the distribution on free loopback ports, with no Maven repository to fall back on. */
public final class Distribution implements AutoCloseable {
    public static final String ADMIN = "admin";
    public static final String VIEWER = "viewer";

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private final Path home;
    private final int httpPort = Ports.free();
    private final int ipfixPort = Ports.free();
    private final String password = UUID.randomUUID().toString();
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Thread reaper = new Thread(this::kill);
    private String javaOptions = "";
    private volatile @Nullable Process process;

    /** Unpacks into a folder, which is made if need be. */
    public Distribution(Path home) throws IOException {
        this.home = Files.createDirectories(home);
        run(List.of("tar", "xzf", archive().toString(), "--strip-components=1"));
        configure("users.properties", ADMIN, password + ",admin,manager,viewer,ssh");
        configure("users.properties", VIEWER, password + ",viewer,ssh");
        configure("org.ops4j.pax.web.cfg", "org.osgi.service.http.port", httpPort);
        configure("org.apache.karaf.shell.cfg", "sshPort", Ports.free());
        configure("org.apache.karaf.management.cfg", "rmiRegistryPort", Ports.free());
        configure("org.apache.karaf.management.cfg", "rmiServerPort", Ports.free());
        configure("org.ops4j.pax.url.mvn.cfg", "org.ops4j.pax.url.mvn.localRepository", home.resolve("no-repository"));
        configure("io.pathdelay.collector.cfg", "udp.port", ipfixPort);
        configure("io.pathdelay.collector.cfg", "tcp.port", ipfixPort);
        Runtime.getRuntime().addShutdownHook(reaper);
    }

    public Path home() {
        return home;
    }

    public int ipfixPort() {
        return ipfixPort;
    }

    /** Of both {@link #ADMIN} and {@link #VIEWER}. */
    public String password() {
        return password;
    }

    public URI url(String path) {
        return URI.create("http://127.0.0.1:" + httpPort + path);
    }

    public long pid() {
        return requireNonNull(process).pid();
    }

    /** Sets a key in a file in {@code etc}. */
    public Distribution configure(String fileName, String key, Object value) throws IOException {
        Path file = home.resolve("etc").resolve(fileName);
        String text = Files.exists(file) ? TextFiles.read(file) : "";
        TextFiles.write(file, new PropertiesText(fileName, text).with(key, value.toString()));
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
        ProcessBuilder builder = command(List.of("bin/karaf", "server"))
                .redirectOutput(ProcessBuilder.Redirect.appendTo(
                        home.resolve("console.log").toFile()));
        builder.environment().put("EXTRA_JAVA_OPTS", javaOptions);
        // The script then becomes the JVM, so that a signal reaches it.
        builder.environment().put("KARAF_EXEC", "exec");
        process = builder.start();
        return this;
    }

    /** Waits until the store answers and the listeners are open. */
    public Distribution awaitReady() {
        await("the distribution in " + home)
                .atMost(PATIENCE)
                .pollInterval(Duration.ofMillis(300))
                .failFast("it has exited", () -> !requireNonNull(process).isAlive())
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
        Process client = command(List.of("bin/client", "-h", "127.0.0.1", "-r", "20", "-u", user, "-p", password, "-b"))
                .redirectInput(Files.writeString(home.resolve("command.txt"), line + "\n")
                        .toFile())
                .start();
        return new String(client.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }

    /** As {@code kill -9} does. */
    public void kill() {
        end(ProcessHandle::destroyForcibly);
    }

    /** In an orderly way, as {@code kill} does. */
    public void stop() {
        end(ProcessHandle::destroy);
    }

    @Override
    public void close() {
        kill();
        Runtime.getRuntime().removeShutdownHook(reaper);
    }

    private void end(Consumer<ProcessHandle> signal) {
        Process running = process;
        if (running != null) {
            List<ProcessHandle> all = Stream.concat(running.descendants(), Stream.of(running.toHandle()))
                    .toList();
            all.forEach(signal);
            running.onExit().orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
        }
    }

    private ProcessBuilder command(List<String> words) {
        ProcessBuilder builder = new ProcessBuilder(words)
                .directory(home.toFile())
                .redirectErrorStream(true)
                .redirectInput(Path.of("/dev/null").toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        return builder;
    }

    private void run(List<String> words) throws IOException {
        Process running = command(words).start();
        String output = new String(running.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (running.onExit().join().exitValue() != 0) {
            throw new IOException(words + " failed: " + output);
        }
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
