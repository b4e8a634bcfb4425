package io.pathdelay.itests;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.testkit.TestData;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class KarTest {
    private final Map<String, byte[]> kar = Archives.entries(Files.readAllBytes(
            TestData.project("features/target/pathdelay-" + System.getProperty("project.version") + ".kar")));

    KarTest() throws IOException {}

    @Test
    void itHoldsOnlyOurBundlesWithNoClassOfOpenNmsAndNoNativeCode() throws IOException {
        List<String> jars =
                kar.keySet().stream().filter(name -> name.endsWith(".jar")).toList();
        assertThat(jars).hasSizeGreaterThan(10).allMatch(name -> name.startsWith("repository/io/pathdelay/"));
        for (String jar : jars) {
            assertThat(namesIn(kar.get(jar)))
                    .as(jar)
                    .isNotEmpty()
                    .noneMatch(
                            name -> name.matches("(org/opennms|javax/ws)/.*\\.class|.*\\.(so|dll|dylib|jnilib)(_.*)?"));
        }
    }

    @Test
    void itHoldsEverythingThatItsFeaturesName() {
        String descriptor = kar.entrySet().stream()
                .filter(entry -> entry.getKey().endsWith("-features.xml"))
                .map(entry -> new String(entry.getValue(), StandardCharsets.UTF_8))
                .findFirst()
                .orElseThrow();
        assertThat(Pattern.compile("mvn:io.pathdelay/([^/]+)/([^/<]+)(?:/([^/]+)/([^<]+))?<")
                        .matcher(descriptor)
                        .results()
                        .map(url -> "repository/io/pathdelay/%1$s/%2$s/%1$s-%2$s%3$s"
                                .formatted(
                                        url.group(1),
                                        url.group(2),
                                        url.group(3) == null ? ".jar" : "-" + url.group(4) + "." + url.group(3))))
                .hasSizeGreaterThan(20)
                .isSubsetOf(kar.keySet());
    }

    private static List<String> namesIn(byte[] jar) throws IOException {
        List<String> names = new ArrayList<>();
        for (Map.Entry<String, byte[]> entry : Archives.entries(jar).entrySet()) {
            names.addAll(entry.getKey().endsWith(".jar") ? namesIn(entry.getValue()) : List.of(entry.getKey()));
        }
        return names;
    }
}
