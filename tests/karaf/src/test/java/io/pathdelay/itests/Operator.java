package io.pathdelay.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.pathdelay.host.OpenNms;
import io.pathdelay.host.OpenNms.Document;
import io.pathdelay.testkit.TestData;
import io.pathdelay.testkit.opennms.MessageLog;
import io.pathdelay.testkit.opennms.SimulatedFlow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.awaitility.core.ConditionFactory;

/** The steps that the manual has an operator take, and what is then to be seen. */
final class Operator {
    static final String VERSION = System.getProperty("project.version");
    static final Path KAR = TestData.project("features/target/pathdelay-" + VERSION + ".kar");
    static final String FEATURES = "pathdelay-opennms pathdelay-simulator pathdelay-ioam pathdelay-notify";

    private static final ObjectMapper JSON = new ObjectMapper();

    private final StockKaraf karaf;
    private final OpenNms openNms;

    Operator(StockKaraf karaf) {
        this.karaf = karaf;
        this.openNms = karaf.openNms();
    }

    static ConditionFactory eventually() {
        return await().atMost(Duration.ofSeconds(90))
                .pollInterval(Duration.ofMillis(500))
                .pollInSameThread()
                .ignoreException(IllegalStateException.class);
    }

    String run(String command) {
        return openNms.shell("pathdelay:" + command);
    }

    JsonNode json(String command) throws IOException {
        return JSON.readTree(run(command + " --format json"));
    }

    int meanMicros(String node) throws IOException {
        return json("top node=" + node).at("/rows/0/meanMicros").asInt();
    }

    /** Like {@code OK: The adapter is receiving}; empty if there is no such part. */
    String part(String name) throws IOException {
        for (JsonNode part : json("status").path("parts")) {
            if (part.path("name").asText().equals(name)) {
                return part.path("state").asText().toUpperCase(Locale.ROOT) + ": "
                        + part.path("summary").asText();
            }
        }
        return "";
    }

    void copyToDeploy(Path kar) throws IOException {
        Path copy = Files.copy(kar, karaf.file("pathdelay.kar"));
        Files.move(copy, karaf.file("deploy/pathdelay.kar"), StandardCopyOption.ATOMIC_MOVE);
    }

    void install(Path kar, String features) throws IOException {
        copyToDeploy(kar);
        installFeatures(features);
    }

    void installFeatures(String features) {
        eventually().until(() -> openNms.shell("feature:list").contains("pathdelay-opennms"));
        openNms.shell("feature:install " + features);
        awaitAllParts();
    }

    void uninstall(String features) throws IOException {
        openNms.shell("feature:uninstall " + features);
        Files.delete(karaf.file("deploy/pathdelay.kar"));
        eventually().until(() -> !openNms.shell("feature:list; kar:list").contains("pathdelay"));
    }

    /** Does whatever is left of installing this release. */
    void ensureInstalled() throws IOException {
        if (!Files.exists(karaf.file("deploy/pathdelay.kar"))) {
            install(KAR, FEATURES);
        } else if (!openNms.shell("feature:list --installed").contains("pathdelay-notify")) {
            installFeatures(FEATURES);
        }
        if (run("setup --apply").contains("Done")) {
            openNms.reloadTelemetryd();
        }
    }

    void awaitAllParts() {
        eventually()
                .untilAsserted(() -> assertThat(json("status").path("parts").findValuesAsText("name"))
                        .contains("telemetryd", "store", "enrichment", "alarms", "events", "setup"));
        eventually().until(() -> run("setup --help").contains("--apply"));
    }

    void awaitNewDelayOnDocuments() {
        int sent = openNms.lastLiveFlow();
        eventually().until(() -> openNms.lastLiveFlowWithDelay() > sent);
    }

    void awaitMoreFlows() {
        int sent = openNms.lastLiveFlow();
        eventually().until(() -> openNms.lastLiveFlow() > sent + 1);
    }

    /** Each inner list is one exporter's log. */
    List<Document> send(List<List<SimulatedFlow>> logs) throws IOException {
        Path logsFile = karaf.file("sent.logs");
        MessageLog.writeAll(logsFile, logs.stream().map(SimulatedFlow::log).toList());
        Path documentsFile = Files.write(
                karaf.file("sent.docs.jsonl"),
                logs.stream().flatMap(List::stream).map(SimulatedFlow::document).toList());
        return openNms.replay(logsFile.toString(), documentsFile.toString());
    }

    /** Each document must be there once, unchanged but for its delay. */
    void awaitDocuments(List<Document> expected) {
        Set<String> sources = expected.stream().map(Document::source).collect(Collectors.toSet());
        eventually()
                .untilAsserted(() -> assertThat(openNms.documents())
                        .filteredOn(document -> sources.contains(document.source()))
                        .containsExactlyInAnyOrderElementsOf(expected));
    }
}
