package io.pathdelay.opennms.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pathdelay.testkit.TestData;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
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
        setup = new Setup(home.resolve("etc"), home.resolve("deploy"), adapterJar("0.2.0"));
    }

    @Test
    void everyIpfixParserAndQueueIsSetUpOnce() throws Exception {
        assertThat(setup.status().summary())
                .contains("pathdelay.boot, pathdelay-huawei.xml, telemetryd-configuration.xml");

        List<Path> backups = setup.apply(setup.toInstall());

        assertThat(xpath("count(//parser[parameter[@key='includeRawMessage' and @value='true']])"))
                .isEqualTo("4");
        assertThat(xpath("count(//parameter[@key='includeRawMessage'])")).isEqualTo("4");
        assertThat(xpath("//queue[@name='IPFIX']/adapter[2][@enabled='true']/@name"))
                .isEqualTo("Path-Delay");
        assertThat(xpath("//queue[@name='Bare']/adapter[@enabled='true']/@name"))
                .isEqualTo("Path-Delay-Bare");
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
        assertThat(home.resolve("etc/pathdelay-adapter")).isEmptyDirectory();
        assertThat(setup.toRemove()).isEmpty();
    }

    @Test
    void theDiffShowsTheExactLines() throws IOException {
        assertThat(setup.toInstall().get(4).diff())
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

    @Test
    void theAdapterIsThereWheneverTheConfigurationNamesIt() throws IOException {
        for (List<FileChange> steps = setup.toInstall(); !steps.isEmpty(); steps = setup.toInstall()) {
            steps.get(0).apply();
            assertThat(!setup.namesAdapter() || setup.adapterToInstall().isEmpty())
                    .isTrue();
        }
        assertThat(setup.namesAdapter()).isTrue();
        for (List<FileChange> steps = setup.toRemove(); !steps.isEmpty(); steps = setup.toRemove()) {
            steps.get(0).apply();
            assertThat(!setup.namesAdapter() || setup.adapterToInstall().isEmpty())
                    .isTrue();
        }
    }

    @Test
    void onASentinelTheAdapterStaysWhileAQueueNamesIt() throws IOException {
        Files.delete(file);
        setup.apply(setup.toInstall());
        Path queue = home.resolve("etc/org.opennms.features.telemetry.adapters-ipfix.cfg");
        String line = "adapters.1.class-name = " + TelemetrydText.ADAPTER_CLASS;

        Files.writeString(queue, "name = IPFIX\n" + line);
        assertThat(setup.toRemove()).isEmpty();

        Files.writeString(queue, "name = IPFIX\n # " + line);
        assertThat(setup.toRemove())
                .extracting(change -> change.file().getFileName().toString())
                .containsExactly("pathdelay.boot", "pathdelay-adapter.jar", AdapterFiles.FILE_INSTALL_NAME);
    }

    @Test
    void anOlderOrDamagedAdapterIsReplacedAndANewerOneStays() throws IOException {
        Path jar = Files.createDirectory(home.resolve("etc/pathdelay-adapter")).resolve("pathdelay-adapter.jar");
        byte[] current = adapterJar("0.2.0");
        byte[] newer = adapterJar("0.10.0");
        for (byte[] found : List.of(adapterJar("0.1.9"), Arrays.copyOf(current, 60), new byte[0], newer)) {
            Files.write(jar, found);
            setup.apply(setup.adapterToInstall());
            assertThat(jar).hasBinaryContent(found == newer ? newer : current);
        }
    }

    @Test
    void disabledListenersAreNamed() throws IOException {
        setup.apply(setup.toInstall());
        assertThat(setup.notes()).isEmpty();
        Files.writeString(
                file, Files.readString(file).replace("UdpListener\" enabled=\"true", "UdpListener\" enabled=\"false"));
        assertThat(setup.status().summary()).contains("Every IPFIX listener is disabled (All, More)", "Minions");
    }

    @Test
    void aQueueThatIsLeftToSentinelsGetsNoAdapter() throws Exception {
        Files.writeString(file, original.replace("IpfixAdapter\" enabled=\"true", "IpfixAdapter\" enabled=\"false"));
        setup.apply(setup.toInstall());
        assertThat(xpath("count(//queue[@name='IPFIX']/adapter)")).isEqualTo("1");
        assertThat(setup.status().summary()).contains("adapter on the queue IPFIX is disabled", "Sentinels");
    }

    private static byte[] adapterJar(String version) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream jar = new ZipOutputStream(bytes)) {
            ZipEntry manifest = new ZipEntry(JarFile.MANIFEST_NAME);
            manifest.setTime(0);
            jar.putNextEntry(manifest);
            jar.write(("Manifest-Version: 1.0\nBundle-Version: " + version + "\n").getBytes(StandardCharsets.UTF_8));
        }
        return bytes.toByteArray();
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
