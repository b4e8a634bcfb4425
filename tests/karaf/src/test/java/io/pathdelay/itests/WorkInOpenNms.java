package io.pathdelay.itests;

import static io.pathdelay.itests.Operator.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.host.OpenNms;
import io.pathdelay.host.OpenNms.Document;
import io.pathdelay.testkit.TestData;
import io.pathdelay.testkit.elasticsearch.ElasticsearchServer;
import io.pathdelay.testkit.opennms.RawValues;
import io.pathdelay.testkit.opennms.SimulatedFlow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What the installed plugin does in OpenNMS. */
abstract class WorkInOpenNms extends StandInFixture {
    WorkInOpenNms(String karafVersion, String apiVersion) {
        super(karafVersion, apiVersion);
    }

    /** Four twins of which three have delay, a delay of zero, IPv6, and a flow with none. */
    @Test
    void simulatedDelayLandsOnItsDocuments() throws IOException {
        operator.ensureInstalled();
        Instant time = Instant.parse("2026-05-01T10:00:00Z");
        SimulatedFlow twin = SimulatedFlow.of("192.0.2.1", time, 1, 5000);
        List<Document> expected = operator.send(List.of(
                List.of(twin.withDelay(100), twin, twin.withDelay(200)),
                List.of(
                        twin.withDelay(300),
                        SimulatedFlow.of("192.0.2.1", time, 2, 5001).withDelay(0)),
                List.of(
                        SimulatedFlow.of("2001:db8::7", time, 1, 5000)
                                .between("2001:db8:a::1", "2001:db8:b::1")
                                .withDelay(4321),
                        SimulatedFlow.of("2001:db8::7", time, 1, 5002))));

        assertThat(expected).hasSize(7).filteredOn("delay", Document.NO_DELAY).hasSize(2);
        operator.awaitDocuments(expected);
    }

    @Test
    void openNmsRecordedOutputLandsOnItsDocuments() throws IOException {
        Path recorded = TestData.shared("opennms-output");
        operator.ensureInstalled();
        operator.run("config exporter.profiles \"192.0.2.50 vpp\"");
        // Now the other of the two adapters comes first.
        openNms.reloadTelemetryd();
        List<Document> expected = new ArrayList<>(replay(recorded, "twins"));
        assertThat(expected).hasSize(4).filteredOn("delay", Document.NO_DELAY).hasSize(1);
        List.of(
                        "dimensions",
                        "huawei",
                        "vpp",
                        "reroute",
                        "cisco-xr-srv6-inner-outer",
                        "rfc-mean",
                        "rfc-sum",
                        "rfc-table2",
                        "weighting",
                        "reduced-size")
                .forEach(name -> expected.addAll(replay(recorded, name)));
        operator.awaitDocuments(expected);

        String withoutDocuments = "top --from 2026-04-02T04:00:00Z --to 2026-04-02T05:00:00Z";
        eventually()
                .untilAsserted(() -> assertThat(operator.json(withoutDocuments)
                                .at("/rows/0/meanMicros")
                                .asDouble())
                        .isEqualTo(470.048));
    }

    @Test
    void recordsGetTheApplicationAndNamesOfTheirOwnRouterEvenBehindARelay() throws IOException {
        operator.ensureInstalled();
        operator.send(List.of(List.of(SimulatedFlow.of("127.0.0.1", Instant.now(), 1, 5000)
                .with(RawValues.address("exporterIPv4Address", IpAddress.parse("192.0.2.77")))
                .withDelay(777))));

        String context = " egressInterface=et-0/0/2 application=" + OpenNms.APPLICATION;
        eventually()
                .untilAsserted(() -> assertThat(operator.run("top node=192.0.2.77 nodeId=77"))
                        .contains("router-77", "777"));
        eventually()
                .untilAsserted(() -> assertThat(operator.run("top node=router-200 nodeId=200" + context))
                        .contains("router-200", "et-0/0/2", "250"));
    }

    @Test
    void theCommandsOfEachBundleGiveTheirAnswers() throws IOException {
        operator.ensureInstalled();
        operator.awaitNewDelayOnDocuments();
        assertThat(operator.json("import " + TestData.project("tests/testkit/vectors/suspect.pcap"))
                        .path("suspectRecords")
                        .asInt())
                .isEqualTo(3);
        assertThat(operator.run("records --limit 1 node=" + OpenNms.LIVE_EXPORTER))
                .contains("250");
        assertThat(operator.run("status")).contains("telemetryd", "enrichedRecords");
        assertThat(operator.run("elements")).contains("pathDelayMeanDeltaMicroseconds");
        assertThat(operator.run("doctor")).contains("flow documents have its delay", "impossible delay");
        assertThat(operator.run("simulate --history 2m --to 127.0.0.1:" + collectorPort))
                .containsIgnoringCase("simulated");
        eventually()
                .untilAsserted(() ->
                        assertThat(operator.json("paths").path("paths").size()).isGreaterThan(3));

        assertThat(openNms.health()).singleElement().asString().startsWith("Path Delay: Success");
        assertThat(openNms.countServices("(application-path=/rest)")).isOne();
        assertThat(openNms.countServices("(objectClass=*.UIExtension)")).isOne();
    }

