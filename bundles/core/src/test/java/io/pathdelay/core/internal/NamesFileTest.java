package io.pathdelay.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.NodeInterface;
import io.pathdelay.core.query.Parameters;
import io.pathdelay.core.query.QueryParser;
import io.pathdelay.core.store.Filter;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.view.Labels;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NamesFileTest {
    private static final IpAddress NODE = IpAddress.parse("192.0.2.1");
    private static final NodeInterface PORT = new NodeInterface(NODE, 7);
    private static final String PLAIN =
            "node,interface,name\n192.0.2.1,,Zürich\n192.0.2.1,7,\"to \"\"core\"\", east\"\n";

    @TempDir
    Path etc;

    private final MemoryMonitor monitor = new MemoryMonitor();
    private NamesFile names;
    private int edits;

    @BeforeEach
    void start() {
        names = new NamesFile(new FileConfiguration(etc), monitor);
        names.start();
    }

    @AfterEach
    void stop() {
        names.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                PLAIN,
                "Routers, spring 2026\n\n" + PLAIN + "Total,283,2\n",
                "node,interface,name\n(address),(ifIndex),(text)\n192.0.2.1,,Zürich\n192.0.2.1,7.0,\"to \"\"core\"\", east\"",
                "\uFEFF# Ours; edited\r\n\r\n 192.0.2.1 , Zürich \r\n,,\r\n192.0.2.1\t7\tto \"core\", east\t\t",
                "sep=;\nName;Note;NODE;Interface\n\"Zürich\";x;\"192.0.2.1\";\n\"to \"\"core\"\", east\";;192.0.2.1;7"
            })
    void aFileReadsTheSameHoweverItWasSaved(String text) throws IOException {
        for (Charset charset :
                List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, Charset.forName("windows-1252"))) {
            write(new byte[0]);
            write((charset.name().startsWith("UTF") ? text : text.replace("\uFEFF", "")).getBytes(charset));
            assertThat(names.nodesNamed("ZÜRICH")).containsExactly(NODE);
            assertThat(names.interfaceName(PORT)).contains("to \"core\", east");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        berlin,,x             | not an IP address
        192.0.2.1,seven,x     | not a whole number
        192.0.2.1,8.000,x     | not a whole number
        dscp=46,,Voice        | cannot name a customer
        community=1:70000,,x  | not a community
        '#REF!,,x'            | not an IP address
        192.0.2.1,8           | write a row like
        192.0.2.1,8,one,two   | quotes around
        192.0.2.1,8,"open     | not closed
        192.0.2.1,,Bern       | an earlier row names it 'Zürich'
        """)
    void aBadRowIsNamedAndTheLastGoodNamesStay(String row, String cause) throws IOException {
        write(PLAIN.getBytes(StandardCharsets.UTF_8));
        write((PLAIN + row).getBytes(StandardCharsets.UTF_8));
        assertThat(monitor.report().parts().get(1).summary())
                .startsWith("pathdelay-names.csv line 4: ")
                .contains(cause);
        assertThat(names.nodeName(NODE)).contains("Zürich");
    }

    @ParameterizedTest
    @CsvSource({"windows-1251, Москва", "windows-1250, Łódź", "windows-1250, Třebíč", "Shift_JIS, 東京", "IBM850, Zürich"
    })
    void anUnclearCodePageIsRefused(String charset, String name) throws IOException {
        write(("192.0.2.1,," + name).getBytes(Charset.forName(charset)));
        assertThat(monitor.report().parts().get(1).summary()).contains("line 1", "save the file as UTF-8");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Genève", "Tromsø", "São Paulo", "Málaga", "Malmö"})
    void westernNamesAreReadAsExcelSavesThem(String name) throws IOException {
        write(("192.0.2.1,," + name + "\r\n").getBytes(Charset.forName("windows-1252")));
        assertThat(names.nodeName(NODE)).contains(name);
    }

    @Test
    void customersHaveNamesThatShowAndFilter() throws IOException {
        write("""
                64500:100,,Acme
                community=64500:0101,,Acme
                vrf=cust-1,,Acme
                prefix=198.51.100.0/24,,Shop
                198.51.100.128/25,,"Bank, North"
                """.getBytes(StandardCharsets.UTF_8));
        Labels labels = new Labels(names, Selection.ALL);
        assertThat(labels.of(Map.of(
                        Dimension.COMMUNITY,
                        "64500:101",
                        Dimension.SOURCE,
                        IpAddress.parse("198.51.100.1"),
                        Dimension.DESTINATION,
                        IpAddress.parse("198.51.100.129"),
                        Dimension.VRF,
                        "other")))
                .isEqualTo(Map.of(
                        Dimension.COMMUNITY, "Acme", Dimension.SOURCE, "Shop", Dimension.DESTINATION, "Bank, North"));

        assertThat(filters("customer", "acme")).isEqualTo(filters("community", "64500:100,64500:101"));
        assertThat(filters("customer", "Bank, North")).isEqualTo(filters("destination", "198.51.100.128/25"));
        assertThat(filters("source", "Shop")).isEqualTo(filters("source", "198.51.100.0/24"));
        assertThat(filters("vrf", "Acme").get(0).anyOf()).contains(new Filter.Is("cust-1"));
        assertThatThrownBy(() -> filters("customer", "Nobody")).hasMessageContaining("not a customer");
    }

    private List<Filter> filters(String name, String value) {
        return new QueryParser(names, Clock.systemUTC())
                .selection(Parameters.NONE.with(name, value))
                .filters();
    }

    private void write(byte[] content) throws IOException {
        Files.setLastModifiedTime(
                Files.write(etc.resolve(NamesFile.FILE_NAME), content), FileTime.fromMillis(++edits * 1000L));
        names.refresh();
    }
}
