package io.pathdelay.shell.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileArgumentsTest {
    @TempDir
    Path folder;

    @Test
    void aFolderOrAPatternStandsForItsFiles() throws IOException {
        Path first = Files.createFile(folder.resolve("lab[1].pcap0"));
        Path second = Files.createFile(folder.resolve("lab[1].pcap1"));
        Path notes = Files.createFile(folder.resolve("notes"));
        Files.createDirectory(folder.resolve("old"));

        assertThat(FileArguments.expand(folder, "lab[1].pcap*")).containsExactly(first, second);
        assertThat(FileArguments.expand(folder, folder.toString())).containsExactly(first, second, notes);
        assertThat(FileArguments.expand(folder, "absent")).containsExactly(folder.resolve("absent"));
        assertThatThrownBy(() -> FileArguments.expand(folder, "*.ipfix")).hasMessageContaining("stands for no file");
    }
}
