package io.pathdelay.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.config.Configurable;
import io.pathdelay.core.config.Setting;
import io.pathdelay.core.text.PropertiesText;
import io.pathdelay.core.text.TextFiles;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Keeps a part's settings, its shipped .cfg file and the manual in step. */
public final class ShippedSettings {
    private ShippedSettings() {}

    /**
     * Checks that {@code etc/<pid>.cfg} has exactly the part's keys, each at its default, and that a table row somewhere
     * in {@code docs/} starts with the key and the default.
     */
    public static void check(Configurable part) throws IOException {
        String name = part.pid() + ".cfg";
        Map<String, String> shipped = new PropertiesText(name, TextFiles.read(TestData.project("etc/" + name)))
                .properties().stream()
                        .collect(Collectors.toMap(PropertiesText.Property::key, PropertiesText.Property::value));
        assertThat(shipped)
                .isEqualTo(part.settings().stream().collect(Collectors.toMap(Setting::key, Setting::defaultText)));

        List<String> manual = new ArrayList<>();
        try (DirectoryStream<Path> pages = Files.newDirectoryStream(TestData.project("docs"), "*.md")) {
            for (Path page : pages) {
                manual.addAll(Files.readAllLines(page));
            }
        }
        for (Setting<?> setting : part.settings()) {
            String byDefault = setting.defaultText().isEmpty() ? "none" : "`" + setting.defaultText() + "`";
            String row = "| `" + setting.key() + "` | " + byDefault + " |";
            assertThat(manual.stream().anyMatch(line -> line.startsWith(row)))
                    .as("a row in docs/ that starts with %s", row)
                    .isTrue();
        }
    }
}
