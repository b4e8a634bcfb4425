package io.pathdelay.store.duckdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.pathdelay.core.internal.Core;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.ImportEntry;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.totals.TotalsQuery;
import io.pathdelay.core.totals.TotalsSeries;
import io.pathdelay.core.totals.TotalsStore;
import io.pathdelay.testkit.ShippedSettings;
import io.pathdelay.testkit.store.StoreFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DuckDbComponentTest extends StoreFixture {
    @TempDir
    Path etc;

    private volatile Instant now = Instant.now();
    private Core core;
    private DuckDbComponent component;

    @Override
    protected DelayStore store() {
        return component.store();
    }

    @AfterEach
    void stop() {
        component.close();
        core.close();
    }

    @Test
    void liveRecordsAreStoredAndSurviveARestart() throws IOException {
        start("1h");
        ShippedSettings.check(component);
        core.fanOut().offer(List.of(record().build()));
        component.close();
        component.start();
        assertThat(records()).hasSize(1);
        assertThat(component.status().state()).isEqualTo(PartStatus.State.OK);
    }

    @Test
    void retentionCountsFromTheWriteAndTakesAnImportWhole() throws IOException {
        start("1h");
        ImportEntry entry = importEntry('a', 0, false);
        write(record().delay(1, 5));
        store().saveImport(entry);
        store().writeImported(
                        entry.id(),
                        List.of(record().at(Instant.EPOCH).delay(2, 5).build()));
        expireAfter(59);
        assertThat(total().packets()).isEqualTo(3);

        store().writeImported(entry.id(), List.of(record().delay(4, 5).build()));
        expireAfter(2);
        assertThat(total().packets()).isEqualTo(6);
        assertThat(store().imports()).containsExactly(entry);

        expireAfter(59);
        assertThat(store().extent()).isEmpty();
        assertThat(store().imports()).isEmpty();
    }

    @Test
    void nothingExpiresUnderAStandIn() throws IOException {
        start("a long time");
        write(record());
        expireAfter(1_000_000);
        assertThat(records()).hasSize(1);
        assertThat(component.status().summary()).contains("duckdb.retention");
    }

    @Test
    void sixCapitalMIsRefusedAsARetention() throws IOException {
        start("7d");
        for (String key : List.of("duckdb.retention", "duckdb.totals.retention")) {
            assertThatThrownBy(() -> core.configuration().set(key, "6M")).hasMessageContaining("months or minutes");
        }
    }

    @Test
    void aShorterRetentionSaysWhatItWillDeleteAndWaits() throws IOException {
        start("7d");
        write(record(), record());
        expireAfter(120);
        core.configuration().set("duckdb.retention", "1h");
        await().until(() -> component.status().summary().contains("(2 records)"));
        assertThat(component.status().state()).isEqualTo(PartStatus.State.WARNING);
        expireAfter(9);
        assertThat(records()).hasSize(2);
        expireAfter(2);
        assertThat(records()).isEmpty();
        assertThat(series()).hasSize(1);

        core.configuration().set("duckdb.totals.retention", "1m");
        await().until(() -> component.status().summary().contains("(1 hours of totals)"));
        expireAfter(11);
        assertThat(series()).isEmpty();
    }

    @Test
    void totalsAreKeptAsLongAsRecordsAtLeast() throws IOException {
        start("1y");
        write(record());
        expireAfter(100 * 24 * 60);
        assertThat(series()).hasSize(1);
        assertThat(component.status().summary()).endsWith("records for 366d and totals for 366d");
    }

    private List<TotalsSeries> series() throws IOException {
        return TotalsStore.of(store()).totals(new TotalsQuery(Selection.ALL, List.of(), 0, false, 1));
    }

    private void expireAfter(int minutes) throws IOException {
        now = now.plus(Duration.ofMinutes(minutes));
        component.totals().catchUp();
        component.expire();
    }

    private void start(String retention) throws IOException {
        Files.writeString(
                etc.resolve("io.pathdelay.duckdb.cfg"),
                "duckdb.folder = " + etc.resolve("store") + "\nduckdb.retention = " + retention + "\n");
        core = new Core(etc);
        InstantSource time = () -> now;
        component =
                new DuckDbComponent(core.configuration(), core.monitor(), core.fanOut(), time.withZone(ZoneOffset.UTC));
        component.start();
    }
}
