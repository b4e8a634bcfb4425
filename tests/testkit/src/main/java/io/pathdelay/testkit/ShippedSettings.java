package io.pathdelay.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.config.Configurable;
import io.pathdelay.core.config.Setting;
import io.pathdelay.core.text.PropertiesText;
import io.pathdelay.core.text.TextFiles;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Collectors;

/** Keeps a part's settings and its shipped .cfg file in step. */
public final class ShippedSettings {
    private ShippedSettings() {}

    /** Checks that {@code etc/<pid>.cfg} has exactly the part's keys, each at its default. */
    public static void check(Configurable part) throws IOException {
        String name = part.pid() + ".cfg";
        Map<String, String> shipped = new PropertiesText(name, TextFiles.read(TestData.project("etc/" + name)))
                .properties().stream()
                        .collect(Collectors.toMap(PropertiesText.Property::key, PropertiesText.Property::value));
        assertThat(shipped)
                .isEqualTo(part.settings().stream().collect(Collectors.toMap(Setting::key, Setting::defaultText)));
    }
}
