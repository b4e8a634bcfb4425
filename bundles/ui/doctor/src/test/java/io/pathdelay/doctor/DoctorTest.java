package io.pathdelay.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.internal.MemoryMonitor;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.NameTable;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.status.Tally;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.text.Text;
import io.pathdelay.testkit.store.MemoryStore;
import java.lang.reflect.Proxy;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DoctorTest {
    private final MemoryMonitor monitor = new MemoryMonitor();
    private final Tally router = monitor.exporter(IpAddress.parse("192.0.2.1"));

    @ParameterizedTest(name = "{2}")
    @CsvSource(delimiter = '|', textBlock = """
        flowRecords=9 recordsWithoutRawValues=9                | rawValues   | includeRawMessage
        flowRecords=9                                          |             | Add elements 530 to 533
        flowRecords=9 profileOffRecords=9                      | profile:vpp | "192.0.2.1 vpp" to exporter.profiles
        flowRecords=9 unmeasuredRecords=9                      |             | first node stamps
        flowRecords=9 delayRecords=9 recordsWithoutAddresses=9 |             | own listener
        flowRecords=9 delayRecords=9                           | clock       | NTP
        flowRecords=9 delayRecords=9 suspectRecords=2          |             | encapsulating
        flowRecords=9 delayRecords=9 documentNotFoundRecords=9 |             | index prefix
        otherFlowMessages=9                                    |             | version 10
        """)
    void eachCauseGetsItsOneCure(String counts, String note, String cure) {
        for (String count : Text.items(counts)) {
            String[] parts = count.split("=", -1);
            router.add(Counter.of(parts[0], ""), Long.parseLong(parts[1]));
        }
        if (note != null) {
            router.note(note, "A note");
        }
        assertThat(examine(new MemoryStore()).exporters().get(0).findings())
                .filteredOn(finding -> finding.state() != PartStatus.State.OK)
                .singleElement()
                .extracting(Finding::advice)
                .asString()
                .contains(cure);
    }

    @Test
    void aCauseThatWasCuredIsNoLongerReported() {
        router.add(Counters.FLOW_RECORDS, 20);
        router.add(Counter.problem("recordsWithoutRawValues", ""), 9);
        router.add(Counters.DELAY_RECORDS, 11);
        assertThat(examine(new MemoryStore()).exporters().get(0).findings())
                .containsExactly(Finding.ok("11 of 20 records carry delay"));
    }

    @Test
    void stagesFollowThePipelineAndDiscardsComeWithTheirCure() {
        monitor.register(() -> new PartStatus("enrichment", PartStatus.State.OK, ""));
        monitor.register(() -> new PartStatus("telemetryd", PartStatus.State.OK, ""));
        monitor.totals().add(Counters.UNTRUSTED_MESSAGES, 3);
        List<Diagnosis.Stage> stages = examine(new MemoryStore()).stages();
        assertThat(stages)
                .extracting(Diagnosis.Stage::name)
                .containsExactly("telemetryd", "arrival", "query", "enrichment", "discards");
        assertThat(stages.get(4).finding().advice()).startsWith("Add the exporter to trusted.exporters");
    }

    @Test
    void aStoreThatIsAbsentOrUnreachableIsNamed() {
        DelayStore down = (DelayStore) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {DelayStore.class}, (proxy, method, arguments) -> {
                    throw new StoreException("connection refused");
                });
        assertThat(examine(down).stages().get(1).finding().finding())
                .isEqualTo("The store cannot be reached: connection refused");
        assertThat(examine(null).stages().get(1).finding().state()).isEqualTo(PartStatus.State.FAULT);
    }

    private Diagnosis examine(DelayStore store) {
        return Doctor.examine(monitor.report(), new NameTable(0), store, Instant.now());
    }
}
