package io.pathdelay.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * What a comparison works with.
 *
 * @param quick whether to use little data and short times, which shows that a comparison works but gives no figure worth keeping
 * @param folder for files; it is emptied after each comparison
 */
public record Run(boolean quick, Path folder, Report report) {
    public int size(int full, int whenQuick) {
        return quick ? whenQuick : full;
    }

    public Path newFolder(String name) throws IOException {
        return Files.createTempDirectory(folder, name);
    }
}
