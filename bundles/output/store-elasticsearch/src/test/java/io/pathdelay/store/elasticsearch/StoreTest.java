package io.pathdelay.store.elasticsearch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.pathdelay.core.Registration;
import io.pathdelay.core.config.Configuration;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.runtime.Followed;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.store.DelayQuery;
import io.pathdelay.core.store.ImportEntry;
import io.pathdelay.core.store.RecordQuery;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.store.TimeRange;
import io.pathdelay.core.totals.TotalsQuery;
import io.pathdelay.testkit.RecordBuilder;
import io.pathdelay.testkit.elasticsearch.ElasticsearchServer;
import io.pathdelay.testkit.elasticsearch.FaultProxy;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the contract leaves to each store: retention, redelivery and faults. */
@Tag("slow")
class StoreTest {
    private static final ElasticsearchServer SERVER = Instance.SERVER;
    private static final Instant MIDNIGHT = Instant.parse("2026-04-03T00:00:00Z");

    @TempDir
    Path etc;

    private final String prefix = ElasticsearchServer.newPrefix();
    private final String records = prefix + "pathdelay-records-v2-";
    private FaultProxy proxy;
    private Instance plugin;

    @BeforeEach
    void start() throws IOException {
        proxy = new FaultProxy(SERVER.url());
        plugin = new Instance(etc, proxy.url(), prefix);
    }

    @AfterEach
    void stop() {
        plugin.close();
        proxy.close();
        plugin.deleteIndices();
    }

    private static DelayRecord at(Instant time) {
        return RecordBuilder.from("192.0.2.1").at(time).build();
    }

    @Test
    void liveRecordsOutlastFaultsAndShowWithoutARefresh() throws IOException {
        plugin.core.fanOut().offer(List.of(at(plugin.now)));
        await().until(() -> plugin.core.monitor().report().count("storedRecords") == 1);
        for (FaultProxy.Behaviour fault :
                List.of(FaultProxy.HALF_BUSY, FaultProxy.LOSE_REPLY.forBulks(), FaultProxy.BUSY, FaultProxy.DOWN)) {
            proxy.behave(fault);
            plugin.core
                    .fanOut()
                    .offer(Stream.generate(() -> at(plugin.now)).limit(10).toList());
            await().until(() -> plugin.status().state() == PartStatus.State.WARNING);
            proxy.behave(FaultProxy.PASS);
            await().atMost(Duration.ofSeconds(30)).until(() -> plugin.status().state() == PartStatus.State.OK);
        }
        await().until(() -> plugin.core.monitor().report().count("storedRecords") == 41);
        await().until(() -> plugin.store
                        .records(new RecordQuery(Selection.ALL, false, 99))
                        .items()
                        .size()
                == 41);
        assertThat(plugin.count()).isEqualTo(41);
    }

    @Test
    void anotherNumberOfShardsHoldsFromTheNextDayOn() throws IOException {
        plugin.now = MIDNIGHT.minusSeconds(600);
        plugin.store.write(List.of(at(plugin.now)));
        plugin.core.configuration().set("elasticsearch.shards", "3");
        plugin.now = MIDNIGHT;
        List<DelayRecord> list = Stream.generate(() -> at(MIDNIGHT)).limit(30).toList();
        plugin.store.write(list);
        plugin.store.write(list);

        assertThat(SERVER.request("GET", "/" + records + "*/_settings").findValuesAsText("number_of_shards"))
                .containsExactlyInAnyOrder("1", "3");
        assertThat(plugin.count()).isEqualTo(31);
    }

    @Test
    void aLongListGetsThroughAClusterThatRefusesEveryOtherBulk() throws IOException {
        AtomicInteger bulks = new AtomicInteger();
        proxy.behave(((FaultProxy.Behaviour) (call, upstream) ->
                        (bulks.incrementAndGet() % 2 == 0 ? FaultProxy.BUSY : FaultProxy.PASS).answer(call, upstream))
                .forBulks());
        List<DelayRecord> list =
                Stream.generate(() -> at(plugin.now)).limit(5001).toList();
        assertThatThrownBy(() -> plugin.store.write(list)).hasMessageContaining("429");
        assertThat(plugin.store.write(list)).isZero();
        assertThat(plugin.count()).isEqualTo(5001);
    }

