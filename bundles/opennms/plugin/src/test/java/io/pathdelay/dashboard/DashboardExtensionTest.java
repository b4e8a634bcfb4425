package io.pathdelay.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DashboardExtensionTest {
    private final DashboardExtension extension = new DashboardExtension();

    @Test
    void namesFollowOpenNmsRules() {
        assertThat(extension.getModuleFileName()).contains(".es");
        assertThat(extension.getResourceRootPath()).doesNotContain("/");
    }

    @Test
    void moduleIsAsciiAndTakesVueFromTheHost() throws IOException {
        assertThat(resource(extension.getModuleFileName()))
                .contains("window." + extension.getExtensionId() + "=", "window.Vue")
                .as("a marker of Vue's runtime")
                .doesNotContain("__v_isRef");
    }

    @Test
    void everyStyleIsScoped() throws IOException {
        List<String> selectors = Pattern.compile("([^{}]+)\\{")
                .matcher(resource("style.css"))
                .results()
                // Printing hides the host's page, but only while it holds our report.
                .map(rule -> rule.group(1).replaceAll("(body)?:has\\(\\.pd-report\\)", ".pathdelay"))
                .map(rule -> rule.replaceAll("\\([^)]*\\)", ""))
                .filter(rule -> !rule.startsWith("@media"))
                .flatMap(rule -> Stream.of(rule.split(",")))
                .toList();
        assertThat(selectors)
                .isNotEmpty()
                .allMatch(selector -> selector.startsWith(".pathdelay") || selector.contains("[data-v-"));
    }

    /** Fails on a byte that is not ASCII. */
    private String resource(String name) throws IOException {
        try (InputStream in =
                extension.getExtensionClass().getResourceAsStream("/" + extension.getResourceRootPath() + "/" + name)) {
            return StandardCharsets.US_ASCII
                    .newDecoder()
                    .decode(ByteBuffer.wrap(in.readAllBytes()))
                    .toString();
        }
    }
}
