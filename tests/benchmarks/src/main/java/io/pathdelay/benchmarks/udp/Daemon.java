package io.pathdelay.benchmarks.udp;

import static org.awaitility.Awaitility.await;

import io.pathdelay.benchmarks.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** A peer's process, with the helpers that it forks. */
final class Daemon {
    private final Process process;

    /** Returns once its log has the text. */
    Daemon(Path log, String ready, String... command) throws IOException {
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        await().atMost(Duration.ofSeconds(30))
                .until(() -> !process.isAlive() || Files.readString(log).contains(ready));
        if (!process.isAlive()) {
            throw new IOException(command[0] + " did not start: " + Files.readString(log));
        }
        Programs.pause(Duration.ofMillis(500));
    }

    /** Asks it to write what it has, and waits until all its processes have ended. */
    void stop() throws IOException {
        List<ProcessHandle> all = Stream.concat(process.descendants(), Stream.of(process.toHandle()))
                .toList();
        try {
            Programs.output("kill", "-INT", Long.toString(process.pid()));
            // A process that has ended but was not yet reaped is alive, and has no command.
            await().atMost(Duration.ofSeconds(90))
                    .until(() ->
                            all.stream().allMatch(one -> one.info().command().isEmpty()));
        } finally {
            all.forEach(ProcessHandle::destroyForcibly);
        }
    }
}
