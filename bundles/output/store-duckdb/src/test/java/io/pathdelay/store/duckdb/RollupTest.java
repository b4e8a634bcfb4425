package io.pathdelay.store.duckdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.DelayStats;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.store.DelayQuery;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.store.TimeRange;
import io.pathdelay.testkit.store.StoreFixture;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The contract shows that answers are right. This shows that roll-ups give them, and what happens where they cannot. */
class RollupTest extends StoreFixture {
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
    void onlyTheEdgesOfARangeAreReadFromRecords() throws IOException {
        write(IntStream.range(0, 360)
                .mapToObj(
                        i -> record().at(NOON.plusSeconds(30L * i)).delay(1, 5).build())
                .toList());
        keepHouse();
        duckdb.sql("DELETE FROM records_0");

        Selection ragged = new Selection(new TimeRange(NOON.plusSeconds(1), NOON.plusSeconds(3 * 3600 - 1)), List.of());
        assertThat(rows(DelayQuery.totals(ragged, Dimension.NODE))).containsExactly("[192.0.2.1]=356");
        assertThat(rows(DelayQuery.totals(ragged, Dimension.SOURCE))).containsExactly("[null]=300");
    }

    @Test
    void aWriteBesideTheMakingOfAPeriodLeavesItStale() throws IOException {
        write(record());
        Rollup rollup = Rollup.ALL.get(0);
        duckdb.database.transaction(connection -> {
            StaleRollups.Period period = StaleRollups.due(connection, rollup, TestStore.LATER.millis())
                    .get(0);
            assertThatCode(() -> write(record())).doesNotThrowAnyException();
            StaleRollups.clear(connection, period);
            return period;
        });
        assertThat(total().records()).isEqualTo(2);
    }

    @Test
    void aCrashKeepsRecordsAndRollupsTogether(@TempDir Path crashed) throws IOException {
        write(record());
        keepHouse();
        write(record());
        duckdb.crash(folder, crashed);
        assertThat(total().records()).isEqualTo(2);
        write(record().with(Dimension.VRF, "blue"));
        keepHouse();
        assertThat(total().records()).isEqualTo(3);
    }

    @Test
    void expiredRecordsLeaveTheRollups() throws IOException {
        write(record());
        keepHouse();
        assertThat(duckdb.count("flows_1h")).isEqualTo(1);

        assertThat(duckdb.store.deletions().expireRecords(Duration.ofMinutes(-1)))
                .isEqualTo(1);
        assertThat(total()).isEqualTo(DelayStats.EMPTY);
        keepHouse();
        assertThat(duckdb.count("flows_1h") + duckdb.count("gaps")).isZero();
    }

    @Test
    void flowsThatDoNotRepeatAreNotCopied() throws IOException {
        write(IntStream.range(0, 20_000)
                .mapToObj(port -> record().with(Dimension.SOURCE_PORT, port).build())
                .toList());
        keepHouse();
        assertThat(duckdb.count("flows_15m") + duckdb.count("flows_1h")).isZero();
        assertThat(duckdb.count("places_1m")).isEqualTo(1);
        assertThat(total(is(Dimension.SOURCE_PORT, 7L)).records()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(longs = {Long.MAX_VALUE, Long.MIN_VALUE, Long.MIN_VALUE + 5, -1})
    void sumsPastSixtyFourBitsAreRolledUpExactly(long sumLow) throws IOException {
        Delay huge = new Delay(1, 0, sumLow, 1, 1, Delay.Basis.SUM, null);
        write(record().delay(huge), record().delay(huge), record().delay(huge));
        keepHouse();
        duckdb.sql("DELETE FROM records_0");
        assertThat(total()).isEqualTo(huge.stats().merge(huge.stats()).merge(huge.stats()));
    }

    @Test
    void tooManyPacketsForARollupStayExact() throws IOException {
        Delay huge = new Delay(Long.MAX_VALUE, 0, Long.MAX_VALUE, 1, 1, Delay.Basis.SUM, null);
        write(record().delay(huge), record().delay(huge));
        keepHouse();
        assertThat(total()).isEqualTo(huge.stats().merge(huge.stats()));
    }

    @Test
    void aNewRollupIsMadeFromTheRecordsThatAreThere() throws IOException {
        write(record());
        keepHouse();
        duckdb.sql("DROP TABLE places_1m");
        duckdb.database.close();
        open();
        assertThat(total().records()).isEqualTo(1);
        keepHouse();
        assertThat(duckdb.count("places_1m")).isEqualTo(1);
    }
}
