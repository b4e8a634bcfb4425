package io.pathdelay.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.internal.MemoryMonitor;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.NameTable;
import io.pathdelay.core.status.ClockNote;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.ExporterCounters;
import io.pathdelay.core.status.Notes;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.status.Tally;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.testkit.store.MemoryStore;
import java.lang.reflect.Proxy;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class DoctorTest {
    private final MemoryMonitor monitor = new MemoryMonitor();
    private final Tally router = monitor.exporter(IpAddress.parse("192.0.2.1"));

    /** The counters and topics are the ones that the other bundles write. */
    static Stream<Arguments> causes() {
        Counter flows = Counters.FLOW_RECORDS;
        Counter delays = Counters.DELAY_RECORDS;
        return Stream.of(
                cause("includeRawMessage", Notes.RAW_VALUES, flows, ExporterCounters.WITHOUT_RAW_VALUES),
                cause("Add elements 530 to 533", null, flows),
                cause(
                        "\"192.0.2.1 vpp\" to exporter.profiles",
                        Notes.PROFILE + "vpp",
                        flows,
                        ExporterCounters.PROFILE_OFF_RECORDS),
                cause("first node stamps", null, flows, ExporterCounters.UNMEASURED_RECORDS),
                cause("own listener", null, flows, delays, ExporterCounters.WITHOUT_ADDRESSES),
                cause("packetDeltaCount (2)", null, flows, delays, ExporterCounters.WITHOUT_WEIGHT),
                cause("NTP", ClockNote.TOPIC, flows, delays),
                cause("add 192.0.2.1 to relays", Notes.UNLISTED_RELAY, flows, delays),
                cause("encapsulating", null, flows, delays, Counters.SUSPECT_RECORDS),
                cause("index prefix", null, flows, delays, ExporterCounters.DOCUMENT_NOT_FOUND),
                cause("version 10", null, ExporterCounters.NOT_IPFIX));
    }

    private static Arguments cause(String cure, String note, Counter... counters) {
        return Arguments.of(cure, note, List.of(counters));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("causes")
    void eachCauseGetsItsOneCure(String cure, String note, List<Counter> counters) {
        counters.forEach(counter -> router.add(counter, 9));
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
        router.add(ExporterCounters.WITHOUT_RAW_VALUES, 9);
        router.add(Counters.DELAY_RECORDS, 11);
        assertThat(examine(new MemoryStore()).exporters().get(0).findings())
                .containsExactly(Finding.ok("11 of 20 records carry delay"));
    }

    @Test
    void stagesFollowThePipelineAndDiscardsComeWithTheirCure() {
        monitor.register(() -> new PartStatus("enrichment", PartStatus.State.OK, ""));
        monitor.register(() -> new PartStatus("telemetryd", PartStatus.State.OK, ""));
        monitor.totals().add(Counters.UNTRUSTED_MESSAGES, 3);
        List<DoctorReport.Stage> stages = examine(new MemoryStore()).stages();
        assertThat(stages)
                .extracting(DoctorReport.Stage::name)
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

    @Test
    void theRoutersBehindARelayAreListedEachWithItsOwnFindings() {
        Tally silent = router.behindRelay(IpAddress.parse("192.0.2.12"));
        Tally measuring = router.behindRelay(IpAddress.parse("192.0.2.11"));
        List.of(router, silent, measuring).forEach(tally -> tally.add(Counters.FLOW_RECORDS, 5));
        List.of(router, measuring).forEach(tally -> tally.add(Counters.DELAY_RECORDS, 5));

        assertThat(examine(new MemoryStore()).exporters())
                .map(exporter -> exporter.address() + " via " + exporter.relay() + ": "
                        + exporter.findings()
                                .get(exporter.findings().size() - 1)
                                .finding())
                .containsExactly(
                        "192.0.2.12 via 192.0.2.1: Its records have no delay elements",
                        "192.0.2.1 via null: It is the relay of 192.0.2.11, 192.0.2.12; its counts include theirs",
                        "192.0.2.11 via 192.0.2.1: 5 of 5 records carry delay");
    }

    @Test
    void unknownWiringComesWithTheAnalysisAdvice() {
        monitor.register(() ->
                new PartStatus("wiring", PartStatus.State.OK, "Export the next hop", Map.of("unwiredInterfaces", 3L)));

        assertThat(examine(new MemoryStore()).stages())
                .map(DoctorReport.Stage::finding)
                .contains(new Finding(
                        PartStatus.State.OK, "Interfaces whose neighbour is not known: 3", "Export the next hop"));
    }

    private DoctorReport examine(DelayStore store) {
        return Doctor.examine(monitor.report(), new NameTable(0), store, Instant.now());
    }
}