    @Test
    void aRedeliveryToAnotherInstanceOnAnotherDayStoresNothing() throws IOException {
        List<DelayRecord> list = List.of(
                at(MIDNIGHT.minusSeconds(9)), at(Instant.ofEpochSecond(99_999)), at(MIDNIGHT.plus(Duration.ofDays(3))));
        plugin.now = MIDNIGHT.minusSeconds(1);
        plugin.store.write(list);
        try (Instance other = new Instance(etc.resolve("other"), SERVER.url(), prefix)) {
            for (Duration later : List.of(Duration.ofSeconds(1), Duration.ofDays(2))) {
                other.now = MIDNIGHT.plus(later);
                other.store.write(list.stream()
                        .map(record -> record.with(Dimension.APPLICATION, "https"))
                        .toList());
                assertThat(other.count()).isEqualTo(3);
            }
        }
    }

    @Test
    void aFileCountsARepeatedMessageButNotARetry() throws IOException {
        DelayRecord repeated = at(plugin.now);
        plugin.store.writeImported("a", List.of(repeated, repeated));
        plugin.now = MIDNIGHT;
        plugin.store.writeImported("a", List.of(repeated, repeated));
        assertThat(plugin.count()).isEqualTo(2);
    }

    @Test
    void wildClocksShareTodaysIndex() throws IOException {
        plugin.store.write(IntStream.range(1, 200)
                .mapToObj(i -> at(Instant.EPOCH.plus(Duration.ofDays(i * 200L))))
                .toList());
        assertThat(SERVER.indices(records + "*")).containsExactly(records + "2026-04-02");
        assertThat(plugin.count()).isEqualTo(199);
    }

    @Test
    void noIndexLooksLikeOneOfFlows() throws IOException {
        plugin.core.configuration().set("elasticsearch.index.prefix", "netflow-" + prefix);
        plugin.store.write(List.of(at(plugin.now)));
        assertThat(SERVER.indices("netflow*")).isEmpty();
        assertThat(plugin.count()).isEqualTo(1);
    }

    @Test
    void aRecordThatCannotBeIndexedIsRefusedAlone() throws IOException {
        assertThat(plugin.store.write(List.of(at(plugin.now), at(plugin.now).with(Dimension.VRF, "x".repeat(40_000)))))
                .isEqualTo(1);
        assertThat(plugin.count()).isEqualTo(1);
    }

    @Test
    void retentionCountsFromTheLastPossibleWriteAndTakesImportsWhole() throws IOException {
        plugin.now = MIDNIGHT.minusSeconds(1);
        plugin.store.writeImported("a", List.of(at(Instant.parse("2001-01-01T00:00:00Z"))));
        plugin.now = MIDNIGHT.plusSeconds(1);
        plugin.store.writeImported("a", List.of(at(Instant.parse("2001-01-01T00:00:01Z"))));
        plugin.store.saveImport(new ImportEntry("a", 1, "old.pcap", "", plugin.now, true));
        Instant lastWrite = MIDNIGHT.plus(Duration.ofHours(5));
        plugin.now = lastWrite;
        plugin.store.write(List.of(at(MIDNIGHT.minusSeconds(9)), at(lastWrite)));

        plugin.now = lastWrite.plus(Duration.ofDays(7));
        plugin.part.upkeep();
        assertThat(plugin.count()).isEqualTo(4);
        assertThat(plugin.store.imports()).hasSize(1);

        plugin.now = lastWrite.plus(Duration.ofDays(7)).plus(Duration.ofHours(2));
        plugin.part.upkeep();
        assertThat(SERVER.indices(records + "*")).containsExactly(records + "2026-04-03");
        assertThat(plugin.count()).isEqualTo(1);
        assertThat(plugin.store.imports()).isEmpty();
    }

    @Test
    void nothingIsDeletedWhileTheRetentionCannotBeRead() throws IOException {
        plugin.store.write(List.of(at(plugin.now)));
        Path other = Files.createDirectory(etc.resolve("other"));
        Files.writeString(other.resolve(plugin.part.pid() + ".cfg"), "elasticsearch.retention = a year");
        try (Instance mistyped = new Instance(other, SERVER.url(), prefix)) {
            mistyped.now = MIDNIGHT.plus(Duration.ofDays(100));
            mistyped.part.upkeep();
            assertThat(mistyped.count()).isEqualTo(1);
            assertThat(mistyped.status().summary()).contains("Nothing is deleted");
        }
    }

