package io.pathdelay.dictionary.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.ExportContext;
import io.pathdelay.dictionary.Catalogue;
import io.pathdelay.dictionary.ElementId;
import io.pathdelay.dictionary.ExporterOptions;
import io.pathdelay.dictionary.Field;
import io.pathdelay.dictionary.Profile;
import io.pathdelay.dictionary.ProfileChoice;
import io.pathdelay.dictionary.RecordReader;
import io.pathdelay.testkit.TestData;
import io.pathdelay.testkit.wire.RouterRecords;
import io.pathdelay.testkit.wire.Wire;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * The fixture is a folder of dictionary files from release 0.1.0: its built-in elements and profiles, which use every
 * role and quirk that it had, and the example of its manual.
 */
class ReleasedDefinitionsTest {
    private final DefinitionFiles files =
            new DefinitionFiles(TestData.project("tests/testkit/released/0.1.0/pathdelay.d"));

    @Test
    void everyLineIsReadAndMeansWhatItDid() {
        files.refresh();
        Catalogue catalogue =
                new Catalogue(files.definitions(), new ProfileChoice(List.of("acme"), Map.of(), List.of()));

        assertThat(files.problems()).isEmpty();
        assertThat(catalogue.elements()).hasSize(83);
        assertThat(catalogue.profiles())
                .map(Profile::name)
                .containsExactlyInAnyOrder("acme", "rfc9951", "huawei", "huawei-701", "fluvia", "vpp", "vpp-draft");

        String template = "2/4 32473:7/4 32473:1/8 32473:9/16";
        List<Field> fields = Wire.specs(template).stream()
                .map(spec -> new Field(new ElementId(spec.enterprise(), spec.id()), spec.length()))
                .toList();
        RecordReader reader = new RecordReader();
        reader.view()
                .pointAt(Wire.record(template, 5, 11, 36_500, "2001:db8::2"), 0, new int[] {0, 4, 8, 16}, new int[] {
                    4, 4, 8, 16
                });
        DelayRecord found = reader.read(
                catalogue.plan(fields, null),
                new ExportContext(null, 0, 1, 256, 0, 0, "acme"),
                0,
                ExporterOptions.NONE,
                null);
        assertThat(RouterRecords.describe(found))
                .isEqualTo("5 x 36.5 egressPhysicalInterface=11 activeSegment=2001:db8::2");
    }
}
