package io.pathdelay.testkit;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Finds test inputs that lie outside a module. */
public final class TestData {
    private TestData() {}

    /** A path below the project's root. */
    public static Path project(String path) {
        return Path.of(requireNonNull(System.getProperty("project.root"), "project.root"))
                .resolve(path);
    }

    /** A path in the folder of public captures and OpenNMS output. The test is skipped, visibly, if that is absent. */
    public static Path shared(String path) {
        Path folder = Path.of(System.getProperty("shared.folder", "../shared"));
        assumeTrue(Files.isDirectory(folder), "The shared test data is not at " + folder);
        return folder.resolve(path);
    }
}
