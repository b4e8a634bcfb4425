package io.pathdelay.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.config.Setting;
import io.pathdelay.core.text.PropertiesText;
import io.pathdelay.testkit.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Command;
import org.junit.jupiter.api.Test;

/** Keeps the manual true. With {@code -Dupdate.docs=true} it rewrites the tables of settings. */
class ManualTest {
    @Test
    void theReferenceHasEverySettingAsItIsDeclared() throws Exception {
        Map<String, Setting<?>> unlisted = Bundles.settings();
        StringBuilder tables = new StringBuilder();
        Bundles.settingsFiles(TestData.project("etc")).forEach((file, properties) -> {
            tables.append("\n## ").append(file).append("\n\n|Key|Default|Meaning|\n|---|---|---|\n");
            for (PropertiesText.Property property : properties) {
                Setting<?> setting = unlisted.remove(property.key());
                assertThat(setting).as(property.key()).isNotNull();
                String byDefault = setting.defaultText().isEmpty() ? "none" : "`" + setting.defaultText() + "`";
                tables.append(String.join("|", "", "`" + setting.key() + "`", byDefault, setting.description(), "\n"));
            }
        });
        assertThat(unlisted.keySet()).as("settings that are in no shipped file").isEmpty();

        Path page = TestData.project("docs/settings.md");
        String text = Files.readString(page);
        String expected = text.substring(0, text.indexOf("\n## io.pathdelay.")) + tables;
        if (Boolean.getBoolean("update.docs")) {
            Files.writeString(page, expected);
        }
        assertThat(Files.readString(page))
                .as("run this test with -Dupdate.docs=true")
                .isEqualTo(expected);
    }

    @Test
    void everyCommandIsInTheManual() throws IOException {
        String page = Files.readString(TestData.project("docs/shell.md"));
        assertThat(Bundles.CLASSES.stream()
                        .flatMap(type -> type.tryGetAnnotationOfType(Command.class).stream())
                        .map(Command::name))
                .hasSizeGreaterThan(10)
                .allSatisfy(name -> assertThat(page).containsPattern("`(pathdelay:)?" + name + "[ `]"));
    }

    @Test
    void everyLinkLeadsSomewhere() throws IOException {
        List<String> broken = new ArrayList<>();
        try (Stream<Path> docs = Files.list(TestData.project("docs"))) {
            for (Path page : Stream.concat(Stream.of(TestData.project("README.md")), docs.filter(Files::isRegularFile))
                    .toList()) {
                Matcher link = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)")
                        .matcher(Files.readString(page));
                while (link.find()) {
                    Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                    if (!Files.exists(target)
                            || (link.group(2) != null && !anchorsOf(target).contains(link.group(2)))) {
                        broken.add(page.getFileName() + ": " + link.group());
                    }
                }
            }
        }
        assertThat(broken).isEmpty();
    }

    private static List<String> anchorsOf(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(line ->
                        line.replaceAll("^#+ |[^\\w -]", "").replace(' ', '-').toLowerCase(Locale.ROOT))
                .toList();
    }
}
