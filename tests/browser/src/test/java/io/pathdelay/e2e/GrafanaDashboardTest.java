package io.pathdelay.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.pathdelay.core.internal.Core;
import io.pathdelay.elasticsearch.internal.Client;
import io.pathdelay.enrichment.Enrichment;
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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs each panel's queries in a real Elasticsearch, on documents that the real enrichment has updated. */
class GrafanaDashboardTest {
    private static final ElasticsearchServer SERVER = ElasticsearchServer.shared();
    private static final String PREFIX = ElasticsearchServer.newPrefix();
    private static final String INDICES = PREFIX + "netflow-*";
    private static final String PE1 = "192.0.2.1";
    private static final String PE2 = "192.0.2.2";

    /** The first two have a weighted mean of 200 µs, and an average of means of 45,050 µs. Minutes 1 and 2 are a gap. */
    private static final List<MeasuredFlow> FLOWS = List.of(
            new MeasuredFlow(PE1, 0, 7, "https", List.of("64500:100"), 4495, 100, false),
            new MeasuredFlow(PE1, 0, 7, "https", List.of("64500:100", "64500:200"), 5, 90_000, false),
            new MeasuredFlow(PE1, 3, 8, "rtp", List.of("64500:200"), 20, 0, false),
            new MeasuredFlow(PE2, 3, 7, "rtp", List.of("64500:200"), 30, 4000, false),
            new MeasuredFlow(PE2, 3, 7, "rtp", List.of("64500:200"), 40, 800_000, true));

    @BeforeAll
    static void enrich(@TempDir Path folder) throws IOException {
        FlowWriter openNms = new FlowWriter(SERVER, PREFIX);
        openNms.index(FLOWS.stream().map(MeasuredFlow::document).toList());
        openNms.index(List.of(new MeasuredFlow("192.0.2.3", 0, 7, "without delay", List.of(), 1, 0, false).document()));
        Files.writeString(
                folder.resolve(Client.PID + ".cfg"),
                "elasticsearch.url=" + SERVER.url() + "\nelasticsearch.index.prefix=" + PREFIX);
        System.setProperty("karaf.data", folder.toString());
        try (Core core = new Core(folder);
                Client client = new Client(core.configuration(), core.monitor(), () -> folder);
                Enrichment enrichment =
                        Enrichment.inKaraf(core.configuration(), core.monitor(), core.fanOut(), client)) {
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
        JsonNode interfaces = panels().filter(
                        panel -> panel.get("title").asText().equals("Slowest interfaces"))
                .findFirst()
                .orElseThrow();

        assertThat(new GrafanaPanel(interfaces, SERVER, INDICES, "*")
                        .shown()
                        .get(List.of(PE1, "7"))
                        .get("Mean"))
                .isCloseTo(199.889, within(0.001));
    }

    @TestFactory
    Stream<DynamicTest> everyPanelShowsWhatWasMeasured() throws IOException {
        return panels().map(json -> DynamicTest.dynamicTest(json.get("title").asText(), () -> {
            check(new GrafanaPanel(json, SERVER, INDICES, "*"), FLOWS);
            check(
                    new GrafanaPanel(json, SERVER, INDICES, "(\"" + PE2 + "\")"),
                    FLOWS.stream().filter(flow -> flow.node().equals(PE2)).toList());
        }));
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

    private static Stream<JsonNode> panels() throws IOException {
        return new JsonMapper()
                .readTree(TestData.project("etc/grafana/pathdelay.json").toFile())
                .get("panels")
                .valueStream()
                .filter(panel -> panel.has("targets"));
    }
}
