package io.pathdelay.testkit.karaf;

import static java.util.Objects.requireNonNull;

import io.pathdelay.core.text.PropertiesText;
import io.pathdelay.core.text.TextFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A Karaf that is unpacked from an archive, with no local Maven repository. It does not outlive this JVM. */
public final class KarafProcess implements AutoCloseable {
    private final Path home;
    private final Thread reaper = new Thread(this::kill);
    private volatile @Nullable Process process;

    /** Unpacks into a folder, which is made if need be. */
    public KarafProcess(Path archive, Path home) throws IOException {
        this.home = Files.createDirectories(home);
        Process tar = command(List.of("tar", "xzf", archive.toString(), "--strip-components=1"))
                .start();
        String output = new String(tar.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (tar.onExit().join().exitValue() != 0) {
            throw new IOException(archive + " cannot be unpacked: " + output);
        }
        configure("org.ops4j.pax.url.mvn.cfg", "org.ops4j.pax.url.mvn.localRepository", home.resolve("no-repository"));
        Runtime.getRuntime().addShutdownHook(reaper);
    }

    public Path home() {
        return home;
    }

    public long pid() {
        return requireNonNull(process).pid();
    }

    public boolean isAlive() {
        return requireNonNull(process).isAlive();
    }

    /** Sets a key in a file in {@code etc}. */
    public void configure(String fileName, String key, Object value) throws IOException {
        Path file = home.resolve("etc").resolve(fileName);
        String text = Files.exists(file) ? TextFiles.read(file) : "";
        TextFiles.write(file, new PropertiesText(fileName, text).with(key, value.toString()));
    }

    /** Starts it and returns at once. What it prints goes to {@code console.log}. */
    public void launch(String javaOptions) throws IOException {
        ProcessBuilder builder = command(List.of("bin/karaf", "server"))
                .redirectOutput(ProcessBuilder.Redirect.appendTo(
                        home.resolve("console.log").toFile()));
        builder.environment().put("EXTRA_JAVA_OPTS", javaOptions);
        // The script then becomes the JVM, so that a signal reaches it.
        builder.environment().put("KARAF_EXEC", "exec");
        process = builder.start();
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

    ProcessBuilder command(List<String> words) {
        ProcessBuilder builder = new ProcessBuilder(words)
                .directory(home.toFile())
                .redirectErrorStream(true)
                .redirectInput(Path.of("/dev/null").toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        return builder;
    }

    private void end(Consumer<ProcessHandle> signal) {
        Process running = process;
        if (running != null) {
            Stream.concat(running.descendants(), Stream.of(running.toHandle()))
                    .toList()
                    .forEach(signal);
            running.onExit().orTimeout(3, TimeUnit.MINUTES).join();
        }
    }
}
