package io.pathdelay.host;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;

/** Reads the plugin's file in {@code featuresBoot.d}, waits for its KAR without limit, and installs its features once. */
record FeaturesBoot(Shell shell) implements Runnable {
    @Override
    public void run() {
        List<String[]> lines = lines();
        if (lines.isEmpty()) {
            return;
        }
        while (!lines.stream().allMatch(this::isAvailable)) {
            LockSupport.parkNanos(Duration.ofSeconds(1).toNanos());
        }
        shell.run("feature:install " + lines.stream().map(line -> line[0]).collect(Collectors.joining(" ")));
    }

    private boolean isAvailable(String[] featureAndKar) {
        try {
            return shell.run("kar:list").lines().map(String::strip).anyMatch(featureAndKar[1]::equals)
                    && shell.run("feature:list").contains(featureAndKar[0]);
        } catch (RuntimeException shellIsStarting) {
            return false;
        }
    }

    private static List<String[]> lines() {
        Path file = Path.of(System.getProperty("karaf.etc"), "featuresBoot.d/pathdelay.boot");
        try {
            return !Files.exists(file)
                    ? List.of()
                    : Files.readAllLines(file).stream()
                            .map(line -> line.split(" wait-for-kar="))
                            .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
