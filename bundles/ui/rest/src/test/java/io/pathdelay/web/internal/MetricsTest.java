package io.pathdelay.web.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.internal.MemoryMonitor;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.NameTable;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.PartStatus;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MetricsTest {
    private static final IpAddress PE1 = IpAddress.parse("192.0.2.1");

    private final MemoryMonitor monitor = new MemoryMonitor();
    private final NameTable names = new NameTable(10);

    @Test
    void showsCountersGaugesAndStates() {
        monitor.exporter(PE1).add(Counters.DELAY_RECORDS, 7);
        monitor.totals().add(Counters.DELAY_RECORDS, 2);
        monitor.register(() -> new PartStatus("store", PartStatus.State.FAULT, "", Map.of("storePendingRecords", 5L)));
        monitor.register(() -> new PartStatus("store", PartStatus.State.OK, ""));

        assertThat(lines())
                .containsSequence("# TYPE pathdelay_delay_records_total counter", "pathdelay_delay_records_total 9")
                .containsSequence("# TYPE pathdelay_store_pending_records gauge", "pathdelay_store_pending_records 5")
                .contains(
                        "pathdelay_exporter_delay_records_total{exporter=\"192.0.2.1\"} 7",
                        "pathdelay_part_state{part=\"store\"} 2")
                .doesNotContain("pathdelay_part_state{part=\"store\"} 0")
                .doesNotHaveDuplicates();
    }

    @Test
    void startsAnExportersProblemsAtZero() {
        monitor.exporter(PE1).add(Counters.MESSAGES, 1);
        monitor.exporter(IpAddress.parse("192.0.2.2")).add(Counters.UNTRUSTED_MESSAGES, 1);

        assertThat(lines())
                .contains(
                        "pathdelay_exporter_malformed_messages_total{exporter=\"192.0.2.1\"} 0",
                        "pathdelay_exporter_untrusted_messages_total{exporter=\"192.0.2.1\"} 0");
    }

    @Test
    void escapesLabelsAndHelp() {
        Exposition out = new Exposition();
        out.gauge("odd name", "a\\b\n\"c\"", 1, "name", "x\"} 2\n\\");

        assertThat(out.text().lines())
                .containsExactly(
                        "# HELP pathdelay_odd_name a\\\\b\\n\"c\"",
                        "# TYPE pathdelay_odd_name gauge",
                        "pathdelay_odd_name{name=\"x\\\"} 2\\n\\\\\"} 1");
    }

    @Test
    void listsOnlyTheBusiestExporters() {
        IntStream.range(0, Metrics.MAX_EXPORTERS + 9)
                .forEach(host ->
                        monitor.exporter(IpAddress.ofIpv4(0x0a000000 + host)).add(Counters.MESSAGES, 1));
        monitor.exporter(PE1).add(Counters.DELAY_RECORDS, 1);
        names.put(PE1, "pe1");

        assertThat(lines())
                .contains(
                        "pathdelay_exporters_omitted 10",
                        "pathdelay_messages_total " + (Metrics.MAX_EXPORTERS + 9),
                        "pathdelay_exporter_info{exporter=\"192.0.2.1\",name=\"pe1\",relay=\"\"} 1")
                .filteredOn(line -> line.startsWith("pathdelay_exporter_info"))
                .hasSize(Metrics.MAX_EXPORTERS);
    }

    private List<String> lines() {
        return new String(Metrics.of(monitor.report(), names).body(), StandardCharsets.UTF_8)
                .lines()
                .toList();
    }
}
