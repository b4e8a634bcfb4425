package io.pathdelay.enrichment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.FlowDocumentKey;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.elasticsearch.RecordId;
import io.pathdelay.testkit.RecordBuilder;
import io.pathdelay.testkit.ShippedSettings;
import io.pathdelay.testkit.TestData;
import io.pathdelay.testkit.elasticsearch.FlowWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What lands on which document. */
@Tag("slow")
class DocumentsTest extends EnrichmentFixture {
    private static final ObjectMapper JSON = new ObjectMapper();

    @Test
    void shipsItsSettings() throws IOException {
        ShippedSettings.check(plugin.enrichment());
    }

    @Test
    void addsOneObjectWithinSecondsAndChangesNothingElse() throws IOException {
        Flow flow = Flow.numbered(1);
        index(List.of(flow));
        DelayRecord record = flow.record(0, new Delay(3, 0, 100_000, 0, 90_500, Delay.Basis.SUM, null))
                .with(Dimension.COMMUNITY, List.of("64500:100", "64500:200"))
                .with(Dimension.ACTIVE_SEGMENT, IpAddress.parse("2001:db8::4"))
                .with(Dimension.EGRESS_INTERFACE, 100)
                .with(Dimension.EGRESS_PHYSICAL_INTERFACE, 2)
                .with(Dimension.APPLICATION, "https");
        plugin.core.monitor().exporter(flow.key().host());
        plugin.offer(List.of(record));
        plugin.pass(Duration.ofSeconds(2));
        await().until(() -> plugin.enriched() == 1);

        ObjectNode document = openNms.documents().get(0);
        assertThat(document.remove("path_delay")).isEqualTo(JSON.readTree("""
                {"mean_us": 33.333, "min_us": 0, "max_us": 90.5, "sum_us": 100, "packets": 3, "basis": "sum",
                 "egress_interface": 100, "egress_physical_interface": 2, "active_segment": "2001:db8::4",
                 "community": ["64500:100", "64500:200"], "record_id": "%s", "version": 1}""".formatted(RecordId.of(record))));
        assertThat(document.toString()).isEqualTo(flow.document());
        assertThat(mapping().at("/sum_us/type").asText()).isEqualTo("double");
        assertThat(mapping().at("/active_segment/type").asText()).isEqualTo("ip");
        assertThat(SERVER.indices(prefix + "*")).containsExactly(index);
        assertThat(plugin.core.monitor().report().exporters().get(0).count("enrichedRecords"))
                .isEqualTo(1);
    }

    @Test
    void sumsOverDocumentsLeaveOutWhatHasNoSoundMean() {
        index(Flow.range(0, 3));
        plugin.offer(List.of(
                Flow.numbered(0).record(0, RecordBuilder.micros(4, 10, 5, 20)),
                Flow.numbered(1)
                        .record(0, new Delay(7, 0, 7000, 9000, 1000, Delay.Basis.SUM, Delay.Suspicion.MIN_ABOVE_MAX)),
                Flow.numbered(2).record(0, new Delay(0, 0, 0, Delay.ABSENT, 30_000, Delay.Basis.BOUNDS_ONLY, null))));
        plugin.finish();

        assertThat(means()).containsExactlyInAnyOrder(10, -1, -1);
        JsonNode sums = SERVER.request("POST", "/" + index + "/_search?q=path_delay.suspect:*", "{}")
                .at("/hits/hits/0/_source/path_delay");
        assertThat(sums.path("suspect").asText()).isEqualTo("minAboveMax");
        assertThat(sums.at("/suspect_values/min_us").asInt()).isEqualTo(9);
        assertThat(List.of(
                        aggregate("sum", "sum_us"),
                        aggregate("sum", "packets"),
                        aggregate("min", "min_us"),
                        aggregate("max", "max_us")))
                .containsExactly(40.0, 4.0, 5.0, 30.0);
    }

    @Test
    void matchesTheDocumentsThatOpenNmsWrites() throws IOException {
        Path output = TestData.shared("opennms-output");
        FlowWriter writer = new FlowWriter(SERVER, prefix, output.resolve("netflow-template.json"));
        writer.index(Files.readAllLines(output.resolve("twins.docs.jsonl")));
        FlowDocumentKey key = new FlowDocumentKey(
                "Default",
                IpAddress.parse("192.0.2.70"),
                1775134860005L,
                1775134860000L,
                0,
                1775134851000L,
                1775134859000L,
                IpAddress.parse("2001:db8:a::1"),
                IpAddress.parse("2001:db8:b::1"),
                null,
                5000,
                443,
                6,
                FlowDocumentKey.ABSENT,
                1,
                2,
                "unknown",
                6000,
                5);
        plugin.offer(twins(10, 20, 30).stream()
                .map(twin -> twin.withFlowDocument(key))
                .toList());
        plugin.finish();

        assertThat(writer.documents())
                .extracting(
                        document -> document.path("netflow.flow_seq_num") + ":" + document.at("/path_delay/mean_us"))
                .containsExactlyInAnyOrder("0:10", "0:20", "0:30", "3:");
    }

    @Test
    void servesManyExportersAtOnce() {
        List<Flow> flows = IntStream.range(0, 250)
                .mapToObj(i -> new Flow("192.0.2." + i, i, Flow.NOON, Flow.NOON))
                .toList();
        index(flows);
        offer(flows);
        plugin.finish();
        assertEachHasItsOwnDelay(250);
    }

