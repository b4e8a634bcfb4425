package io.pathdelay.store.elasticsearch;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.pathdelay.analysis.spi.AlarmState;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.store.DelayQuery;
import io.pathdelay.core.store.ImportEntry;
import io.pathdelay.core.store.RecordQuery;
import io.pathdelay.core.store.Selection;
import io.pathdelay.testkit.RecordBuilder;
import io.pathdelay.testkit.TestData;
import io.pathdelay.testkit.elasticsearch.ElasticsearchServer;
import io.pathdelay.testkit.elasticsearch.ReleasedRecords;
import io.pathdelay.testkit.store.MemoryStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The fixture was written by release 0.1.0: its three index templates, and every document of its indices. They are the
 * {@link ReleasedRecords} in two days' indices, the entry of their import, and two documents of alarm state.
 */
@Tag("slow")
class ReleasedStoreTest {
    private static final ElasticsearchServer SERVER = Instance.SERVER;
    private static final Path RELEASED = TestData.project("tests/testkit/released/0.1.0/elasticsearch");
    private static final String IMPORT_ID = "a".repeat(64);

    private final String prefix = ElasticsearchServer.newPrefix();
    private final List<DelayRecord> all = new ArrayList<>();
    private Instance plugin;

    @BeforeEach
    void restore(@TempDir Path etc) throws IOException {
        new ObjectMapper()
                .readTree(read("templates.json"))
                .forEachEntry(
                        (name, template) -> SERVER.request("PUT", "/_index_template/" + name, template.toString()));
        assertThat(SERVER.request("POST", "/_bulk?refresh=true", read("documents.ndjson"))
                        .path("errors")
                        .asBoolean())
                .isFalse();
        Stream.of(ReleasedRecords.dayBefore(), ReleasedRecords.live(), ReleasedRecords.imported())
                .forEach(all::addAll);
        plugin = new Instance(etc, SERVER.url(), prefix);
    }

    @AfterEach
    void stop() {
        plugin.close();
        plugin.deleteIndices();
    }

    @Test
    void everyDocumentIsReadWhole() throws IOException {
        assertThat(plugin.store
                        .records(new RecordQuery(Selection.ALL, false, 99))
                        .items())
                .containsExactlyInAnyOrderElementsOf(all);
        assertThat(plugin.store.imports())
                .containsExactly(new ImportEntry(IMPORT_ID, 4096, "lab.pcap", "rfc9951", ReleasedRecords.NOON, true));
        AlarmState state = plugin.part.alarmState();
        assertThat(state.load("objectives").orElseThrow().text()).isEqualTo("gold: mean 1ms\n");
        AlarmState.Stored alarms = state.load("alarms").orElseThrow();
        assertThat(alarms.text()).isEqualTo("{\"open\": [\"gold\"]}");
        assertThat(state.compareAndSet("alarms", alarms.version(), "{}")).isTrue();
    }

    @Test
    void oldAndNewRecordsAreQueriedTogetherAndARedeliveryStoresNothing() throws IOException {
        DelayRecord added = RecordBuilder.from("192.0.2.1")
                .with(Dimension.BGP_NEXT_HOP, "192.0.2.9")
                .with(Dimension.FLOW_DIRECTION, 1L)
                .with(Dimension.SOURCE_COMMUNITY, List.of("64500:1"))
                .build();
        all.add(added);
        plugin.store.write(Stream.of(ReleasedRecords.dayBefore(), ReleasedRecords.live(), List.of(added))
                .flatMap(List::stream)
                .toList());
        plugin.refresh();

        MemoryStore reference = new MemoryStore();
        reference.write(all);
        for (Dimension dimension : Dimension.ALL) {
            DelayQuery query = DelayQuery.totals(Selection.ALL, dimension);
            assertThat(plugin.store.aggregate(query)).as(dimension.key()).isEqualTo(reference.aggregate(query));
        }
    }

    @Test
    void totalsAreRightAtEveryStepOfTheBackfillAndOutliveTheRecords() throws IOException {
        do {
            plugin.assertTotalsAre(all);
        } while (plugin.backfillOneHour());
        assertThat(SERVER.indices(prefix + "pathdelay-records-v2-*"))
                .as("the index that stops release 0.1.0")
                .hasSize(1);

        plugin.store.deleteImport(IMPORT_ID);
        all.removeAll(ReleasedRecords.imported());
        plugin.assertTotalsAre(all);

        plugin.now = ReleasedRecords.NOON.plus(Duration.ofDays(30));
        plugin.upkeep();
        assertThat(plugin.count()).isZero();
        plugin.assertTotalsAre(all);
    }

    @Test
    void aLastWriteOfTheOldReleaseIsCountedToo() throws IOException {
        plugin.part.backfill();
        String document = read("documents.ndjson")
                .lines()
                .filter(line -> line.contains("\"@timestamp\":1775131199999"))
                .findAny()
                .orElseThrow();
        SERVER.request("POST", "/" + prefix + "pathdelay-records-v1-2026-04-02/_doc", document);
        all.add(ReleasedRecords.live().get(0));

        plugin.part.backfill();
        plugin.assertTotalsAre(all);
    }

    private String read(String file) throws IOException {
        return Files.readString(RELEASED.resolve(file)).replace("PREFIX-", prefix);
    }
}
