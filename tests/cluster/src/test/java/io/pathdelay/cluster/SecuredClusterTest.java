package io.pathdelay.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.pathdelay.core.Registration;
import io.pathdelay.core.internal.Core;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.runtime.Component;
import io.pathdelay.core.runtime.Followed;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.status.StatusReport;
import io.pathdelay.core.store.ImportEntry;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.totals.TotalsQuery;
import io.pathdelay.core.totals.TotalsStore;
import io.pathdelay.elasticsearch.internal.ClientComponent;
import io.pathdelay.enrichment.EnrichmentComponent;
import io.pathdelay.store.elasticsearch.StoreComponent;
import io.pathdelay.testkit.TestData;
import io.pathdelay.testkit.elasticsearch.ElasticsearchServer;
import io.pathdelay.testkit.elasticsearch.FlowWriter;
import io.pathdelay.testkit.elasticsearch.ReleasedRecords;
import io.pathdelay.testkit.elasticsearch.SecuredCluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The store and the enrichment on two nodes with security on. They talk to the node that is not the master. */
@Tag("slow")
class SecuredClusterTest {
    private static final ConditionFactory SOON = await().atMost(Duration.ofMinutes(1));
    private static final String WATERMARK = "cluster.routing.allocation.disk.watermark.";
    private static final List<DelayRecord> RECORDS = ReleasedRecords.withDocuments();

    /** The last record is a suspect one. */
    private static final int SOUND_RECORDS = RECORDS.size() - 1;

    private final String prefix = ElasticsearchServer.newPrefix();
    private final Deque<AutoCloseable> open = new ArrayDeque<>();
    private volatile Instant now = ReleasedRecords.NOON;
    private SecuredCluster cluster;
    private FlowWriter openNms;
    private Core core;
    private StoreComponent store;

    @BeforeEach
    void start(@TempDir Path folder) throws Exception {
        cluster = SecuredCluster.shared();
        openNms = new FlowWriter(cluster.master(), prefix);
        openNms.index(
                Files.readAllLines(TestData.project("tests/testkit/released/0.1.0/enrichment/flows.ndjson")).stream()
                        .map(document -> document.replaceFirst(",\"path_delay\".*", "}"))
                        .toList());
        Files.writeString(folder.resolve(ClientComponent.PID + ".cfg"), """
                elasticsearch.url = %s
                elasticsearch.index.prefix = %s
                elasticsearch.user = pathdelay
                elasticsearch.password = %s
                """.formatted(
                        cluster.dataNode().url(), prefix, SecuredCluster.PASSWORD));
        System.setProperty("karaf.data", folder.toString());
        core = new Core(folder);
        open.push(core);
        ClientComponent client = started(new ClientComponent(core.configuration(), core.monitor(), () -> folder));
        InstantSource time = () -> now;
        store = started(new StoreComponent(
                core.configuration(),
                core.monitor(),
                core.fanOut(),
                Followed.of(client),
                time.withZone(ZoneOffset.UTC)));
        started(EnrichmentComponent.inKaraf(core.configuration(), core.monitor(), core.fanOut(), client));
    }

    @AfterEach
    void stop() throws Exception {
        for (AutoCloseable part : open) {
            part.close();
        }
        System.clearProperty("karaf.data");
    }

    @Test
    void theDocumentedPrivilegesSufficeEvenWhereNoIndexIsCreatedByAWrite() throws IOException {
        open.push(cluster.set(Map.of("action.auto_create_index", "*netflow-*")));
        core.fanOut().offer(RECORDS);
        awaitAllDelivered();
        store.store().saveImport(new ImportEntry("a", 1, "a.pcap", "", now, true));
        store.store().writeImported("a", ReleasedRecords.imported());
        assertThat(store.alarmState().compareAndSet("alarms", null, "{}")).isTrue();
        store.flush();
        assertThat(recordsInTotals()).isEqualTo(2L * SOUND_RECORDS);

        now = now.plus(Duration.ofDays(10));
        store.upkeep();
        assertThat(store.store().extent()).isEmpty();
        assertThat(recordsInTotals()).isEqualTo(SOUND_RECORDS);
        SOON.untilAsserted(() ->
                assertThat(core.monitor().report().parts()).allMatch(part -> part.state() == PartStatus.State.OK));
    }

    @Test
    void atTheShardLimitRecordsWaitAndTheStoreSaysWhy() throws IOException {
        try (Registration limit = cluster.set(Map.of("cluster.max_shards_per_node", "1"))) {

            core.fanOut().offer(RECORDS);
            awaitWarning("store", "maximum");
        }
        awaitAllDelivered();
    }

    @Test
    void nearTheHighWatermarkOurWritesStopWhileOpenNmsGoesOnAndLaterTheyResume() throws IOException {
        long free = cluster.master()
                .request("GET", "/_nodes/stats/fs")
                .findPath("available_in_bytes")
                .asLong();
        String nearlyAll = (long) (free * 0.95) + "b";
        try (Registration watermarks = cluster.set(Map.of(
                WATERMARK + "low", nearlyAll, WATERMARK + "high", nearlyAll, WATERMARK + "flood_stage", "1mb"))) {
            awaitWarning("elasticsearch", "high watermark");
            core.fanOut().offer(RECORDS);
            awaitWarning("store", "high watermark");
            awaitWarning("enrichment", "high watermark");

            openNms.index(List.of("{\"@timestamp\": " + now.toEpochMilli() + "}"));
            assertThat(openNms.documents())
                    .hasSize(RECORDS.size() + 1)
                    .noneMatch(document -> document.has("path_delay"));
            assertThat(cluster.master().indices(prefix + "pathdelay-*")).isEmpty();
        }
        awaitAllDelivered();
    }

    @Test
    void aMissingPrivilegeIsNamedAndCostsNoRecord() throws IOException {
        core.configuration().set("enrichment.patience", "1s");
        core.configuration().set("elasticsearch.user", "no-monitor");
        awaitWarning("elasticsearch", "privilege monitor");

        core.configuration().set("elasticsearch.user", "no-read");
        core.fanOut().offer(RECORDS);
        awaitWarning("enrichment", "privilege read");

        core.configuration().set("elasticsearch.user", "pathdelay");
        awaitAllDelivered();
    }

    private void awaitAllDelivered() throws IOException {
        SOON.untilAsserted(() -> {
            StatusReport report = core.monitor().report();
            assertThat(List.of(report.count("storedRecords"), report.count("enrichedRecords")))
                    .as("%s", report.parts())
                    .containsOnly((long) RECORDS.size());
        });
        store.flush();
        assertThat(recordsInTotals()).isEqualTo(SOUND_RECORDS);
    }

    private void awaitWarning(String name, String text) {
        SOON.untilAsserted(() -> assertThat(core.monitor().report().parts())
                .anyMatch(part -> part.name().equals(name)
                        && part.state() == PartStatus.State.WARNING
                        && part.summary().contains(text)));
    }

    private long recordsInTotals() throws IOException {
        return TotalsStore.of(store.store())
                .totals(new TotalsQuery(Selection.ALL, List.of(), TotalsQuery.WHOLE_RANGE, false, 9))
                .stream()
                .mapToLong(series -> series.records()[0])
                .sum();
    }

    private <C extends Component> C started(C component) {
        component.start();
        open.push(component);
        return component;
    }
}
