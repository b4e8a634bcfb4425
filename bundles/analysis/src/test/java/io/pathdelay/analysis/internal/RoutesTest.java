package io.pathdelay.analysis.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.pathdelay.analysis.Bench;
import io.pathdelay.analysis.alarm.Objective;
import io.pathdelay.analysis.alarm.Objectives;
import io.pathdelay.analysis.engine.AnalysisSettings;
import io.pathdelay.analysis.spi.AlarmListener;
import io.pathdelay.analysis.spi.AlarmNotice;
import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.names.NameTable;
import io.pathdelay.core.query.Parameters;
import io.pathdelay.core.runtime.LocalServices;
import io.pathdelay.core.runtime.Services;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.ipfix.Sender;
import io.pathdelay.simulator.export.Exporters;
import io.pathdelay.simulator.export.Output;
import io.pathdelay.simulator.model.Demo;
import io.pathdelay.simulator.model.Node;
import io.pathdelay.simulator.model.Scenario;
import io.pathdelay.testkit.ShippedSettings;
import io.pathdelay.web.Route;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The replies, on the demo, through the real decoder and DuckDB. */
class RoutesTest {

    private static final Instant NOW = Instant.parse("2026-04-03T13:00:20Z");

    private Bench bench;
    private AnalysisComponent analysis;
    private final Services services = new LocalServices();
    private final NameTable names = new NameTable(100);

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        bench = new Bench(folder);
        analysis = new AnalysisComponent(
                services, bench.core.configuration(), bench.core.monitor(), names, Clock.fixed(NOW, ZoneOffset.UTC));
        services.publish(DelayStore.class, bench.store());
        analysis.start();
    }

    @AfterEach
    void stop() {
        analysis.close();
        bench.close();
    }

    @Test
    void theDemoIsOneRerouteAndOneShift() throws IOException {
        playDemo();
        JsonNode changes = get("changes").get("changes");
        assertThat(changes.valueStream()
                        .map(change -> change.get("kind").asText() + " "
                                + change.at("/names/node").asText() + " "
                                + change.at("/traffic/communities").findValuesAsText("value")))
                .containsExactly(
                        "shift amsterdam [64500:200, 64500:300, 64500:500]", "path madrid [64500:100, 64500:400]");
        JsonNode link = get("links", "sort", "latest", "step", "290s").at("/links/0");
        assertThat(link.get("id")).isEqualTo(changes.at("/0/link/id"));
        assertThat(link.get("latestMicros").asDouble()).isCloseTo(20_340, within(2_700.0));
        assertThat(link.get("series")).hasSize(13);
        String id = changes.at("/1/paths/0/after/id").asText();
        assertThat(get("paths", "id", id, "step", "1m").at("/paths/0/series")).hasSize(40);

        assertThat(get("explain", "customer", "64500:100")
                        .get("lines")
                        .valueStream()
                        .map(JsonNode::asText))
                .satisfiesExactly(
                        line -> assertThat(line)
                                .matches(
                                        "Traffic of community 64500:100 is 5\\.\\d+ ms slower since 2026-04-03 12:21:00, on 3 of its 6 flows: 14.\\d ms instead of 9.\\d+ ms."),
                        line -> assertThat(line).startsWith("Where: madrid > paris"),
                        line -> assertThat(line)
                                .contains("lisbon > madrid > milan became lisbon > madrid > paris > zurich > milan"));
        assertThat(get("explain", "customer", "203.0.113.32/27").at("/parts/0/link/id"))
                .isEqualTo(link.get("id"));
        assertThat(get("explain", "customer", "rt:64500:200", "at", "12:30")
                        .at("/lines/0")
                        .asText())
                .contains("no reroute or lasting rise");
    }

    @Test
    void theWatcherRaisesTheDemosShiftAndABreach() throws IOException {
        playDemo();
        List<AlarmNotice> notices = new CopyOnWriteArrayList<>();
        services.publish(AlarmListener.class, notices::add);
        services.follow(Objectives.class)
                .get()
                .set(new Objective("gold", Objective.Figure.MEAN, "5ms", "5m", Map.of("community", "64500:200")));
        bench.core.configuration().set("alarms.period", "1s");
        await().atMost(Duration.ofSeconds(60)).until(() -> notices.size() == 2);
        assertThat(get("alarms").findValuesAsText("kind")).containsExactlyInAnyOrder("shift", "objective");
        assertThat(get("objectives").at("/objectives/0/state").asText()).isEqualTo("breached");
    }

    @ParameterizedTest
    @CsvSource({
        "paths,sort,up",
        "links,step,soon",
        "changes,kind,odd",
        "changes,comunity,1:1",
        "explain,customer,somebody",
        "alarms,all,perhaps"
    })
    void aBadParameterIsNamed(String path, String name, String value) {
        assertThatThrownBy(() -> get(path, name, value))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(name);
    }

    @Test
    void theSettingsAreShippedAndDocumented() throws IOException {
        ShippedSettings.check(new AnalysisSettings());
    }

    private void playDemo() throws IOException {
        Instant start = NOW.minusSeconds(3600);
        Scenario scenario = Demo.scenario(start, 60, 1);
        Demo.NETWORK.nodes().forEach(node -> names.put(node.address(), node.name()));
        Exporters exporters = new Exporters(Demo.NETWORK, new Output() {
            @Override
            public void send(Node node, Instant time, byte[] message) {
                bench.decode(Sender.udp(node.address(), 4739), message, time.toEpochMilli());
            }

            @Override
            public void close() {}
        });
        exporters.announce(start);
        for (Instant end = start.plusSeconds(60); !end.isAfter(NOW); end = end.plusSeconds(60)) {
            exporters.export(scenario.reports(end.minusSeconds(60), end), end);
        }
        bench.store();
    }

    private JsonNode get(String path, String... pairs) throws IOException {
        Parameters parameters = Parameters.NONE;
        for (int i = 0; i < pairs.length; i += 2) {
            parameters = parameters.with(pairs[i], pairs[i + 1]);
        }
        return new JsonMapper()
                .readTree(services.follow(Route.class).all().stream()
                        .filter(route ->
                                route.path().equals(path) && route.method().equals("GET"))
                        .findFirst()
                        .orElseThrow()
                        .handle(parameters, InputStream.nullInputStream())
                        .body());
    }
}
