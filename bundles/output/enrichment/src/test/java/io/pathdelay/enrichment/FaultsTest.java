package io.pathdelay.enrichment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.pathdelay.core.Registration;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.status.StatusReport;
import io.pathdelay.testkit.elasticsearch.FaultProxy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.h2.mvstore.MVStore;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** After each fault, every record is on exactly one document or counted under a reason. */
@Tag("slow")
class FaultsTest extends EnrichmentFixture {
    @Test
    void aLateDocumentHoldsUpNoOther() throws IOException {
        plugin.core.configuration().set("enrichment.patience", "1d");
        index(Flow.range(1, 30));
        offer(Flow.range(0, 30));
        plugin.runUntil(() -> plugin.enriched() == 29);
        index(Flow.range(30, 40));
        offer(Flow.range(30, 40));
        plugin.runUntil(() -> plugin.enriched() == 39);
        assertThat(plugin.waiting()).isEqualTo(1);

        index(Flow.range(0, 1));
        plugin.finish();
        assertEachHasItsOwnDelay(40);
    }

    @Test
    void aDocumentThatNeverComesIsCountedForItsExporterWhichStaysUnheard() throws IOException {
        plugin.core.configuration().set("enrichment.lag.limit", "1m");
        plugin.core.monitor().exporter(IpAddress.parse(Flow.EXPORTER));
        Instant heard = plugin.core.monitor().report().exporters().get(0).lastSeen();
        offer(Flow.range(0, 3));
        plugin.finish();

        StatusReport.Exporter exporter =
                plugin.core.monitor().report().exporters().get(0);
        assertThat(exporter.address()).hasToString(Flow.EXPORTER);
        assertThat(exporter.count("documentNotFoundRecords")).isEqualTo(3);
        assertThat(exporter.lastSeen()).isEqualTo(heard);
        assertThat(plugin.status().summary()).contains("No flow index", prefix + "netflow-*");
        assertThat(SERVER.indices(prefix + "*")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anOpenNmsThatIsBehindUsesUpNoPatience(boolean wrongClock) throws IOException {
        plugin.core.configuration().set("enrichment.patience", "1s");
        Instant exported = wrongClock ? Instant.EPOCH.plusSeconds(600) : Flow.NOON;
        Function<Flow, String> document = wrongClock ? Flow::correctedDocument : Flow::document;
        Flow earlier = new Flow(Flow.EXPORTER, 0, exported.minusSeconds(60), Flow.NOON.minusSeconds(60));
        Flow late = new Flow(Flow.EXPORTER, 1, exported, Flow.NOON);
        Flow dropped = new Flow(Flow.EXPORTER, 2, exported, Flow.NOON);
        Flow ofAnotherExporter = new Flow("192.0.2.9", 3, Flow.NOON.plusSeconds(60), Flow.NOON.plusSeconds(60));
        openNms.index(List.of(document.apply(earlier), ofAnotherExporter.document()));
        offer(List.of(late, dropped));

        plugin.runUntil(() -> plugin.status().summary().contains("OpenNMS is over a minute behind"));
        assertThat(plugin.status().state()).isEqualTo(PartStatus.State.WARNING);
        assertThat(plugin.waiting()).isEqualTo(2);

        openNms.index(List.of(document.apply(late)));
        plugin.finish();
        assertThat(means()).containsExactlyInAnyOrder(1, -1, -1);
        assertThat(plugin.count("documentNotFoundRecords")).isEqualTo(1);
    }

    @Test
    void aRedIndexHoldsUpOnlyItsOwnRecords() throws IOException {
        plugin.core.configuration().set("enrichment.patience", "1s");
        plugin.core.configuration().set("enrichment.lag.limit", "1s");
        Instant dayBefore = Flow.NOON.minus(Duration.ofDays(1));
        Flow yesterdays = new Flow(Flow.EXPORTER, 5, dayBefore, dayBefore);
        String red = openNms.datePattern("yyyy-MM-dd").indexAt(dayBefore);
        index(Flow.range(0, 5));
        try (Registration unassigned = SERVER.createRedIndex(red)) {
            await().until(() -> plugin.client.redIndices().contains(red));
            offer(Stream.concat(Flow.range(0, 5).stream(), Stream.of(yesterdays))
                    .toList());
            plugin.runUntil(() -> plugin.enriched() == 5);
            int calls = proxy.calls();
            plugin.runUntil(() -> proxy.calls() > calls + 10);
            assertThat(plugin.status().summary()).contains(red, "1 records wait");
        }
        index(List.of(yesterdays));
        plugin.finish();
        assertEachHasItsOwnDelay(6);
    }

    @Test
    void ofADocumentStoredTwiceOnlyOneCounts() {
        index(List.of(Flow.numbered(7), Flow.numbered(7)));
        offer(List.of(Flow.numbered(7)));
        plugin.finish();
        assertThat(means()).containsExactlyInAnyOrder(7, -1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"blocks.write", "blocks.read_only"})
    void aReadOnlyIndexIsGivenUpOn(String block) {
        Flow elsewhere = new Flow(Flow.EXPORTER, 9, Flow.NOON.plus(Duration.ofDays(40)), Flow.NOON);
        index(List.of(Flow.numbered(1), elsewhere));
        setIndex(block, "true");
        offer(List.of(Flow.numbered(1), elsewhere));
        plugin.finish();
        setIndex(block, "false");

        assertThat(plugin.count("readOnlyIndexRecords")).isEqualTo(1);
        assertThat(means()).containsExactlyInAnyOrder(9, -1);
    }

    @Test
    void aBlockForAFullDiskIsWaitedOut() throws IOException {
        plugin.core.configuration().set("enrichment.patience", "1s");
        index(Flow.range(0, 3));
        offer(Flow.range(0, 1));
        plugin.finish();
        // The server lifts a real block at a time of its own choosing, so the proxy plays it.
        proxy.behave(((FaultProxy.Behaviour) (call, upstream) -> new FaultProxy.Reply(200, """
                {"items": [{"update": {"status": 429, "error": {"type": "cluster_block_exception", "reason": "flood-stage"}}}]}""")).forBulks());
        offer(Flow.range(1, 2));
        plugin.runUntil(() -> proxy.bulks() > 4);
        assertThat(plugin.status().summary()).contains("flood-stage");

        proxy.behave(FaultProxy.PASS);
        plugin.finish();
        assertThat(means()).containsExactlyInAnyOrder(0, 1, -1);
    }

    @Test
    void refusedAndHalfDoneBulksAreCompleted() {
        index(Flow.range(0, 40));
        proxy.behave(FaultProxy.BUSY.forBulks());
        offer(Flow.range(0, 40));
        plugin.runUntil(() -> proxy.bulks() >= 2);
        assertThat(plugin.status().summary()).contains("429");

        proxy.behave(FaultProxy.HALF_BUSY);
        plugin.runUntil(() -> plugin.enriched() == 39);
        assertThat(plugin.waiting()).isEqualTo(1);

        proxy.behave(FaultProxy.PASS);
        plugin.finish();
        assertEachHasItsOwnDelay(40);
        assertThat(plugin.status().state()).isEqualTo(PartStatus.State.OK);
    }

    @Test
    void aLostReplyPutsNoRecordOnASecondDocument() {
        indexTwins(4);
        index(List.of(Flow.numbered(1)));
        stopRefreshing();
        proxy.behave(FaultProxy.LOSE_REPLY.forBulks());
        plugin.offer(
                Stream.concat(twins(10, 20).stream(), Stream.of(Flow.numbered(1).record()))
                        .toList());
        plugin.runUntil(() -> proxy.bulks() >= 3);

        proxy.behave(FaultProxy.PASS);
        plugin.finish();
        assertThat(means()).containsExactlyInAnyOrder(1, 10, 20, -1, -1);
        assertThat(plugin.enriched()).isEqualTo(3);
    }

    @Test
    void anOutageUsesUpNoPatience() throws IOException {
        plugin.core.configuration().set("enrichment.patience", "1s");
        AtomicInteger searches = new AtomicInteger();
        proxy.behave((call, upstream) -> {
            searches.addAndGet(call.path().contains("_search") ? 1 : 0);
            return FaultProxy.DOWN.answer(call, upstream);
        });
        offer(Flow.range(0, 5));
        // Each attempt is at least half a minute after the one before.
        plugin.runUntil(() -> searches.get() >= 10);
        assertThat(plugin.status().summary()).contains("No reply from Elasticsearch", "5 records wait");

        // The first look after the outage is in vain: OpenNMS has its own backlog to write.
        AtomicBoolean written = new AtomicBoolean();
        proxy.behave((call, upstream) -> {
            FaultProxy.Reply reply = upstream.send(call);
            if (call.path().contains("_search") && !written.getAndSet(true)) {
                index(Flow.range(0, 5));
            }
            return reply;
        });
        plugin.finish();
        assertEachHasItsOwnDelay(5);
    }

    @Test
    void aRestartOfTheBundleKeepsRecordsAndCounts() {
        offer(Flow.range(0, 5));
        plugin.enrichment().close();
        plugin.startEnrichment();
        index(Flow.range(0, 5));
        plugin.finish();

        assertEachHasItsOwnDelay(5);
        assertThat(List.of(plugin.count("enrichmentSpooledRecords"), plugin.enriched()))
                .containsExactly(5L, 5L);
    }

    @Test
    void aCrashBetweenUpdateAndSpoolLosesAndDoublesNothing() throws IOException {
        indexTwins(3);
        stopRefreshing();
        Path crashed = Files.createDirectory(folder.resolve("crashed"));
        CountDownLatch copied = new CountDownLatch(1);
        proxy.behave(((FaultProxy.Behaviour) (call, upstream) -> {
                    if (copied.getCount() > 0) {
                        upstream.send(call);
                        // The file of a running spool is what a killed process leaves.
                        Files.copy(plugin.spool, crashed.resolve("enrichment.spool"));
                        copied.countDown();
                    }
                    throw new IOException("crashed");
                })
                .forBulks());
        plugin.offer(twins(10, 20));
        plugin.runUntil(() -> copied.getCount() == 0);

        try (Instance restarted = new Instance(crashed, SERVER.url(), prefix)) {
            restarted.runUntil(() -> restarted.enriched() == 2);
            assertThat(restarted.count("enrichmentRecoveredRecords")).isEqualTo(2);
            assertThat(restarted.unaccounted()).isZero();
        }
        assertThat(means()).containsExactlyInAnyOrder(10, 20, -1);
    }

    @Test
    void aFullSpoolRefusesAndRecovers() throws IOException {
        plugin.core.configuration().set("enrichment.spool.size", "1MB");
        plugin.core.configuration().set("enrichment.lag.limit", "1s");
        offer(Flow.range(0, 6000));
        assertThat(plugin.waiting()).isBetween(1000L, 5000L);
        assertThat(plugin.count("enrichmentRefusedRecords")).isEqualTo(6000 - plugin.waiting());
        assertThat(plugin.status().summary()).contains("raise enrichment.spool.size");

        plugin.finish();
        offer(Flow.range(0, 10));
        assertThat(plugin.waiting()).isEqualTo(10);
    }

    @Test
    void aNewerSpoolIsLeftAlone() throws IOException {
        plugin.enrichment().close();
        try (MVStore newer = MVStore.open(plugin.spool.toString())) {
            newer.setStoreVersion(Spool.VERSION + 1);
        }
        byte[] before = Files.readAllBytes(plugin.spool);
        plugin.startEnrichment();

        plugin.runUntil(() -> plugin.status().state() == PartStatus.State.FAULT);
        assertThat(plugin.status().summary()).contains("newer Path Delay");
        assertThat(plugin.spool).hasBinaryContent(before);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5000})
    void aDamagedSpoolIsSetAsideAndItsRecordsCounted(int length) throws IOException {
        offer(Flow.range(0, 5));
        plugin.enrichment().close();
        Files.writeString(plugin.spool, "damaged ".repeat(length));
        plugin.startEnrichment();
        index(Flow.range(5, 7));
        offer(Flow.range(5, 7));
        plugin.finish();

        assertThat(plugin.count("spoolLostRecords")).isEqualTo(5);
        assertThat(folder.resolve("enrichment.spool.damaged")).exists();
        assertEachHasItsOwnDelay(2);
    }
}
