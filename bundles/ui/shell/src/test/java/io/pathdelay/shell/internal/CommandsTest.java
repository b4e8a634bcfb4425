package io.pathdelay.shell.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pathdelay.core.config.Configurable;
import io.pathdelay.core.config.Configuration;
import io.pathdelay.core.config.Setting;
import io.pathdelay.core.config.Settings;
import io.pathdelay.core.internal.CombinedNames;
import io.pathdelay.core.internal.Core;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.NameTable;
import io.pathdelay.core.names.Names;
import io.pathdelay.core.names.NodeInterface;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.shell.DimensionCompleter;
import io.pathdelay.shell.FilterCompleter;
import io.pathdelay.testkit.RecordBuilder;
import io.pathdelay.testkit.shell.TestShell;
import io.pathdelay.testkit.store.MemoryStore;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.console.Completer;
import org.apache.karaf.shell.support.CommandException;
import org.apache.karaf.shell.support.completers.ArgumentCommandLine;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
    private static final String DAY = "--from 2026-04-02 --to 2026-04-03 --zone UTC";
    private static final IpAddress PE1 = IpAddress.parse("192.0.2.1");

    @TempDir
    Path folder;

    private Core core;
    private TestShell shell;

    @BeforeEach
    void start() throws IOException {
        core = new Core(folder);
        NameTable table = new NameTable(10);
        table.put(PE1, "pe1");
        table.put(new NodeInterface(PE1, 7), "=Gi\u009b0");
        CombinedNames names = new CombinedNames(() -> List.of(table));
        DelayStore store = new MemoryStore();
        store.write(List.of(
                RecordBuilder.from("192.0.2.1")
                        .with(Dimension.EGRESS_INTERFACE, 7L)
                        .delay(1200, 2500)
                        .build(),
                RecordBuilder.from("192.0.2.2").delay(1, 36).build()));
        shell = new TestShell(folder);
        shell.services.putAll(Map.of(
                Names.class,
                names,
                DelayStore.class,
                store,
                Monitor.class,
                core.monitor(),
                Configuration.class,
                core.configuration()));
    }

    @AfterEach
    void stop() {
        core.close();
    }

    @Test
    void topRanksInterfaces() throws Exception {
        assertThat(shell.run(TopCommand.class, DAY)).isEqualToNormalizingWhitespace("""
                Delay since the encapsulating node, 2026-04-02 00:00:00 to 2026-04-03 00:00:00 UTC
                node             egressInterface    mean     min      max      packets
                pe1 (192.0.2.1)  =Gi\\u009b0 (7)    2.50 ms  2.50 ms  2.50 ms  1,200
                192.0.2.2        -                  36.0 us  36.0 us  36.0 us  1
                """);
    }

    @Test
    void takesOptionsAfterFilters() throws Exception {
        assertThat(shell.run(TopCommand.class, "node=pe1 --format=csv --by egressInterface " + DAY)
                        .lines())
                .containsExactly(
                        "egressInterface,egressInterfaceName,records,packets,meanMicros,minMicros,maxMicros,sumMicros",
                        "7,'=Gi\\u009b0,1,1200,2500,2500,2500,3000000");
        assertThat(shell.run(TopCommand.class, "node=pe1 -f json " + DAY))
                .contains("\"meanMicros\" : 2500,", "=Gi\\u009B0");
    }

    @Test
    void anEmptyResultSaysWhereTheRecordsAre() throws Exception {
        assertThat(shell.run(TopCommand.class, "--to 2026-01-01 --last 15m"))
                .contains("--from 2026-04-02T12:00:00Z --to 2026-04-02T12:00:01Z");
    }

    @Test
    void recordsHaveAValueUnderEachCsvHeader() throws Exception {
        List<String> lines = shell.run(RecordsCommand.class, "-f csv node=pe1 " + DAY)
                .lines()
                .toList();
        List<String> headers = List.of(lines.get(0).split(",", -1));
        List<String> cells = List.of(lines.get(1).split(",", -1));

        assertThat(cells).hasSameSizeAs(headers);
        assertThat(Stream.of("nodeName", "meanMicros", "basis", "templateId", "end", "profile")
                        .map(name -> cells.get(headers.indexOf(name))))
                .containsExactly("pe1", "2500", "sum", "256", "2026-04-02T12:00:00Z", "rfc9951");
        assertThat(shell.run(RecordsCommand.class, "-n 1 " + DAY)).contains("There are more");
    }

    @ParameterizedTest
    @CsvSource({
        "--last 15,last: '15' is not a duration",
        "community,is not a filter",
        "nod=1,is not a dimension",
        "-f xml,--format:",
        "node=pe1 --lats 1h,is not an option",
        "node=pe1 --last,needs a value"
    })
    void failsWithOneLine(String words, String cause) {
        assertThatThrownBy(() -> shell.run(TopCommand.class, words))
                .isInstanceOf(CommandException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void saysWhatToInstall() {
        shell.services.remove(DelayStore.class);

        assertThatThrownBy(() -> shell.run(TopCommand.class, ""))
                .hasMessageContaining("feature:install pathdelay-elasticsearch");
        assertThatThrownBy(() -> shell.run(ImportCommand.class, "a.pcap"))
                .hasMessageContaining("feature:install pathdelay-collector");
    }

    @Test
    void statusExplainsProblems() throws Exception {
        core.monitor().exporter(PE1).add(Counters.MALFORMED_MESSAGES, 2);
        core.monitor().exporter(PE1).note("profile", "Enable vpp");

        assertThat(shell.run(StatusCommand.class, ""))
                .contains(
                        "! " + Counters.MALFORMED_MESSAGES.description(),
                        "malformedMessages 2",
                        "pe1 (192.0.2.1): Enable vpp")
                .doesNotContain("untrustedMessages");
        assertThat(shell.run(StatusCommand.class, "-f csv")).contains("192.0.2.1,malformedMessages,2");
    }

    @Test
    void configSavesOnlyGoodValuesAndHidesSecrets() throws Exception {
        core.configuration().register(new Configurable() {
            @Override
            public String pid() {
                return "io.pathdelay.test";
            }

            @Override
            public List<Setting<?>> settings() {
                return List.of(
                        Setting.number("test.port", 1, 1, 99, "A port"), Setting.secret("test.password", "A password"));
            }

            @Override
            public void apply(Settings settings) {}
        });

        shell.run(ConfigCommand.class, "test.port 42");
        shell.run(ConfigCommand.class, "test.port 43 --check");
        assertThatThrownBy(() -> shell.run(ConfigCommand.class, "test.port 100"))
                .hasMessageContaining("from 1 to 99");
        assertThat(shell.run(ConfigCommand.class, "test.port")).startsWith("test.port = 42");
        assertThat(folder.resolve("io.pathdelay.test.cfg")).content().contains("42");
        assertThat(shell.run(ConfigCommand.class, "test.port --reset")).startsWith("test.port = 1 ");
        assertThat(shell.run(ConfigCommand.class, "test.password sesame") + shell.run(ConfigCommand.class, "-f json"))
                .doesNotContain("sesame");
        assertThat(completions(KeyCompleter.class, "test.po")).containsExactly("test.port");
    }

    @Test
    void completesListsAndFilters() throws Exception {
        assertThat(completions(DimensionCompleter.class, "node,egressI")).containsExactly("node,egressInterface");
        assertThat(completions(FilterCompleter.class, "prot")).containsExactly("protocol=");
        assertThat(completions(ProfileCompleter.class, "")).isEmpty();
    }

    private List<String> completions(Class<? extends Completer> type, String typed) throws Exception {
        List<String> found = new ArrayList<>();
        shell.create(type).complete(null, new ArgumentCommandLine(typed, typed.length()), found);
        return found;
    }
}
