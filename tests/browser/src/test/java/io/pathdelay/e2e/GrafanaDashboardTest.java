package io.pathdelay.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.core.internal.Core;
import io.pathdelay.elasticsearch.internal.ClientComponent;
import io.pathdelay.enrichment.EnrichmentComponent;
import io.pathdelay.testkit.TestData;
import io.pathdelay.testkit.elasticsearch.ElasticsearchServer;
import io.pathdelay.testkit.elasticsearch.FlowWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs each panel's queries in a real Elasticsearch, on documents that the real enrichment has updated. */
@Tag("slow")
class GrafanaDashboardTest {
    private static final ElasticsearchServer SERVER = ElasticsearchServer.shared();
    private static final String PREFIX = ElasticsearchServer.newPrefix();
    private static final String INDICES = PREFIX + "netflow-*";
    private static final String OVERVIEW = "pathdelay.json";
    private static final String DEEP_DIVE = "pathdelay-deep-dive.json";
    private static final String PE1 = "192.0.2.1";
    private static final String PE2 = "192.0.2.2";

    /** The first two have a weighted mean of 200 µs, and an average of means of 45,050 µs. Minutes 1 and 2 are a gap. */
    private static final List<MeasuredFlow> FLOWS = List.of(
            new MeasuredFlow(PE1, 0, "ingress", 7, "https", List.of("64500:100"), 4495, 100, false),
            new MeasuredFlow(PE1, 0, "ingress", 7, "https", List.of("64500:100", "64500:200"), 5, 90_000, false),
            new MeasuredFlow(PE1, 3, "egress", 8, "rtp", List.of("64500:200"), 20, 0, false),
            new MeasuredFlow(PE2, 3, "unknown", 8, null, List.of("64500:200"), 11, 700, false),
            new MeasuredFlow(PE2, 0, "egress", 8, "rtp", List.of("64500:200"), 12, 900, false),
            new MeasuredFlow(PE2, 0, "egress", 9, "rtp", List.of("64500:200"), 13, 1100, false),
            new MeasuredFlow(PE2, 3, "ingress", 8, "rtp", List.of("64500:200"), 30, 4000, false),
            new MeasuredFlow(PE2, 3, "ingress", 7, "rtp", List.of("64500:200"), 40, 800_000, true));

    @BeforeAll
    static void enrich(@TempDir Path folder) throws IOException {
        FlowWriter openNms = new FlowWriter(SERVER, PREFIX);
        openNms.index(FLOWS.stream().map(MeasuredFlow::document).toList());
        openNms.index(List.of(
                new MeasuredFlow("192.0.2.3", 0, "ingress", 7, "without delay", List.of(), 1, 0, false).document()));
        Files.writeString(
                folder.resolve(ClientComponent.PID + ".cfg"),
                "elasticsearch.url=" + SERVER.url() + "\nelasticsearch.index.prefix=" + PREFIX);
        System.setProperty("karaf.data", folder.toString());
        try (Core core = new Core(folder);
                ClientComponent client = new ClientComponent(core.configuration(), core.monitor(), () -> folder);
                EnrichmentComponent enrichment =
                        EnrichmentComponent.inKaraf(core.configuration(), core.monitor(), core.fanOut(), client)) {
            client.start();
            enrichment.start();
            core.fanOut().offer(FLOWS.stream().map(MeasuredFlow::record).toList());
            await().atMost(Duration.ofMinutes(2))
                    .until(() -> core.monitor().report().count("enrichedRecords") == FLOWS.size());
        }
        SERVER.request("POST", "/" + INDICES + "/_refresh");
    }

    @Test
    void meansAreSumOverSum() throws IOException {
        JsonNode interfaces = panels(OVERVIEW)
                .filter(panel -> panel.get("title").asText().equals("Slowest interfaces"))
                .findFirst()
                .orElseThrow();

        assertThat(new GrafanaPanel(interfaces, SERVER, INDICES, Map.of("node", "*"))
                        .shown()
                        .get(List.of(PE1, "7"))
                        .get("Mean"))
                .isCloseTo(199.889, within(0.001));
    }

    @TestFactory
    Stream<DynamicTest> everyPanelShowsWhatWasMeasured() throws IOException {
        return panels(OVERVIEW)
                .map(json -> DynamicTest.dynamicTest(json.get("title").asText(), () -> {
                    check(new GrafanaPanel(json, SERVER, INDICES, Map.of("node", "*")), FLOWS);
                    check(
                            new GrafanaPanel(json, SERVER, INDICES, Map.of("node", "(\"" + PE2 + "\")")),
                            FLOWS.stream()
                                    .filter(flow -> flow.node().equals(PE2))
                                    .toList());
                }));
    }

