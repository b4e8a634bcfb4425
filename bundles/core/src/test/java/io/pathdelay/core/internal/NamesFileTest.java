package io.pathdelay.core.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.NodeInterface;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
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
                "\uFEFF# Ours; edited\r\n\r\n 192.0.2.1 , Zürich \r\n,,\r\n192.0.2.1\t7\tto \"core\", east\t\t",
                "sep=;\nName;Note;NODE;Interface\n\"Zürich\";x;\"192.0.2.1\";\n\"to \"\"core\"\", east\";;192.0.2.1;7"
            })
    void aFileReadsTheSameHoweverItWasSaved(String text) throws IOException {
        for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE)) {
            write(new byte[0]);
            write(text.getBytes(charset));
            assertThat(names.nodesNamed("ZÜRICH")).containsExactly(NODE);
            assertThat(names.interfaceName(PORT)).contains("to \"core\", east");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        berlin,,x             | not an IP address
        192.0.2.1,seven,x     | not a whole number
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

    private void write(byte[] content) throws IOException {
        Files.setLastModifiedTime(
                Files.write(etc.resolve(NamesFile.FILE_NAME), content), FileTime.fromMillis(++edits * 1000L));
        names.refresh();
    }
}
