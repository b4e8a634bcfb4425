package io.pathdelay.enrichment;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.testkit.RecordBuilder;
import io.pathdelay.testkit.elasticsearch.ElasticsearchServer;
import io.pathdelay.testkit.elasticsearch.FaultProxy;
import io.pathdelay.testkit.elasticsearch.FlowWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** An instance that reaches a real Elasticsearch through a fault proxy, with flow indices of its own. */
abstract class EnrichmentFixture {
    static final ElasticsearchServer SERVER = ElasticsearchServer.shared();

    @TempDir
    Path folder;

    final String prefix = ElasticsearchServer.newPrefix();
    final FlowWriter openNms = new FlowWriter(SERVER, prefix);
    final String index = openNms.indexAt(Flow.NOON);
    FaultProxy proxy;
    Instance plugin;

    @BeforeEach
    void start() throws IOException {
        proxy = new FaultProxy(SERVER.url());
        plugin = new Instance(folder, proxy.url(), prefix);
    }

    @AfterEach
    void stop() {
        plugin.close();
        proxy.close();
    }

    void index(List<Flow> flows) {
        openNms.index(flows.stream().map(Flow::document).toList());
    }

    void offer(List<Flow> flows) {
        plugin.offer(flows.stream().map(Flow::record).toList());
    }

    /** Twins of flow 0 that differ in their means alone. */
    static List<DelayRecord> twins(int... means) {
        return IntStream.of(means)
                .mapToObj(mean -> Flow.numbered(0).record(mean, RecordBuilder.micros(5, mean, 1, 999)))
                .toList();
    }

    void indexTwins(int count) {
        index(Collections.nCopies(count, Flow.numbered(0)));
    }

    /** Keeps searches from seeing updates. */
    void stopRefreshing() {
        setIndex("refresh_interval", "-1");
    }

    void setIndex(String setting, String value) {
        SERVER.request("PUT", "/" + index + "/_settings", "{\"index." + setting + "\":\"" + value + "\"}");
    }

    /** Each document's mean, or -1 where it has none. */
    List<Integer> means() {
        return openNms.documents().stream()
                .map(document -> document.at("/path_delay/mean_us").asInt(-1))
                .toList();
    }

    void assertEachHasItsOwnDelay(int documents) {
        assertThat(openNms.documents()).hasSize(documents).allSatisfy((JsonNode document) -> {
            int number = (int) IpAddress.parse(document.path("netflow.src_addr").asText())
                            .low()
                    & 0xffffff;
            assertThat(document.at("/path_delay/mean_us").asInt(-1)).isEqualTo(number);
        });
    }
}