    @Test
    void anImportedRerouteIsFoundAndExplained() throws IOException {
        operator.ensureInstalled();
        operator.run("import " + TestData.project("tests/testkit/vectors/reroute.pcap"));

        String range = " --from 2026-04-02T14:00:00Z --to 2026-04-02T15:00:00Z";
        eventually().untilAsserted(() -> {
            JsonNode change = operator.json("changes" + range).at("/changes/0");
            assertThat(change.path("kind").asText()).isEqualTo("path");
            assertThat(change.path("after"))
                    .extracting(JsonNode::asText)
                    .containsExactly("192.0.2.60", "192.0.2.63", "192.0.2.64");
        });
        eventually()
                .untilAsserted(() -> assertThat(operator.run("explain --at 2026-04-02T14:19:00Z 203.0.113.0/24"))
                        .contains("router-63"));
    }

    @Test
    void anAlarmThatIsRaisedWithoutAnEventForwarderIsAnnouncedOnceThereIsOne() throws IOException {
        String breached = "uei.opennms.org/pathdelay/objectiveBreached";
        operator.ensureInstalled();
        operator.awaitNewDelayOnDocuments();
        openNms.actAsSentinel(true);
        assertThat(operator.run("objective-set gold --mean 100us --over 1h node=" + OpenNms.LIVE_EXPORTER))
                .contains("breached");
        eventually().until(() -> operator.run("alarms").contains("gold"));
        assertThat(openNms.events()).doesNotContain(breached);

        openNms.actAsSentinel(false);

        eventually().untilAsserted(() -> assertThat(openNms.events()).containsOnlyOnce(breached));
        assertThat(operator.json("objectives").findValuesAsText("name")).contains("gold");
        assertThat(operator.run("objective-remove gold")).contains("Removed");
    }

    @Test
    void aLoginFromTheVaultIsFoundUnderTheAliasThatTheStatusNames() throws IOException {
        operator.ensureInstalled();
        openNms.setCredentials("elastic", "opennms", "simulated");
        Path logins = Files.writeString(karaf.file("etc/elastic-credentials.xml"), """
                <elastic-credentials>
                  <credentials url="%s" username="${scv:elastic:username}" password="${scv:elastic:password}"/>
                </elastic-credentials>
                """.formatted(
                        ElasticsearchServer.shared().url()));
        eventually()
                .untilAsserted(
                        () -> assertThat(operator.part("elasticsearch")).contains("WARNING", "scv-set _oia_elastic"));

        openNms.setCredentials("_oia_elastic", "opennms", "simulated");

        eventually()
                .untilAsserted(() -> assertThat(operator.part("elasticsearch"))
                        .contains("Connected")
                        .doesNotContain("vault"));
        Files.delete(logins);
    }

    /** The two routers share no flow and their packet counts differ, so only OpenNMS's topology joins them. */
    @Test
    void aLinkFromOpenNmsTopologyGetsItsDelayAsAGraph() throws IOException {
        operator.ensureInstalled();
        operator.run("config graphs.enabled false");
        eventually().until(() -> operator.part("graphs").contains("Off"));
        List<List<SimulatedFlow>> logs = new ArrayList<>();
        for (int minute = 0; minute < 10; minute++) {
            Instant time = Instant.now().minusSeconds(60L * minute);
            logs.add(List.of(SimulatedFlow.of("192.0.2.201", time, minute, 6001).withDelay(300)));
            logs.add(List.of(
                    SimulatedFlow.of("192.0.2.202", time, minute, 6002).withDelay(1000),
                    SimulatedFlow.of("192.0.2.202", time, minute, 6003).withDelay(1000)));
        }
        operator.awaitDocuments(operator.send(logs));
        eventually()
                .untilAsserted(() -> assertThat(operator.json("links").path("links"))
                        .filteredOn(link -> link.at("/from/node").asText().equals("192.0.2.201"))
                        .singleElement()
                        .satisfies(link ->
                                assertThat(link.path("hopMicros").asInt()).isEqualTo(700))
                        .asString()
                        .contains("192.0.2.202", "inventory"));

        operator.run("config graphs.enabled true");

        eventually()
                .untilAsserted(() -> assertThat(openNms.graphSamples())
                        .filteredOn(sample -> sample.startsWith("201 "))
                        .last()
                        .asString()
                        .contains(
                                "pathDelayLink[2-192.0.2.202] et-0/0/2 to router-202",
                                "pdDelayMicros=700.0",
                                "pdPacketsPerSec=0."));
    }

    /** Linux kernels stamped the traces: three flows through three nodes, in 18 intervals. */
    @Test
    void whatTheIoamMeterExportsBecomesDelayOnFlowDocuments() throws IOException {
        operator.ensureInstalled();
        operator.run("config ioam.export udp://127.0.0.1:" + karaf.ipfixPort());

        operator.run("import " + TestData.project("tests/testkit/ioam/linux-ioam-queue-step.pcap"));

        eventually().untilAsserted(() -> assertThat(openNms.receivedByUdp()).hasSize(3 * 3 * 18));
        assertThat(openNms.receivedByUdp())
                .filteredOn("delay", Document.NO_DELAY)
                .isEmpty();
        operator.awaitDocuments(openNms.receivedByUdp());
        operator.run("config ioam.export off");
    }

    private List<Document> replay(Path folder, String name) {
        return openNms.replay(
                folder.resolve(name + ".logs").toString(),
                folder.resolve(name + ".docs.jsonl").toString());
    }
}
