package io.pathdelay.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.pathdelay.analysis.internal.AnalysisComponent;
import io.pathdelay.core.internal.Core;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.names.NameTable;
import io.pathdelay.core.runtime.Followed;
import io.pathdelay.core.runtime.LocalServices;
import io.pathdelay.core.runtime.Services;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.elasticsearch.internal.ClientComponent;
import io.pathdelay.store.elasticsearch.StoreComponent;
import io.pathdelay.testkit.IncidentCapture;
import io.pathdelay.testkit.Vectors;
import io.pathdelay.testkit.elasticsearch.ElasticsearchServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** The replies on captures with known answers. DuckDB and Elasticsearch must give the same. The captures lie days apart. */
@Tag("slow")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class CapturesTest {
    private final Services onDuckDb = new LocalServices();
    private final Services onElasticsearch = new LocalServices();
    private final Deque<AutoCloseable> started = new ArrayDeque<>();

    private Bench bench;
    private DelayStore elasticsearch;

    @BeforeAll
    void start(@TempDir Path folder) throws IOException {
        bench = own(new Bench(folder.resolve("duckdb")));
        analyse(onDuckDb, bench.core, bench.store());

        Files.writeString(
                folder.resolve(ClientComponent.PID + ".cfg"),
                "elasticsearch.url=" + ElasticsearchServer.shared().url() + "\nelasticsearch.index.prefix="
                        + ElasticsearchServer.newPrefix());
        Core core = own(new Core(folder));
        ClientComponent client = own(new ClientComponent(core.configuration(), core.monitor(), () -> folder));
        client.start();
        StoreComponent store = own(new StoreComponent(
                core.configuration(), core.monitor(), core.fanOut(), Followed.of(client), Clock.systemUTC()));
        store.start();
        // A loaded build machine must not decide the outcome.
        core.configuration().set("elasticsearch.query.timeout", "5m");
        elasticsearch = store.store();
        analyse(onElasticsearch, core, elasticsearch);
    }

    @AfterAll
    void stop() throws Exception {
        while (!started.isEmpty()) {
            started.pop().close();
        }
    }

    @TestFactory
    Stream<DynamicTest> eachIncidentIsOneChangeAndNoLinkIsInvented() throws IOException {
        return DynamicTest.stream(IncidentCapture.all().stream(), IncidentCapture::toString, capture -> {
            load(capture.file());
            capture.checkChanges(get("changes", capture.expected()));
            capture.checkLinks(get("links", capture.expected()));
        });
    }

    @TestFactory
    Stream<DynamicTest> theVectorsGiveTheirKnownPathsAndChanges() {
        Stream<Vectors.Vector> vectors = Stream.concat(Vectors.all().stream(), Vectors.reports().stream())
                .filter(vector -> vector.expected().has("paths"));
        return DynamicTest.stream(vectors, Vectors.Vector::name, vector -> {
            load(vector.file());
            JsonNode expected = vector.expected();
            assertThat(get("paths", expected).get("paths"))
                    .extracting(path -> path.findValuesAsText("node") + " " + path.findValuesAsText("hopMicros"))
                    .containsExactlyInAnyOrderElementsOf(expected.get("paths")
                            .valueStream()
                            .map(path -> texts(path.get("nodes")) + " " + texts(path.get("hopMicros")))
                            .toList());
            JsonNode changes = get("changes", expected).get("changes");
            assertThat(changes).hasSize(expected.path("changes").size());
            expected.path("changes")
                    .forEach(change -> assertThat(changes.get(0).properties()).containsAll(change.properties()));
        });
    }

    private static List<String> texts(JsonNode array) {
        return array.valueStream().map(JsonNode::asText).toList();
    }

    private <T extends AutoCloseable> T own(T part) {
        started.push(part);
        return part;
    }

    private void analyse(Services services, Core core, DelayStore store) {
        services.publish(DelayStore.class, store);
        own(new AnalysisComponent(services, core.configuration(), core.monitor(), new NameTable(1), Clock.systemUTC()))
                .start();
    }

    private void load(Path capture) throws IOException {
        List<DelayRecord> records = bench.load(capture);
        assertThat(elasticsearch.writeImported(capture.getFileName().toString(), records))
                .as("refused records")
                .isZero();
    }

    private JsonNode get(String path, JsonNode expected) throws IOException {
        String[] query = {
            "from=" + expected.get("from").asText(), "to=" + expected.get("to").asText(), "limit=1000"
        };
        JsonNode reply = Replies.get(onDuckDb, path, query);
        assertThat(Replies.get(onElasticsearch, path, query))
                .as("%s on Elasticsearch", path)
                .isEqualTo(reply);
        return reply;
    }
}
