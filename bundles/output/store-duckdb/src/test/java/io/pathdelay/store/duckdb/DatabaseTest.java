package io.pathdelay.store.duckdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pathdelay.core.Registration;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.store.DelayQuery;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.totals.TotalsQuery;
import io.pathdelay.testkit.store.StoreFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DatabaseTest extends StoreFixture {
    private final TestStore duckdb = new TestStore();

    @TempDir
    Path folder;

    @BeforeEach
    void open() throws StoreException {
        duckdb.open(folder);
    }

    @AfterEach
    void close() {
        duckdb.close();
    }

    @Override
    protected DelayStore store() {
        return duckdb.store;
    }

    @Override
    protected void keepHouse() throws StoreException {
        duckdb.keepHouse();
    }

    @Test
    void aWriteIsOnDiskWhenItReturns(@TempDir Path crashed) throws IOException {
        write(record(), record());
        duckdb.crash(folder, crashed);
        assertThat(records()).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCommitThatFailsLateIsRecoveredAndNotStoredTwice(boolean restart) throws Exception {
        duckdb.sql("SET debug_checkpoint_abort = 'before_header'; SET checkpoint_threshold = '100KB'");
        List<DelayRecord> batch =
                Stream.generate(() -> record().build()).limit(5000).toList();
        assertThatThrownBy(() -> duckdb.store.write(batch)).isInstanceOf(StoreException.class);
        assertThat(duckdb.store.writeFailure()).isPresent();

        if (restart) {
            duckdb.restart(folder);
        }
        write(new ArrayList<>(batch));
        assertThat(total().records()).isEqualTo(5000);
        assertThat(duckdb.store
                        .totals(new TotalsQuery(Selection.ALL, List.of(), 0, false, 1))
                        .get(0)
                        .records())
                .containsExactly(5000);
        assertThat(duckdb.store.writeFailure()).isEmpty();
    }

    @Test
    void aBatchThatTheQueueRepeatsAfterACrashIsStoredOnce(@TempDir Path crashed) throws IOException {
        List<DelayRecord> batch = List.of(record().build(), record().build());
        write(batch);
        duckdb.crash(folder, crashed);
        write(record());
        write(batch);
        assertThat(records()).hasSize(3);
    }

    @Test
    void writesStayApartWhenTheClockIsSetBack() throws IOException {
        Clock stuck = Clock.fixed(Instant.now(), ZoneOffset.UTC);
        new DuckDbStore(duckdb.database, duckdb.queries, stuck).write(List.of(record().build()));
        new DuckDbStore(duckdb.database, duckdb.queries, stuck).write(List.of(record().build()));
        assertThat(duckdb.count("(SELECT DISTINCT written FROM records)")).isEqualTo(2);
    }

    @Test
    void newSettingsDoNotWaitForAQuery() throws IOException {
        duckdb.queries.timeout(Duration.ofHours(1));
        CompletableFuture<Void> begun = new CompletableFuture<>();
        try (Registration watch = duckdb.queries.start()) {
            CompletableFuture<Void> query = CompletableFuture.runAsync(
                    () -> assertThatThrownBy(() -> runEndlessQuery(begun)).hasMessageContaining("new settings"));
            begun.join();
            duckdb.database.use(new Database.Options(folder, 512 << 20));
            query.join();
        }
        write(record());
        assertThat(records()).hasSize(1);
    }

    @Test
    void aNewDimensionGetsItsColumn() throws IOException {
        write(record());
        duckdb.sql("ALTER TABLE flows_1h DROP COLUMN d_ttl");
        duckdb.database.close();
        duckdb.open(folder);
        write(record().with(Dimension.TTL, 64));
        assertThat(rows(DelayQuery.totals(Selection.ALL, Dimension.TTL))).containsExactly("[64]=1", "[null]=1");
        assertThat(records()).hasSize(2);
    }

    @Test
    void aNewerFormatIsRefusedAndTheOldFolderStaysInUse(@TempDir Path newer) throws IOException {
        duckdb.open(newer);
        duckdb.sql("UPDATE format SET version = version + 1");
        duckdb.open(folder);
        write(record());
        byte[] before = Files.readAllBytes(newer.resolve("pathdelay.duckdb"));

        assertThatThrownBy(() -> duckdb.open(newer)).hasMessageContaining("format " + (Schema.VERSION + 1));
        assertThat(newer.resolve("pathdelay.duckdb")).hasBinaryContent(before);
        assertThat(records()).hasSize(1);
    }

    @Test
    void otherFilesAreOutOfReach(@TempDir Path elsewhere) throws IOException {
        Path file = Files.writeString(elsewhere.resolve("other.txt"), "text");
        assertThatThrownBy(() -> duckdb.sql("FROM read_text('" + file + "')")).hasMessageContaining("disabled");
    }

    @Test
    void anImpossibleNumberCostsOnlyItsRecord() throws IOException {
        assertThat(duckdb.store.write(
                        List.of(record().with(Dimension.TTL, 1L << 32).build(), record().build())))
                .isEqualTo(1);
        assertThat(records()).hasSize(1);
    }

    @Test
    void anEndlessQueryIsCancelledAndHoldsUpNoWrite() throws IOException {
        duckdb.queries.timeout(Duration.ofSeconds(1));
        CompletableFuture<Void> query =
                CompletableFuture.runAsync(() -> assertThatThrownBy(() -> runEndlessQuery(new CompletableFuture<>()))
                        .hasMessageContaining("duckdb.query.timeout"));
        write(record());
        try (Registration watch = duckdb.queries.start()) {
            query.join();
        }
        assertThat(records()).hasSize(1);
    }

    private void runEndlessQuery(CompletableFuture<Void> begun) throws StoreException {
        duckdb.queries.inSnapshot(session -> {
            begun.complete(null);
            return session.query(Sql.of("SELECT max(hash(range)) FROM range(1000000000000000)"), row -> 1);
        });
    }
}
