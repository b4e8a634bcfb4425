package io.pathdelay.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.text.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An exported package is a promise for good, so none may appear by accident. */
class ExportsTest {
    private static final String OWN = " (own)";

    /** The bundles that are not listed export nothing that others can import. */
    private static final Map<String, String> PUBLIC = Map.of(
            "core",
                    "analysis.spi core core.config core.imports core.model core.names core.pipeline core.query core.status core.store core.text core.view",
            "dictionary", "dictionary",
            "elasticsearch-client", "elasticsearch",
            "flowmessage", "flowmessage",
            "ipfix", "ipfix ipfix.capture",
            "rest", "web",
            "shell", "shell",
            "simulator", "simulator.export simulator.model");

    static Stream<Path> shipped() {
        return Bundles.JARS.stream().filter(jar -> !moduleOf(jar).equals("telemetryd-stubs"));
    }

    @ParameterizedTest
    @MethodSource("shipped")
    void aBundleExportsWhatIsListedAndNoLibrary(Path jar) throws IOException {
        List<String> exports = Bundles.exportsOf(jar);
        assertThat(exports.stream().filter(name -> !name.endsWith(OWN)))
                .containsExactlyInAnyOrderElementsOf(Text.items(PUBLIC.getOrDefault(moduleOf(jar), "")).stream()
                        .map(name -> "io.pathdelay." + name)
                        .toList());
        String owner = moduleOf(jar).equals("jackson") ? "com.fasterxml.jackson." : "io.pathdelay.";
        assertThat(exports).allMatch(name -> name.startsWith(owner));
    }

    private static String moduleOf(Path jar) {
        return jar.getParent().getParent().getFileName().toString();
    }
}
