package io.pathdelay.dictionary.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import io.pathdelay.core.Registration;
import io.pathdelay.core.internal.Core;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.runtime.LocalServices;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.dictionary.Catalogue;
import io.pathdelay.dictionary.DictionaryExtension;
import io.pathdelay.dictionary.ElementId;
import io.pathdelay.dictionary.Field;
import io.pathdelay.dictionary.Profile;
import io.pathdelay.testkit.ShippedSettings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DictionaryComponentTest {
    private static final String ACME =
            "# Acme\nelement.9.77 = acmePort, unsigned32, egressPhysicalInterface\nprofile.acme.mean = 9:1/8 ns\n";
    private static final List<Field> ACME_TEMPLATE = List.of(new Field(new ElementId(9, 1), 8));

    @TempDir
    Path etc;

    private final LocalServices services = new LocalServices();
    private Core core;
    private DictionaryComponent dictionary;

    @BeforeEach
    void start() throws IOException {
        Files.createDirectory(etc.resolve("pathdelay.d"));
        core = new Core(etc);
        dictionary = new DictionaryComponent(services, core.configuration(), core.monitor());
        dictionary.start();
    }

    @AfterEach
    void stop() {
        dictionary.close();
        core.close();
    }

    @Test
    void theDelayElementsCarryTheirMetrics() {
        assertThat(dictionary.catalogue().elements())
                .filteredOn(element -> element.metric() != null)
                .extracting(
                        element -> element.id().number(),
                        element -> element.metric().id())
                .containsExactly(tuple(530, 27), tuple(531, 28), tuple(532, 29), tuple(533, 30));
    }

    @Test
    void aFileAddsAProfileForAPrefixWithoutARestart() throws IOException {
        write(ACME.getBytes(StandardCharsets.UTF_8));
        await().until(() -> dictionary.catalogue().element(new ElementId(9, 77)).isPresent());
        core.configuration().set("exporter.profiles", "192.0.2.0/24 = ACME; 192.0.2.128/25 vpp");

        assertThat(profileFor("192.0.2.1")).isEqualTo("acme");
        assertThat(profileFor("192.0.2.200")).isNull();
        assertThat(profileFor("198.51.100.1")).isNull();
    }

    @Test
    void aFileReadsTheSameHoweverItWasSaved() throws IOException {
        write(ACME.getBytes(StandardCharsets.UTF_8));
        dictionary.refresh();
        Profile plain = dictionary.catalogue().profile("acme");
        for (byte[] variant : List.of(
                ("\uFEFF" + ACME).getBytes(StandardCharsets.UTF_8),
                ACME.getBytes(StandardCharsets.UTF_16),
                ACME.replace("\n", " \r\n\r\n  ").getBytes(StandardCharsets.UTF_16LE),
                ACME.toUpperCase(Locale.ROOT).getBytes(StandardCharsets.UTF_8))) {
            write(variant);
            dictionary.refresh();
            assertThat(status().state()).as(status().summary()).isEqualTo(PartStatus.State.OK);
            assertThat(dictionary.catalogue().profile("acme")).isEqualTo(plain);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        profile.acme.min = 9:2                    | not an element and its unit
        profile.acme.min = 9:2 furlongs           | not a unit
        profile.acme.mean = 9:2 us                | another value in line 3
        profile.acme.quirks = odd                 | allZeroIsUnmeasured
        profile.other.description = no delay      | has no mean, min, max or sum
        element.99999 = big, unsigned8            | up to 32767
        element.9.5 = acmeHop, string, nextHop    | ipv4Address
        elephant.5 = x                            | not a definition
        format = 2                                | newer Path Delay
        """)
    void aBadLineIsNamedAndTheLastGoodFileStays(String line, String cause) throws IOException {
        write(ACME.getBytes(StandardCharsets.UTF_8));
        dictionary.refresh();
        write((ACME + line).getBytes(StandardCharsets.UTF_8));
        dictionary.refresh();

        assertThat(status().summary()).startsWith("acme.properties line 4: ").contains(cause);
        assertThat(dictionary.catalogue().profile("acme").origin()).isEqualTo("acme.properties");
    }

    @Test
    void anotherBundleAddsAndTakesBack() throws IOException {
        DictionaryExtension extension = new DictionaryExtension() {
            @Override
            public String name() {
                return "acme bundle";
            }

            @Override
            public String definitions() {
                return ACME;
            }
        };
        Registration published = services.publish(DictionaryExtension.class, extension);
        core.configuration().set("profiles", "rfc9951, acme");
        assertThat(profileFor("192.0.2.1")).isEqualTo("acme");

        published.close();

        assertThat(profileFor("192.0.2.1")).isNull();
        assertThat(status().summary()).contains("'acme' is enabled, but nothing defines it");
    }

    @Test
    void enterprise0IsIana() throws IOException {
        write("element.0.777 = acmePort, unsigned32, egressPhysicalInterface\nprofile.acme.mean = 0:778 us\n"
                .getBytes(StandardCharsets.UTF_8));
        dictionary.refresh();

        assertThat(dictionary.catalogue().element(ElementId.iana(777))).isPresent();
        assertThat(dictionary.catalogue().profile("acme").carriesDelay(ElementId.iana(778)))
                .isTrue();
    }

    @Test
    void anUnknownProfileIsRefused() {
        Catalogue before = dictionary.catalogue();
        assertThatThrownBy(() -> core.configuration().set("profiles", "rfc9915"))
                .hasMessageContaining("use rfc9951, huawei");
        assertThatThrownBy(() -> core.configuration().set("exporter.profiles", "fluvia"))
                .hasMessageContaining("needs a prefix");
        assertThat(dictionary.catalogue()).isSameAs(before);
    }

    @Test
    void settingsAreShippedAndDocumented() throws IOException {
        ShippedSettings.check(dictionary);
    }

    private void write(byte[] content) throws IOException {
        Files.move(
                Files.write(etc.resolve("draft"), content),
                etc.resolve("pathdelay.d/acme.properties"),
                StandardCopyOption.ATOMIC_MOVE);
    }

    private String profileFor(String exporter) {
        Profile profile = dictionary
                .catalogue()
                .plan(ACME_TEMPLATE, IpAddress.parse(exporter))
                .profile();
        return profile == null ? null : profile.name();
    }

    private PartStatus status() {
        return core.monitor().report().parts().stream()
                .filter(part -> part.name().equals("dictionary"))
                .findFirst()
                .orElseThrow();
    }
}
