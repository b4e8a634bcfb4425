package io.pathdelay.ioam.ids;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.NodeInterface;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.testkit.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IdFileTest {
    private static final IpAddress BERLIN = IpAddress.parse("192.0.2.2");

    private Path path;
    private IdFile file;

    @BeforeEach
    void create(@TempDir Path folder) {
        path = folder.resolve(IdFile.NAME);
        file = new IdFile(path);
    }

    @Test
    void withoutAFileNodesAreNamedByTheirIds() {
        file.reload();
        IpAddress node = file.ids().address(123, 26);
        IpAddress wide = file.ids().address(123, 0x01020304050602L);

        assertThat(node).hasToString("100::1a");
        assertThat(file.nodeName(node)).contains("ioam-26");
        assertThat(file.nodesNamed("IOAM-26")).containsExactly(node);
        assertThat(file.nodesNamed(file.nodeName(wide).orElseThrow())).containsExactly(wide);
        assertThat(file.ids().ifIndex(123, 26, 21)).isEqualTo(21);
        assertThat(file.nodeName(BERLIN)).isEmpty();
    }

    @Test
    void theExamplesInTheShippedFileMeanWhatTheySay() throws IOException {
        load(Files.readAllLines(TestData.project("etc/" + IdFile.NAME)).stream()
                .map(line -> line.replaceFirst("^#   (\\S+) .*", "$1"))
                .collect(Collectors.joining("\n")));

        assertBerlin();
        assertThat(file.ids().ifIndex(123, 3, 32)).isEqualTo(32);
        assertThat(file.nodeName(file.ids().address(123, 3))).contains("paris");
        assertThat(file.nodeName(file.ids().address(124, 3))).contains("rome");
    }

    @Test
    void anUnmappedInterfaceOfARealRouterIsNotTakenForAnIfIndex() throws IOException {
        load("2,,192.0.2.2");
        NodeInterface unmapped = new NodeInterface(BERLIN, file.ids().ifIndex(123, 2, 23));

        assertThat(unmapped.ifIndex()).isEqualTo(1_000_000_023);
        assertThat(file.interfaceName(unmapped)).contains("ioam-23");
        assertThat(file.interfacesNamed("ioam-23")).containsExactly(unmapped);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0x2,,192.0.2.2,,berlin\n2.0,0x15,,7.0,eth0",
                "Our routers\nName;Node;Interface;If Index;Address;Note\n(text);(id);(id)\neth0;2;21;7\nberlin;2;;;192.0.2.2;new",
                "node,interface,address,ifIndex,name\n2,,192.0.2.2,,berlin\n2,21,192.0.2.2,7,eth0\nTotal,21,,7"
            })
    void otherSpellingsGiveTheSameMapping(String text) throws IOException {
        load(text);
        assertBerlin();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2,,192.0.2.3 | an earlier row gives it '192.0.2.2'",
                "2.84E+14,,192.0.2.4 | the node '2.84E+14' is not a whole number",
                "4,,router4 | is not an IP address",
                "4,,,9 | needs an interface id",
                "4,41 | has no address, ifIndex or name"
            })
    void aBadRowIsNamedAndTheEarlierMappingStays(String row, String cause) throws IOException {
        load("2,,192.0.2.2,,berlin\n2,21,,7,eth0");
        load("2,,192.0.2.2\n" + row);

        assertThat(file.status().state()).isEqualTo(PartStatus.State.WARNING);
        assertThat(file.status().summary()).startsWith(IdFile.NAME + " line 2").contains(cause);
        assertBerlin();
    }

    private void load(String text) throws IOException {
        Files.writeString(path, text);
        file.reload();
    }

    private void assertBerlin() {
        assertThat(file.ids().address(123, 2)).as(file.status().summary()).isEqualTo(BERLIN);
        assertThat(file.ids().ifIndex(123, 2, 21)).isEqualTo(7);
        assertThat(file.nodeName(BERLIN)).contains("berlin");
        assertThat(file.interfaceName(new NodeInterface(BERLIN, 7))).contains("eth0");
    }
}
