package io.pathdelay.architecture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.pathdelay.core.config.Setting;
import io.pathdelay.core.config.Settings;
import io.pathdelay.core.text.PropertiesText;
import io.pathdelay.testkit.TestData;
import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.JApiClass;
import japicmp.output.OutputFilter;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * What a release has offered keeps working. Its folder holds the classes of its exported packages ({@code api.jar}), its
 * {@link Offer} ({@code offer.txt}) and its files in {@code etc}.
 */
class ReleasedOfferTest {
    private static final Path RELEASED = TestData.project("tests/testkit/released/0.1.0");

    @Test
    void everyExportedMemberStays() throws IOException {
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.getIgnoreMissingClasses().setIgnoreAllMissingClasses(true);
        List<JApiClass> compared = new JarArchiveComparator(options)
                .compare(
                        List.of(archive(RELEASED.resolve("api.jar"))),
                        Bundles.JARS.stream().map(ReleasedOfferTest::archive).toList());
        // Members that only their own package can use were never offered.
        new OutputFilter(Options.newDefault()).filter(compared);
        List<JApiClass> released =
                compared.stream().filter(type -> type.getOldClass().isPresent()).toList();
        assertThat(released).hasSizeGreaterThan(100);

        List<JApiClass> broken = released.stream()
                .filter(type -> !type.isBinaryCompatible() || !type.isSourceCompatible())
                .toList();
        Options report = Options.newDefault();
        report.setOutputOnlyModifications(true);
        assertThat(broken)
                .withFailMessage(() -> new StdoutOutputGenerator(report, new ArrayList<>(broken)).generate())
                .isEmpty();

        List<String> exported = new ArrayList<>();
        for (Path jar : Bundles.JARS) {
            exported.addAll(Bundles.exportsOf(jar));
        }
        assertThat(exported)
                .containsAll(released.stream()
                        .map(type -> type.getFullyQualifiedName().replaceFirst("\\.[^.]+$", ""))
                        .distinct()
                        .toList());
    }

    @Test
    void everyCommandFlagRouteFieldAndFeatureStays() throws IOException {
        Offer offer = new Offer(
                Bundles.CLASSES,
                TestData.project("bundles/ui/rest/src/main/resources/io/pathdelay/web/internal/openapi.json"),
                TestData.project("features/src/main/feature"));
        List<String> released = Files.readAllLines(RELEASED.resolve("offer.txt"));
        assertThat(released)
                .contains(
                        "command pathdelay:top --from", "route GET /links", "feature pathdelay-kafka in features.xml");
        assertThat(released.stream().filter(line -> !offer.lines().contains(line)))
                .as("what is gone")
                .isEmpty();
    }

    @Test
    void everyKeyStaysInItsFileAndTakesItsValue() throws Exception {
        Map<String, Setting<?>> settings = Bundles.settings();
        Map<String, List<PropertiesText.Property>> shipped = Bundles.settingsFiles(TestData.project("etc"));
        Map<String, List<PropertiesText.Property>> released = Bundles.settingsFiles(RELEASED.resolve("etc"));
        assertThat(released).hasSize(9);
        released.forEach((file, properties) -> properties.forEach(property -> {
            assertThat(shipped.get(file))
                    .as(file)
                    .extracting(PropertiesText.Property::key)
                    .contains(property.key());
            assertThat(settings).containsKey(property.key());
            String value = property.value().replaceAll("\\$\\{karaf\\.\\w+}", "karaf");
            assertThatCode(() -> Settings.DEFAULTS.with(settings.get(property.key()), value))
                    .as(property.key())
                    .doesNotThrowAnyException();
        }));
    }

    private static JApiCmpArchive archive(Path jar) {
        return new JApiCmpArchive(jar.toFile(), "");
    }
}
