package io.pathdelay.store.duckdb;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.internal.Core;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.ImportEntry;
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

class DuckDbPartTest extends StoreFixture {
    @TempDir
    Path etc;

    private volatile Instant now = Instant.now();
    private Core core;
    private DuckDbPart part;

    @Override
    protected DelayStore store() {
        return part.store();
    }

    @AfterEach
    void stop() {
        part.stop();
        core.close();
    }

    @Test
    void liveRecordsAreStoredAndSurviveARestart() throws IOException {
        start("1h");
        ShippedSettings.check(part);
        core.fanOut().offer(List.of(record().build()));
        part.stop();
        part.start();
        assertThat(records()).hasSize(1);
        assertThat(part.status().state()).isEqualTo(PartStatus.State.OK);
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
        assertThat(part.status().summary()).contains("duckdb.retention");
    }

    private void expireAfter(int minutes) {
        now = now.plus(Duration.ofMinutes(minutes));
        part.expire();
    }

    private void start(String retention) throws IOException {
        Files.writeString(
                etc.resolve("io.pathdelay.duckdb.cfg"),
                "duckdb.folder = " + etc.resolve("store") + "\nduckdb.retention = " + retention + "\n");
        core = new Core(etc);
        InstantSource time = () -> now;
        part = new DuckDbPart(core.configuration(), core.monitor(), core.fanOut(), time.withZone(ZoneOffset.UTC));
        part.start();
    }
}
