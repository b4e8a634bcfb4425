package io.pathdelay.store.elasticsearch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.store.ImportEntry;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.testkit.RecordBuilder;
import io.pathdelay.testkit.elasticsearch.ElasticsearchServer;
import io.pathdelay.testkit.elasticsearch.FaultProxy;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Totals stay those of the stored records through lost replies, crashes and instances that get in each other's way. */
@Tag("slow")
class TotalsFaultsTest {
    private static final ElasticsearchServer SERVER = Instance.SERVER;
    private static final Instant NOON = RecordBuilder.DEFAULT_TIME;

    @TempDir
    Path etc;

    private final String prefix = ElasticsearchServer.newPrefix();
    private FaultProxy proxy;
    private Instance plugin;
    private Instance other;

    @BeforeEach
    void start() throws IOException {
        proxy = new FaultProxy(SERVER.url());
        plugin = new Instance(etc.resolve("one"), proxy.url(), prefix);
        other = new Instance(etc.resolve("other"), SERVER.url(), prefix);
    }

    @AfterEach
    void stop() {
        plugin.close();
        other.close();
        proxy.close();
        other.deleteIndices();
    }

    @Test
    void totalsShowWithinSecondsAndAreMergedWithoutAnyoneAsking() throws IOException {
        List<DelayRecord> records = records(20);
        plugin.store.write(records.subList(0, 10));
        plugin.store.write(records.subList(10, 20));
        await().atMost(Duration.ofSeconds(30)).untilAsserted(() -> other.assertTotalsAre(records));

        plugin.now = NOON.plusSeconds(31);
        await().atMost(Duration.ofMinutes(1)).untilAsserted(() -> {
            other.upkeep();
            assertThat(batchDocuments()).isZero();
        });
        other.assertTotalsAre(records);
    }

    @Test
    void recordsWhoseReplyWasLostCountOnce() throws IOException {
        List<DelayRecord> records = records(20);
        for (FaultProxy.Behaviour fault : List.of(FaultProxy.HALF_BUSY, FaultProxy.LOSE_REPLY.forBulks())) {
            proxy.behave(fault);
            assertThatThrownBy(() -> plugin.store.write(records)).isInstanceOf(StoreException.class);
        }
        proxy.behave(FaultProxy.PASS);
        plugin.store.write(records);
        plugin.refresh();

        upkeepAfter(Duration.ofMinutes(1));
        other.assertTotalsAre(records);
    }

    @Test
    void aBulkThatWasSentTwiceCountsOnceAndAnImportSoOnReturn() throws IOException {
        proxy.behave(((FaultProxy.Behaviour) (call, upstream) -> {
                    upstream.send(call);
                    return upstream.send(call);
                })
                .forBulks());
        List<DelayRecord> records = records(20);
        plugin.store.writeImported("a", records.subList(0, 10));
        other.assertTotalsAre(records.subList(0, 10));

        plugin.store.write(records.subList(10, 20));
        plugin.refresh();
        upkeepAfter(Duration.ofMinutes(1));
        other.assertTotalsAre(records);
    }

    @Test
    void anotherInstanceCountsWhatOneThatDiedHadStoredEvenIfItArrivesLate() throws IOException {
        List<DelayRecord> records = records(30);
        plugin.store.write(records.subList(0, 10));
        AtomicReference<FaultProxy.Call> delayed = new AtomicReference<>();
        proxy.behave((call, upstream) -> {
            if (call.isBulk()) {
                delayed.set(call);
                proxy.behave(FaultProxy.DOWN);
                throw new IOException("killed");
            }
            return upstream.send(call);
        });
        assertThatThrownBy(() -> plugin.store.write(records.subList(10, 30))).isInstanceOf(StoreException.class);
        plugin.close();

        upkeepAfter(Duration.ofMinutes(1));
        other.assertTotalsAre(records.subList(0, 10));

        SERVER.request("POST", "/_bulk", delayed.get().body());
        other.store.write(records);
        upkeepAfter(Duration.ofMinutes(2));
        other.assertTotalsAre(records);

        upkeepAfter(Duration.ofHours(1));
        upkeepAfter(Duration.ofHours(1));
        assertThat(batchDocuments()).isZero();
        other.assertTotalsAre(records);
    }

    @Test
    void aMergeMayBeCutShortAtAnyWrite() throws IOException {
        List<DelayRecord> all = new ArrayList<>();
        // Three documents of the hour, and the deletion of the batch.
        for (int allowed = 0; allowed <= 3; allowed++) {
            AtomicInteger left = new AtomicInteger(allowed);
            proxy.behave((call, upstream) -> {
                boolean write = call.method().equals("PUT") || call.isBulk();
                return (write && left.getAndDecrement() <= 0 ? FaultProxy.DOWN : FaultProxy.PASS)
                        .answer(call, upstream);
            });
            List<DelayRecord> records = records(5);
            all.addAll(records);
            other.store.write(records);
            other.refresh();
            plugin.part.upkeep();
            other.refresh();
            other.assertTotalsAre(all);
        }
        other.upkeep();
        assertThat(batchDocuments()).isZero();
        other.assertTotalsAre(all);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void anInstanceThatIsOvertakenInAMergeAddsNothingTwice(int overtakenAtRead) throws IOException {
        List<DelayRecord> records = records(10);
        other.store.write(records.subList(0, 5));
        other.refresh();
        AtomicInteger reads = new AtomicInteger();
        proxy.behave((call, upstream) -> {
            if (call.path().contains("_mget") && reads.incrementAndGet() == overtakenAtRead) {
                // After the second merge the hour no longer names the first batch.
                other.upkeep();
                other.store.write(records.subList(5, 10));
                other.refresh();
                other.upkeep();
            }
            return upstream.send(call);
        });
        plugin.upkeep();

        other.refresh();
        other.assertTotalsAre(records);
    }

    @Test
    void totalsOutliveTheirRecordsButNotTheirImport() throws IOException {
        List<DelayRecord> live = records(5);
        other.store.write(live);
        other.store.saveImport(new ImportEntry("a", 1, "old.pcap", "", NOON, true));
        other.store.writeImported("a", records(5));
        upkeepAfter(Duration.ZERO);

        upkeepAfter(Duration.ofDays(89));
        assertThat(other.count()).isZero();
        other.assertTotalsAre(live);

        other.core.configuration().set("elasticsearch.totals.retention", "30d");
        await().untilAsserted(
                        () -> assertThat(other.status().summary()).contains("will delete", "the totals of 1 hours"));
        upkeepAfter(Duration.ofDays(89).plusMinutes(9));
        other.assertTotalsAre(live);

        other.core.configuration().set("elasticsearch.totals.retention", null);
        upkeepAfter(Duration.ofDays(89).plusMinutes(11));
        other.assertTotalsAre(live);
        upkeepAfter(Duration.ofDays(91));
        other.assertTotalsAre(List.of());
    }

    private void upkeepAfter(Duration time) throws IOException {
        other.now = NOON.plus(time);
        other.refresh();
        other.upkeep();
        other.refresh();
    }

    private long batchDocuments() {
        return SERVER.request("GET", "/" + prefix + "pathdelay-totals-v1/_count?q=batch:*")
                .path("count")
                .asLong();
    }

    private static List<DelayRecord> records(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> RecordBuilder.from("192.0.2.1")
                        .at(NOON.plusSeconds(50L * i))
                        .with(Dimension.EGRESS_INTERFACE, i % 3L)
                        .delay(i + 1, 100 + i)
                        .build())
                .toList();
    }
}
