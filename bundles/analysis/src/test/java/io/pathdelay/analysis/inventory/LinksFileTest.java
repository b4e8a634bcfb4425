package io.pathdelay.analysis.inventory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.pathdelay.core.Registration;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.NameTable;
import io.pathdelay.core.names.NodeInterface;
import io.pathdelay.core.topology.Topology.Edge;
import io.pathdelay.core.topology.Topology.Port;
import io.pathdelay.testkit.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinksFileTest {

    private static final IpAddress BERLIN = IpAddress.parse("192.0.2.1");
    private static final IpAddress PARIS = IpAddress.parse("2001:db8::2");
    private static final Edge EDGE = new Edge(new Port(BERLIN, 7L), new Port(PARIS, 12L));

    private final NameTable names = new NameTable(10);
    private Path file;
    private LinksFile links;

    @BeforeEach
    void create(@TempDir Path etc) {
        file = etc.resolve(LinksFile.FILE_NAME);
        links = new LinksFile(etc, names);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "192.0.2.1,7,2001:db8::2,12",
                "Our links\nNode;Interface;Neighbor;Neighbor_Interface\n192.0.2.1;7.0;2001:DB8::2;12\n",
                "neighbour,neighbour interface,note,node,interface\n2001:db8::2,12,leased,192.0.2.1,7"
            })
    void aLinkIsRead(String text) throws IOException {
        write(text);
        assertThat(links.problem()).isEmpty();
        assertThat(links.edges()).containsExactly(EDGE);
    }

    @Test
    void theNeighboursInterfaceMayBeLeftOut() throws IOException {
        write("192.0.2.1,7,2001:db8::2");
        assertThat(links.edges()).containsExactly(new Edge(EDGE.one(), new Port(PARIS, null)));
    }

    @Test
    void namesCountOnceTheyAreKnown() throws IOException {
        write("Berlin,et-0/0/1,2001:db8::2,12");
        assertThat(links.edges()).isEmpty();
        assertThat(links.problem().orElseThrow()).contains("no node is named", "Berlin");
        names.put(BERLIN, "berlin");
        names.put(new NodeInterface(PARIS, 3), "et-0/0/1");
        assertThat(links.problem().orElseThrow()).contains("no interface of 192.0.2.1");
        names.put(new NodeInterface(BERLIN, 7), "et-0/0/1");
        assertThat(links.edges()).containsExactly(EDGE);
        assertThat(links.problem()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "192.0.2.1,,192.0.2.3,4 | write a row like",
                "192.0.2.1,7,192.0.2.3,4,5 | write a row like",
                "192.0.2.300,7,192.0.2.3,4 | 192.0.2.300",
                "192.0.2.1,-7,192.0.2.3,4 | -7",
                "192.0.2.1,7,192.0.2.1,4 | its own neighbour"
            })
    void aBadRowIsNamedAndTheEarlierLinksStay(String row, String hint) throws IOException {
        write("192.0.2.1,7,2001:db8::2,12");
        write("192.0.2.8,1,192.0.2.9,1\n" + row);
        assertThat(links.problem().orElseThrow()).contains("line 2", hint);
        assertThat(links.edges()).containsExactly(EDGE);
    }

    @Test
    void theShippedFileIsEmptyAndAnEditAppliesAtOnce() throws IOException {
        Files.copy(TestData.project("etc/" + LinksFile.FILE_NAME), file);
        Registration watching = links.start();
        try {
            assertThat(links.edges()).isEmpty();
            assertThat(links.problem()).isEmpty();
            Files.writeString(file, Files.readString(file) + "192.0.2.1,7,2001:db8::2,12\n");
            await().untilAsserted(() -> assertThat(links.edges()).containsExactly(EDGE));
        } finally {
            watching.close();
        }
    }

    private void write(String text) throws IOException {
        Files.writeString(file, text);
        links.reload();
    }
}
