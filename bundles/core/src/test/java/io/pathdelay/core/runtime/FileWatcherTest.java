package io.pathdelay.core.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.pathdelay.core.Registration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileWatcherTest {
    @TempDir
    Path folder;

    @Test
    void aChangeCountsOnceWhenItHasBeenSeenTwice() throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "one");
        FileWatcher watcher = FileWatcher.of(file);
        assertThat(List.of(watcher.changed(), watcher.changed())).containsExactly(true, false);
        FileTime time = Files.getLastModifiedTime(file);
        Files.setLastModifiedTime(Files.writeString(file, "two"), time);
        assertThat(List.of(watcher.changed(), watcher.changed(), watcher.changed()))
                .containsExactly(false, true, false);
    }

    @Test
    void aFolderThatComesLaterIsFollowed() throws IOException {
        AtomicInteger loads = new AtomicInteger();
        try (Registration watch =
                FileWatcher.inFolder(folder.resolve("d"), "*.xml").start(loads::incrementAndGet)) {
            assertThat(loads).hasValue(1);
            Files.writeString(Files.createDirectory(folder.resolve("d")).resolve("a.xml"), "");
            await().until(() -> loads.get() == 2);
        }
    }
}
