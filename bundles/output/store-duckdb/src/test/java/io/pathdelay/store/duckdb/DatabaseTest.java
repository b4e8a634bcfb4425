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
import io.pathdelay.testkit.store.StoreFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DatabaseTest extends StoreFixture {
    private final Database database = new Database();
    private final Queries queries = new Queries(database);
    private final DuckDbStore store = new DuckDbStore(database, queries, Clock.systemUTC());

    @TempDir
    Path folder;

    @Override
    protected DelayStore store() {
        return store;
    }

    @AfterEach
    void close() {
        database.close();
    }

    @Test
    void aWriteIsOnDiskWhenItReturns(@TempDir Path crashed) throws IOException {
        open(folder);
        write(record(), record());
        for (String file : List.of("pathdelay.duckdb", "pathdelay.duckdb.wal")) {
            Files.copy(folder.resolve(file), crashed.resolve(file));
        }
        open(crashed);
        assertThat(records()).hasSize(2);
    }

    @Test
    void aCommitThatFailsLateIsRecoveredAndNotStoredTwice() throws Exception {
        open(folder);
        sql("SET debug_checkpoint_abort = 'before_header'; SET checkpoint_threshold = '100KB'");
        List<DelayRecord> batch =
                Stream.generate(() -> record().build()).limit(5000).toList();
        assertThatThrownBy(() -> store.write(batch)).isInstanceOf(StoreException.class);
        assertThat(store.writeFailure()).isPresent();

        write(batch);
        assertThat(total().records()).isEqualTo(5000);
        assertThat(store.writeFailure()).isEmpty();
    }

    @Test
    void aNewDimensionGetsItsColumn() throws IOException {
        open(folder);
        write(record());
        sql("ALTER TABLE flows_1h DROP COLUMN d_ttl");
        database.close();
        open(folder);
        write(record().with(Dimension.TTL, 64));
        assertThat(rows(DelayQuery.totals(Selection.ALL, Dimension.TTL))).containsExactly("[64]=1", "[null]=1");
        assertThat(records()).hasSize(2);
    }

    @Test
    void aNewerFormatIsRefusedAndTheOldFolderStaysInUse(@TempDir Path newer) throws IOException {
        open(newer);
        sql("UPDATE format SET version = 2");
        open(folder);
        write(record());
        byte[] before = Files.readAllBytes(newer.resolve("pathdelay.duckdb"));

        assertThatThrownBy(() -> open(newer)).hasMessageContaining("format 2");
        assertThat(newer.resolve("pathdelay.duckdb")).hasBinaryContent(before);
        assertThat(records()).hasSize(1);
    }

    @Test
    void otherFilesAreOutOfReach(@TempDir Path elsewhere) throws IOException {
        open(folder);
        Path file = Files.writeString(elsewhere.resolve("other.txt"), "text");
        assertThatThrownBy(() -> sql("FROM read_text('" + file + "')")).hasMessageContaining("disabled");
    }

    @Test
    void anImpossibleNumberCostsOnlyItsRecord() throws IOException {
        open(folder);
        assertThat(store.write(List.of(record().with(Dimension.TTL, 1L << 32).build(), record().build())))
                .isEqualTo(1);
        assertThat(records()).hasSize(1);
    }

    @Test
    void anEndlessQueryIsCancelledAndHoldsUpNoWrite() throws IOException {
        open(folder);
        queries.timeout(Duration.ofSeconds(1));
        Sql endless = Sql.of("SELECT max(hash(range)) FROM range(1000000000000000)");
        CompletableFuture<Void> query = CompletableFuture.runAsync(() ->
                assertThatThrownBy(() -> queries.run(endless, row -> 1)).hasMessageContaining("duckdb.query.timeout"));
        write(record());
        try (Registration watch = queries.start()) {
            query.join();
        }
        assertThat(records()).hasSize(1);
    }

    private void open(Path where) throws StoreException {
        database.use(new Database.Options(where, 256 << 20));
    }

    private void sql(String text) throws StoreException {
        database.run(connection -> {
            Sql.execute(connection, text);
            return text;
        });
    }
}