    @Test
    void aNewerFormatIsRefusedAndLeftAlone() throws IOException {
        String newer = prefix + "pathdelay-records-v3-2020-01-01";
        SERVER.request("PUT", "/" + newer);
        plugin.part.upkeep();

        assertThat(plugin.status().state()).isEqualTo(PartStatus.State.FAULT);
        assertThatThrownBy(() -> plugin.store.write(List.of(at(plugin.now)))).hasMessageContaining("newer Path Delay");
        assertThatThrownBy(plugin.store::extent).hasMessageContaining("newer Path Delay");
        assertThat(SERVER.indices(prefix + "*")).containsExactly(newer);
    }

    @Test
    void aShorterRetentionSaysWhatItWillDeleteAndCanBeTakenBack() throws IOException {
        plugin.store.write(List.of(at(plugin.now), at(plugin.now)));
        plugin.refresh();
        plugin.now = plugin.now.plus(Duration.ofDays(3));
        plugin.core.configuration().set("elasticsearch.retention", "1d");

        await().untilAsserted(() -> assertThat(plugin.status().summary()).contains("2 records in 1 daily indices"));
        plugin.upkeep();
        assertThat(plugin.count()).isEqualTo(2);

        plugin.now = plugin.now.plus(Duration.ofMinutes(10));
        plugin.upkeep();
        assertThat(plugin.count()).isZero();
    }

    @Test
    void aRedIndexFailsOnlyTheQueriesThatMayNeedIt() throws IOException {
        String red = records + "2026-03-28";
        Selection recent =
                new Selection(new TimeRange(plugin.now.minusSeconds(900), plugin.now.plusSeconds(1)), List.of());
        try (Registration unassigned = SERVER.createRedIndex(red)) {
            await().until(() -> plugin.client.redIndices().contains(red));
            plugin.store.write(List.of(at(plugin.now), at(Instant.EPOCH)));
            plugin.store.writeImported("a", List.of(at(plugin.now)));
            plugin.store.deleteImport("a");
            plugin.refresh();

            assertThat(plugin.store.aggregate(DelayQuery.totals(recent)).items())
                    .hasSize(1);
            assertThat(plugin.store.records(new RecordQuery(recent, false, 9)).items())
                    .hasSize(1);
            assertThat(plugin.store.totals(new TotalsQuery(recent, List.of(), 60_000, false, 9)))
                    .hasSize(1);
            assertThat(plugin.store.extent()).isPresent();
            assertThatThrownBy(plugin::count).hasMessageContaining(red);
        }
    }

    @Test
    void theOperatorsIndexSettingsApplyAndAreNeverOverwritten() throws IOException {
        plugin.store.write(List.of(at(plugin.now)));
        SERVER.request(
                "PUT",
                "/_component_template/" + prefix + "pathdelay-records-settings",
                "{\"template\": {\"settings\": {\"refresh_interval\": \"7s\"}}}");
        plugin.now = MIDNIGHT;
        plugin.store.write(List.of(at(plugin.now)));

        assertThat(SERVER.request("GET", "/" + records + "*/_settings").findValuesAsText("refresh_interval"))
                .containsExactlyInAnyOrder("1s", "7s");
    }

    @Test
    void recordsThatWaitedForTheStartGetTheShardsThatAreSet() throws IOException {
        plugin.core.configuration().set("elasticsearch.shards", "2");
        plugin.part.close();
        plugin.core.fanOut().offer(List.of(at(plugin.now)));
        // Applying the settings takes until a feed that started too soon has had its chance.
        Configuration slow = (Configuration) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Configuration.class}, (self, method, arguments) -> {
                    await().during(Duration.ofMillis(700))
                            .until(() -> SERVER.indices(records + "*").isEmpty());
                    return method.invoke(plugin.core.configuration(), arguments);
                });
        try (StoreComponent again = new StoreComponent(
                slow, plugin.core.monitor(), plugin.core.fanOut(), Followed.of(plugin.client), Clock.systemUTC())) {
            again.start();
            await().until(() -> plugin.core.monitor().report().count("storedRecords") == 1);
        }
        assertThat(SERVER.request("GET", "/" + records + "*/_settings").findValuesAsText("number_of_shards"))
                .containsExactly("2");
    }

    @Test
    void aQueryOutOfTimeSaysWhatToDo() {
        assertThatThrownBy(() ->
                        new GroupSearch(null, DelayQuery.totals(Selection.ALL), new Deadline(Duration.ZERO)).run())
                .isInstanceOf(StoreException.class)
                .hasMessageContaining("use a shorter range");
    }
}
