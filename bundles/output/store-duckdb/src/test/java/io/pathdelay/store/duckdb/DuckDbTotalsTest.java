package io.pathdelay.store.duckdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.ImportEntry;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.totals.TotalsQuery;
import io.pathdelay.testkit.store.TotalsContract;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The contract, and what it cannot see: where totals come from after a crash, and what outlives the records. */
class DuckDbTotalsTest extends TotalsContract {
    private static final TotalsQuery BY_NODE =
            new TotalsQuery(Selection.ALL, List.of(Dimension.NODE), 60_000, false, 100);
    private static final Duration AT_ONCE = Duration.ofMinutes(-1);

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
    void totalsThatWereOnlyInMemoryAreMadeAgainAfterACrash(@TempDir Path crashed) throws IOException {
        write(record().delay(1, 5));
        keepHouse();
        write(record().delay(2, 5));
        duckdb.crash(folder, crashed);
        write(record().delay(4, 5));
        assertThat(packets()).isEqualTo(7);

        keepHouse();
        duckdb.sql("DELETE FROM records_0");
        assertThat(packets()).isEqualTo(7);
    }

    @Test
    void totalsThatAreBothSavedAndInMemoryCountOnce() throws IOException {
        write(record().delay(3, 5));
        UnsavedTotals stale = new UnsavedTotals(Clock.systemUTC());
        stale.handOver(
                duckdb.database
                        .run(connection -> Writes.untotalled(connection, 1))
                        .get(0),
                records());
        keepHouse();
        assertThat(TotalsQueries.run(List.of(BY_NODE), duckdb.queries, stale)
                        .get(0)
                        .get(0)
                        .packets())
                .containsExactly(3);

        new TotalsSaver(duckdb.database, stale).saveFromMemory(TestStore.LATER.millis());
        assertThat(packets()).isEqualTo(3);
    }

    @Test
    void totalsOutliveTheirRecordsAndTakeLateOnesAndImports() throws IOException {
        write(record().delay(1, 5));
        assertThat(duckdb.store.deletions().expireRecords(AT_ONCE))
                .as("records that are not in the totals yet")
                .isZero();
        keepHouse();
        assertThat(duckdb.store.deletions().expireRecords(AT_ONCE)).isEqualTo(1);
        assertThat(packets()).isEqualTo(1);

        write(record().delay(2, 5));
        store().writeImported("a", List.of(record().delay(4, 5).build()));
        keepHouse();
        assertThat(packets()).isEqualTo(7);
        store().deleteImport("a");
        assertThat(packets()).isEqualTo(3);

        duckdb.store.deletions().expireTotals(AT_ONCE);
        assertThat(packets()).isZero();
    }

    @Test
    void anImportsTotalsExpireWithItSoThatItCanBeImportedAgain() throws IOException {
        ImportEntry entry = importEntry('a', 0, true);
        store().saveImport(entry);
        store().writeImported(entry.id(), List.of(record().build()));
        keepHouse();
        duckdb.store.deletions().expireRecords(AT_ONCE);
        assertThat(store().imports()).isEmpty();
        assertThat(packets()).isZero();
    }

    @Test
    void queriesAreExactWhileWritesAndUpkeepRun() throws IOException {
        AtomicInteger written = new AtomicInteger();
        CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> assertThatCode(() -> {
                    for (int i = 0; i < 40; i++) {
                        write(record());
                        written.incrementAndGet();
                    }
                })
                .doesNotThrowAnyException());
        CompletableFuture<Void> upkeep = CompletableFuture.runAsync(() -> assertThatCode(() -> {
                    while (!writer.isDone()) {
                        new TotalsUpkeep(duckdb.database, duckdb.store.unsaved(), TestStore.LATER).catchUp();
                    }
                })
                .doesNotThrowAnyException());
        while (!writer.isDone()) {
            int before = written.get();
            assertThat(packets()).isBetween((long) before, written.get() + 1L);
        }
        CompletableFuture.allOf(writer, upkeep).join();
        assertThat(packets()).isEqualTo(40);
    }

    private long packets() throws StoreException {
        return (long) totals().totals(BY_NODE).stream()
                .flatMapToDouble(series -> Arrays.stream(series.packets()))
                .sum();
    }
}
