package io.pathdelay.telemetryd.intake;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import io.pathdelay.core.internal.MemoryMonitor;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.model.IpPrefix;
import io.pathdelay.core.pipeline.DelayInput;
import io.pathdelay.core.runtime.Followed;
import io.pathdelay.dictionary.Catalogue;
import io.pathdelay.dictionary.Definitions;
import io.pathdelay.dictionary.ProfileChoice;
import io.pathdelay.flowmessage.FlowLogCounters;
import io.pathdelay.testkit.opennms.RawValues;
import io.pathdelay.testkit.opennms.SimulatedFlow;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.opennms.integration.api.v1.dao.InterfaceToNodeCache;
import org.opennms.integration.api.v1.flows.Flow;
import org.opennms.netmgt.telemetry.api.adapter.TelemetryMessageLog;
import org.opennms.netmgt.telemetry.api.adapter.TelemetryMessageLogEntry;

class TelemetrydIntakeTest {
    private static final Instant EXPORTED = Instant.parse("2026-04-02T12:00:00Z");
    private static final Catalogue CATALOGUE = new Catalogue(
            List.of(Definitions.builtIn()),
            new ProfileChoice(List.of("rfc9951"), Map.of(), List.of(IpPrefix.parse("192.0.2.1/32"))));

    private final MemoryMonitor monitor = new MemoryMonitor();
    private final List<DelayRecord> offered = new CopyOnWriteArrayList<>();
    private final InterfaceToNodeCache nodeIds =
            answering(InterfaceToNodeCache.class, Map.of("getFirstNodeId", Optional.of(42)));
    private final DelayInput input = new DelayInput() {
        @Override
        public void offer(List<DelayRecord> records) {
            offered.addAll(records);
        }

        @Override
        public boolean hasRoom() {
            return true;
        }
    };

    @TempDir
    Path declarations;

    private TelemetrydIntake intake;

    @BeforeEach
    void start() {
        intake = new TelemetrydIntake(() -> CATALOGUE, input, monitor, Followed.of(nodeIds), declarations);
        intake.start();
    }

    @AfterEach
    void stop() {
        intake.close();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void applicationAndNodeAreJoinedWhicheverComesFirst(boolean adapterFirst) {
        adapt(flow(0));
        for (int log = 1; log <= 3; log++) {
            SimulatedFlow flow = flow(log).withDelay(36);
            List<Flow> flows = List.of(enriched(flow, "app" + log));
            if (adapterFirst) {
                adapt(flow);
                intake.persist(flows);
            } else {
                intake.persist(flows);
                adapt(flow);
            }
        }
        assertThat(offered)
                .extracting(
                        found -> found.values().text(Dimension.APPLICATION),
                        found -> found.values().number(Dimension.NODE_ID))
                .containsExactly(tuple("app1", 7L), tuple("app2", 7L), tuple("app3", 7L));
    }

    @Test
    void problemsAreCountedFromZero() {
        assertThat(monitor.report().counters())
                .containsEntry(FlowLogCounters.MALFORMED, 0L)
                .containsEntry(FlowLogCounters.WITHOUT_RAW_VALUES, 0L);
    }

    @Test
    void recordsGoOnWithoutContextIfTheirFlowsNeverCome() {
        adapt(flow(1).withDelay(36));
        intake.persist(List.of(enriched(flow(9), "other")));
        adapt(flow(2).withDelay(36));

        await().until(() -> offered.size() == 2);
        assertThat(offered).noneMatch(found -> found.values().has(Dimension.APPLICATION));
        assertThat(monitor.report().count(TelemetrydIntake.WITHOUT_CONTEXT.name()))
                .isEqualTo(2);
    }

    @Test
    void nothingIsThrownAtOpenNmsAndNoRecordIsLostToABadFlow() {
        adapt(flow(1).withDelay(36));
        intake.persist(List.of(answering(Flow.class, Map.of())));
        intake.accept(
                answering(
                        TelemetryMessageLog.class,
                        Map.of("getSourceAddress", "192.0.2.1", "getMessageList", List.of("no entry"))),
                5L);
        intake.close();

        assertThat(offered).hasSize(1);
        assertThat(monitor.report().count(TelemetrydIntake.UNREAD.name())).isEqualTo(6);
    }

    @Test
    void aRouterBehindARelayGetsItsOwnNodeId() {
        SimulatedFlow relayed =
                flow(1).withDelay(36).with(RawValues.address("exporterIPv4Address", IpAddress.parse("198.51.100.9")));
        adapt(relayed);
        intake.persist(List.of(enriched(relayed, "https")));

        assertThat(offered)
                .extracting(
                        found -> found.values().address(Dimension.NODE).toString(),
                        found -> found.values().number(Dimension.NODE_ID))
                .containsExactly(tuple("198.51.100.9", 42L));
    }

    @Test
    void aBrokenDeclarationShowsInTheStatusUntilItIsMended() throws IOException {
        adapt(flow(1));
        Path file = Files.writeString(declarations.resolve("vendor.xml"), "<ipfix-elements>");
        await().until(() -> summary().contains("vendor.xml is not well-formed"));
        Files.writeString(file, "<ipfix-elements/>");
        await().until(() -> summary().equals("The adapter is receiving"));
    }

    private String summary() {
        return monitor.report().parts().stream()
                .filter(part -> part.name().equals("telemetryd"))
                .findFirst()
                .orElseThrow()
                .summary();
    }

    private static SimulatedFlow flow(int sequenceNumber) {
        return SimulatedFlow.of("192.0.2.1", EXPORTED, sequenceNumber, 5000);
    }

    private void adapt(SimulatedFlow flow) {
        TelemetryMessageLogEntry entry = answering(
                TelemetryMessageLogEntry.class,
                Map.of("getTimestamp", flow.receivedAtMillis(), "getByteArray", flow.message(true)));
        intake.accept(
                answering(
                        TelemetryMessageLog.class,
                        Map.of(
                                "getLocation",
                                "Default",
                                "getSourceAddress",
                                "192.0.2.1",
                                "getSourcePort",
                                1,
                                "getMessageList",
                                List.of(entry))),
                0L);
    }

    private static Flow enriched(SimulatedFlow flow, String application) {
        Map<String, Object> answers = new HashMap<>(Map.of(
                "getReceivedAt",
                Instant.ofEpochMilli(flow.receivedAtMillis()),
                "getFlowSeqNum",
                flow.sequenceNumber(),
                "getHost",
                "192.0.2.1",
                "getSrcAddr",
                flow.source().toString(),
                "getDstAddr",
                flow.destination().toString(),
                "getSrcPort",
                5000,
                "getDstPort",
                443,
                "getProtocol",
                6,
                "getApplication",
                application,
                "getExporterNodeInfo",
                answering(Flow.NodeInfo.class, Map.of("getNodeId", 7))));
        answers.put("getLocation", "Default");
        return answering(Flow.class, answers);
    }

    private static <T> T answering(Class<T> type, Map<String, Object> answers) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, arguments) -> requireNonNull(answers.get(method.getName()), method.getName())));
    }
}
