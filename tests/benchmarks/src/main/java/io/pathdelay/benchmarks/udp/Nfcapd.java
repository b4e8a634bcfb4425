package io.pathdelay.benchmarks.udp;

import io.pathdelay.benchmarks.Programs;
import io.pathdelay.benchmarks.Run;
import io.pathdelay.testkit.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes its files uncompressed, which is its default and its fastest. It drops the delay. */
public final class Nfcapd implements Contestant {
    private static final Pattern FLOWS = Pattern.compile("(?m)^Flows: (\\d+)");

    private final String nfcapd = Programs.find("nfcapd", "nfdump");
    private final String nfdump = Programs.find("nfdump", "nfdump");
    private final Path folder;
    private @Nullable Daemon daemon;

    public Nfcapd(Run run) throws IOException {
        folder = run.newFolder("nfcapd");
    }

    @Override
    public String name() {
        return "nfcapd";
    }

    @Override
    public int begin() throws IOException {
        Programs.delete(folder);
        int port = Ports.free();
        daemon = new Daemon(
                folder.resolve("log"),
                "Startup",
                nfcapd,
                "-b",
                "127.0.0.1",
                "-p",
                Integer.toString(port),
                "-B",
                Integer.toString(SOCKET_BUFFER_BYTES),
                "-w",
                Files.createDirectories(flows()).toString());
        return port;
    }

    @Override
    public long end() throws IOException {
        Programs.pause(Duration.ofMillis(500));
        stop();
        Matcher flows = FLOWS.matcher(nfdump("-I"));
        return flows.find() ? Long.parseLong(flows.group(1)) : 0;
    }

    /** Runs nfdump on the last trial's files. */
    public String nfdump(String... arguments) throws IOException {
        return Programs.output(Stream.concat(Stream.of(nfdump, "-R", flows().toString()), Stream.of(arguments))
                .toArray(String[]::new));
    }

    @Override
    public void close() throws IOException {
        stop();
        Programs.delete(folder);
    }

    private void stop() throws IOException {
        Daemon running = daemon;
        daemon = null;
        if (running != null) {
            running.stop();
        }
    }

    private Path flows() {
        return folder.resolve("flows");
    }
}