    @Test
    void findsDocumentsAmongMoreHitsThanOneSearchReturns() {
        List<Flow> flows = Flow.range(0, 20);
        // An exporter whose sequence number never moves, with delay on few of its flows.
        openNms.index(Collections.nCopies(10_000, flows.get(0).document().replace("10.0.0.0", "10.9.9.9")));
        index(flows);
        offer(flows);
        plugin.finish();
        assertThat(plugin.enriched()).isEqualTo(20);
    }

    @Test
    void twinsInSeparateBatchesEachGetADocument() {
        indexTwins(4);
        stopRefreshing();
        plugin.offer(twins(10, 20));
        plugin.finish();
        plugin.offer(twins(30));
        plugin.finish();
        assertThat(means()).containsExactlyInAnyOrder(10, 20, 30, -1);
    }

    @Test
    void aTwinTooManyTakesNoOnesDocument() {
        indexTwins(1);
        stopRefreshing();
        plugin.offer(twins(10));
        plugin.finish();
        plugin.offer(twins(20));
        plugin.finish();
        assertThat(means()).containsExactly(10);
        assertThat(plugin.count("documentNotFoundRecords")).isEqualTo(1);
    }

    @Test
    void twoInstancesShareTwinsAndRedeliveriesWithoutDoubling() throws IOException {
        indexTwins(40);
        stopRefreshing();
        try (Instance other = new Instance(folder.resolve("other"), SERVER.url(), prefix)) {
            plugin.offer(twins(IntStream.range(0, 20).toArray()));
            other.offer(twins(IntStream.range(10, 30).toArray()));
            plugin.pass(Duration.ofSeconds(2));
            other.finish();
            plugin.finish();
            assertThat(List.of(plugin.enriched(), other.enriched())).containsExactly(20L, 20L);
        }
        assertThat(means())
                .filteredOn(mean -> mean >= 0)
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.range(0, 30).boxed().toList());
    }

    @Test
    void followsAClockCorrectionEitherWay() {
        openNms.datePattern("yyyy-MM-dd-HH");
        List<Flow> flows = List.of(
                new Flow("192.0.2.1", 1, Instant.parse("1970-01-03T00:00:00Z"), Flow.NOON),
                new Flow("192.0.2.2", 2, Flow.NOON.plus(Duration.ofDays(400)), Flow.NOON),
                new Flow("192.0.2.3", 3, Flow.NOON.minusSeconds(1), Flow.NOON));
        openNms.index(flows.stream().map(Flow::correctedDocument).toList());
        offer(flows);
        plugin.finish();
        assertEachHasItsOwnDelay(3);
    }

    @Test
    void looksUnderEveryIndexStrategyAndNextDoor() {
        List<String> patterns =
                List.of("yyyy", "yyyy-MM", "yyyy-MM-dd", "yyyy-MM-dd-HH", "'2026-04-01'", "'2026-04-02-13'");
        for (int i = 0; i < patterns.size(); i++) {
            openNms.datePattern(patterns.get(i)).index(List.of(Flow.numbered(i).document()));
        }
        offer(Flow.range(0, patterns.size()));
        plugin.finish();
        assertEachHasItsOwnDelay(patterns.size());
    }

    @Test
    void keepsAMappingThatExistsAndWarnsOfItsLosses() {
        index(Flow.range(0, 2));
        SERVER.request(
                "PUT", "/" + index + "/_mapping", "{\"properties\":{\"path_delay.sum_us\":{\"type\":\"float\"}}}");
        offer(Flow.range(0, 2));
        plugin.finish();

        assertEachHasItsOwnDelay(2);
        assertThat(mapping().at("/sum_us/type").asText()).isEqualTo("float");
        assertThat(mapping().at("/mean_us/type").asText()).isEqualTo("double");
        assertThat(plugin.status().summary()).contains("path_delay.sum_us is mapped as float");
    }

    @Test
    void countsWhatAMappingRejects() {
        index(Flow.range(0, 2));
        SERVER.request("PUT", "/" + index + "/_mapping", "{\"properties\":{\"path_delay\":{\"type\":\"long\"}}}");
        offer(Flow.range(0, 2));
        plugin.finish();

        assertThat(plugin.count("updateRejectedRecords")).isEqualTo(2);
        assertThat(plugin.status().summary()).contains("Cannot map path_delay in " + index);
    }

    @Test
    void mapsAnIndexAgainThatWasDeleted() {
        for (int number = 1; number <= 2; number++) {
            openNms.clear();
            index(List.of(Flow.numbered(number)));
            offer(List.of(Flow.numbered(number)));
            plugin.finish();
            assertThat(mapping().at("/mean_us/type").asText()).isEqualTo("double");
        }
    }

    private JsonNode mapping() {
        return SERVER.request("GET", "/" + index + "/_mapping")
                .path(index)
                .at("/mappings/properties/path_delay/properties");
    }

    private double aggregate(String function, String field) {
        String request = "{\"aggs\":{\"a\":{\"%s\":{\"field\":\"path_delay.%s\"}}}}".formatted(function, field);
        return SERVER.request("POST", "/" + index + "/_search", request)
                .at("/aggregations/a/value")
                .asDouble();
    }
}