    /** As in Flow Deep Dive, a flow counts on the side where it was metered, or on both if that is unknown. */
    @TestFactory
    Stream<DynamicTest> theDeepDiveShowsOneSideOfOneInterface() throws IOException {
        return panels(DEEP_DIVE)
                .map(json -> DynamicTest.dynamicTest(json.get("title").asText(), () -> {
                    boolean in = json.get("title").asText().endsWith(", in");
                    Map<String, String> variables = Map.of("node", "2", "interface", in ? "1" : "8");
                    check(
                            new GrafanaPanel(json, SERVER, INDICES, variables),
                            FLOWS.stream()
                                    .filter(flow -> flow.node().equals(PE2))
                                    .filter(flow -> !flow.direction().equals(in ? "egress" : "ingress"))
                                    .filter(flow -> in || flow.egress() == 8)
                                    .toList());
                }));
    }

    @Test
    void theDeepDiveOffersTheNodesAndInterfacesThatHaveDelay() throws IOException {
        assertThat(choices("node")).containsExactlyInAnyOrder("1", "2");
        assertThat(choices("interface")).containsExactly("1");
    }

    /** Whenever Grafana reloads a variable's choices, it replaces a value that is not among them. */
    @Test
    void theDeepDiveKeepsTheInterfaceThatItsLinkNames() throws IOException {
        int onlyOnOpening = 1;

        assertThat(dashboard(DEEP_DIVE).at("/templating/list").findValues("refresh"))
                .extracting(JsonNode::asInt)
                .containsExactly(onlyOnOpening, onlyOnOpening);
    }

    private static List<String> choices(String variable) throws IOException {
        JsonNode definition = dashboard(DEEP_DIVE)
                .at("/templating/list")
                .valueStream()
                .filter(found -> found.get("name").asText().equals(variable))
                .findFirst()
                .orElseThrow();
        JsonNode terms = new JsonMapper().readTree(definition.get("query").asText());
        ObjectNode request = JsonNodeFactory.instance.objectNode();
        request.withObject("/query/query_string")
                .put("query", GrafanaPanel.withVariables(terms.get("query").asText(), Map.of("node", "2")));
        request.withObject("/aggs/choices/terms").set("field", terms.get("field"));
        return SERVER.request("POST", "/" + INDICES + "/_search", request.toString())
                .at("/aggregations/choices/buckets")
                .findValuesAsText("key");
    }

    private static void check(GrafanaPanel panel, List<MeasuredFlow> flows) {
        boolean suspect = panel.groupedBy().contains("path_delay.suspect");
        Map<List<String>, List<MeasuredFlow>> groups = new HashMap<>();
        flows.stream()
                .filter(flow -> flow.suspect() == suspect)
                .forEach(flow -> keys(flow, panel.groupedBy())
                        .forEach(key -> groups.computeIfAbsent(key, unused -> new ArrayList<>())
                                .add(flow)));

        Map<List<String>, Map<String, Double>> shown = panel.shown();
        assertThat(shown).isNotEmpty().containsOnlyKeys(groups.keySet());
        shown.forEach((key, figures) -> figures.forEach((name, value) ->
                assertThat(value).as("%s of %s", name, key).isCloseTo(figure(name, groups.get(key)), within(1e-6))));
    }

    private static Stream<List<String>> keys(MeasuredFlow flow, List<String> fields) {
        return fields.isEmpty()
                ? Stream.of(List.of())
                : flow.valuesOf(fields.get(0)).stream()
                        .flatMap(value -> keys(flow, fields.subList(1, fields.size()))
                                .map(rest -> Stream.concat(Stream.of(value), rest.stream())
                                        .toList()));
    }

    private static double figure(String name, List<MeasuredFlow> flows) {
        double packets = flows.stream().mapToDouble(MeasuredFlow::packets).sum();
        return switch (name) {
            case "Mean" ->
                flows.stream()
                                .mapToDouble(flow -> (double) flow.packets() * flow.meanMicros())
                                .sum()
                        / packets;
            case "Minimum" ->
                flows.stream().mapToDouble(MeasuredFlow::meanMicros).min().orElseThrow() / 2;
            case "Maximum" ->
                flows.stream().mapToDouble(MeasuredFlow::meanMicros).max().orElseThrow() * 2;
            case "Packets" -> packets;
            case "Suspect" -> flows.size();
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static Stream<JsonNode> panels(String file) throws IOException {
        return dashboard(file).get("panels").valueStream().filter(panel -> panel.has("targets"));
    }

    private static JsonNode dashboard(String file) throws IOException {
        return new JsonMapper().readTree(TestData.project("etc/grafana/" + file).toFile());
    }
}
