package io.pathdelay.opennms.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pathdelay.testkit.TestData;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SetupTest {
    @TempDir
    Path home;

    private Path file;
    private String original;
    private Setup setup;

    @BeforeEach
    void install() throws IOException {
        Files.createFile(Files.createDirectory(home.resolve("deploy")).resolve("pathdelay.kar"));
        file = Files.createDirectory(home.resolve("etc")).resolve(TelemetrydText.FILE_NAME);
        original = new String(
                getClass().getResourceAsStream("/" + TelemetrydText.FILE_NAME).readAllBytes(), StandardCharsets.UTF_8);
        Files.writeString(file, original);
        setup = new Setup(home.resolve("etc"), home.resolve("deploy"));
    }

    @Test
    void everyIpfixParserAndQueueIsSetUpOnce() throws Exception {
        assertThat(setup.status().summary())
                .contains("pathdelay.boot, pathdelay-huawei.xml, telemetryd-configuration.xml");

        List<Path> backups = setup.apply(setup.toInstall());

        assertThat(xpath("count(//parser[parameter[@key='includeRawMessage' and @value='true']])"))
                .isEqualTo("4");
        assertThat(xpath("count(//parameter[@key='includeRawMessage'])")).isEqualTo("4");
        assertThat(xpath("count(//queue[@name!='Netflow-9']/adapter[@name='Path-Delay' and @enabled='true'])"))
                .isEqualTo("2");
        assertThat(xpath("count(//adapter)")).isEqualTo("4");
        assertThat(home.resolve("etc/featuresBoot.d/pathdelay.boot"))
                .hasContent("pathdelay-opennms wait-for-kar=pathdelay");
        assertThat(home.resolve("etc/ipfix.d/pathdelay-huawei.xml"))
                .hasSameBinaryContentAs(TestData.project("etc/ipfix.d/pathdelay-huawei.xml"));
        assertThat(backups)
                .singleElement()
                .satisfies(backup -> assertThat(Files.readString(backup)).isEqualTo(original));
        assertThat(setup.toInstall()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false, false",
        "UTF-8, true, true",
        "ISO-8859-1, false, false",
        "UTF-16LE, true, true",
        "UTF-16BE, true, false"
    })
    void removingGivesBackTheSameBytes(Charset charset, boolean mark, boolean crlf) throws IOException {
        byte[] saved = ((mark ? "\uFEFF" : "") + (crlf ? original.replace("\n", "\r\n") : original)).getBytes(charset);
        Files.write(file, saved);

        setup.apply(setup.toInstall());
        String changed = Files.readString(file, charset);
        setup.apply(setup.toRemove());

        assertThat(changed)
                .contains("Für die Router", TelemetrydText.ADAPTER_CLASS)
                .doesNotContainPattern(crlf ? "[^\r]\n" : "\r");
        assertThat(file).hasBinaryContent(saved);
        assertThat(home.resolve("etc/featuresBoot.d")).isEmptyDirectory();
        assertThat(home.resolve("etc/ipfix.d")).isEmptyDirectory();
        assertThat(setup.toRemove()).isEmpty();
    }

    @Test
    void theDiffShowsTheExactLines() throws IOException {
        assertThat(setup.toInstall().get(2).diff())
                .contains(
                        "-    <queue name=\"Bare\"/>",
                        "+    <queue name=\"Bare\">",
                        "+            <parameter key=\"includeRawMessage\" value=\"true\"/> <!-- for Path Delay -->");
        assertThat(Files.readString(file)).isEqualTo(original);
    }

    @Test
    void aRenamedKarIsFollowedAndOtherFeaturesStay() throws IOException {
        Path boot = Files.createDirectory(home.resolve("etc/featuresBoot.d")).resolve("pathdelay.boot");
        Files.writeString(boot, "pathdelay-collector wait-for-kar=pathdelay-0.0.9\n");
        setup.apply(setup.toInstall());
        assertThat(boot)
                .hasContent("pathdelay-opennms wait-for-kar=pathdelay\npathdelay-collector wait-for-kar=pathdelay");
    }

    @Test
    void aFileThatIsBrokenOrHasNoIpfixIsLeftAlone() throws IOException {
        Files.writeString(file, original.replace("<queue name=\"Bare\"/>", "<queue>"));
        assertThatThrownBy(setup::toInstall).hasMessageStartingWith("telemetryd-configuration.xml line 28: ");
        Files.writeString(file, "<telemetryd-config/>");
        assertThatThrownBy(setup::toInstall).hasMessageContaining("no queue for IPFIX");
    }

    @Test
    void theSnippetForDoingItByHandIsWhatSetupMakes() throws IOException {
        String snippet = Files.readString(TestData.project("etc/telemetryd-snippet.xml"));
        assertThat(TelemetrydText.withPlugin(snippet)).isEqualTo(snippet);
    }

    private String xpath(String expression) throws Exception {
        return XPathFactory.newDefaultInstance()
                .newXPath()
                .evaluate(
                        expression,
                        DocumentBuilderFactory.newDefaultInstance()
                                .newDocumentBuilder()
                                .parse(file.toFile()));
    }
}
