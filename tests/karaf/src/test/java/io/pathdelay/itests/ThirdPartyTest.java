package io.pathdelay.itests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.itests.ThirdPartyScan.Library;
import io.pathdelay.testkit.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The lists of third-party software at the root of each archive say what it holds. After a change of dependencies or of
 * our version, edit third-party.txt, run this with {@code -Dupdate.docs=true}, and build again.
 */
@Tag("slow")
class ThirdPartyTest {
    private static final Pattern PURL = Pattern.compile("pkg:\\w+/(?:([^/]+)/)?([^@]+)(?:@(.+))?");

    @TempDir
    Path root;

    @Test
    void theKarSaysWhatItHolds() throws IOException {
        unpack(Path.of(System.getProperty("java.home"), "bin/jar").toString(), "xf", Operator.KAR.toString());
        check(new ThirdPartyScan(root, false), "pathdelay-kar", "features/src/main/legal");
    }

    @Test
    void theDistributionSaysWhatItHolds() throws IOException {
        Path archive = TestData.project("karaf-assembly/target/pathdelay-" + Operator.VERSION + ".tar.gz");
        unpack("tar", "xzf", archive.toString(), "--strip-components=1");
        check(new ThirdPartyScan(root, true), "pathdelay", "karaf-assembly/src/main/overlay");
    }

    private void check(ThirdPartyScan scan, String product, String sourceFolder) throws IOException {
        assertThat(scan.unexplained())
                .as("what third-party.txt must gain a row for")
                .isEmpty();
        Map<String, String> lists =
                Map.of("THIRD-PARTY.txt", notices(scan.libraries()), "sbom.cdx.json", sbom(product, scan.libraries()));
        for (Map.Entry<String, String> list : lists.entrySet()) {
            if (Boolean.getBoolean("update.docs")) {
                Files.writeString(TestData.project(sourceFolder).resolve(list.getKey()), list.getValue());
            } else {
                assertThat(root.resolve(list.getKey()))
                        .as("run this test with -Dupdate.docs=true")
                        .hasContent(list.getValue());
            }
        }
        assertThat(root.resolve("LICENSE")).hasSameTextualContentAs(TestData.project("LICENSE"));
        assertThat(root.resolve("NOTICE")).hasSameTextualContentAs(TestData.project("NOTICE"));
        for (Library library : scan.libraries()) {
            library.files()
                    .forEach(name ->
                            assertThat(root.resolve("licenses").resolve(name)).isNotEmptyFile());
            // Our LICENSE is the text of the one, and the other asks for none.
            boolean needsNoText = library.licence().matches("Apache-2\\.0|0BSD");
            assertThat(needsNoText
                            || !library.files().isEmpty()
                            || !library.texts().isEmpty())
                    .as("a licence text for " + library.purl())
                    .isTrue();
        }
    }

    /** Texts that differ only in white space are printed once. */
    private static String notices(List<Library> libraries) {
        StringBuilder list = new StringBuilder("""
                Software of others in this archive, with its licence and where its texts are. Numbers refer to the texts
                below, which are from each library's own jar. The Apache License 2.0 is also in LICENSE.

                """);
        StringBuilder texts = new StringBuilder();
        Map<String, Integer> numbers = new LinkedHashMap<>();
        for (Library library : libraries) {
            List<String> places = new ArrayList<>();
            library.files().forEach(name -> places.add("licenses/" + name));
            for (String text : library.texts()) {
                String words = text.replaceAll("\\s+", " ");
                if (numbers.putIfAbsent(words, numbers.size() + 1) == null) {
                    texts.append("\n==== [%d] ====\n\n%s\n".formatted(numbers.size(), text));
                }
                places.add("[" + numbers.get(words) + "]");
            }
            list.append("%s\n    %s\n"
                    .formatted(library.purl(), (library.licence() + "  " + String.join(" ", places)).strip()));
        }
        return list.append(texts).toString();
    }

    /** CycloneDX, with one component on each line. */
    private static String sbom(String product, List<Library> libraries) {
        return """
                {
                  "bomFormat": "CycloneDX",
                  "specVersion": "1.5",
                  "version": 1,
                  "metadata": {"component": {"type": "application", "group": "io.pathdelay", "name": "%s", "version": "%s"}},
                  "components": [
                    %s
                  ]
                }
                """.formatted(
                        product,
                        Operator.VERSION,
                        libraries.stream().map(ThirdPartyTest::component).collect(Collectors.joining(",\n    ")));
    }

    private static String component(Library library) {
        Matcher parts = PURL.matcher(library.purl());
        assertThat(parts.matches()).isTrue();
        ObjectNode component = JsonNodeFactory.instance
                .objectNode()
                .put("type", "library")
                .put("group", parts.group(1))
                .put("name", parts.group(2))
                .put("version", parts.group(3))
                .put("purl", library.purl());
        component.putArray("licenses").addObject().put("expression", library.licence());
        return component.removeNulls().toString();
    }

    private void unpack(String... command) throws IOException {
        Process tool = new ProcessBuilder(command)
                .directory(root.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        assertThat(tool.onExit().join().exitValue()).isZero();
    }
}
