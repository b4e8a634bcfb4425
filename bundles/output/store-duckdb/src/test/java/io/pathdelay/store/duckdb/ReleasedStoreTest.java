package io.pathdelay.store.duckdb;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.ExportContext;
import io.pathdelay.core.store.DelayQuery;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.ImportEntry;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.TimeRange;
import io.pathdelay.core.totals.TotalsBuilder;
import io.pathdelay.core.totals.TotalsLevel;
import io.pathdelay.core.totals.TotalsQuery;
import io.pathdelay.testkit.TestData;
import io.pathdelay.testkit.store.MemoryStore;
import io.pathdelay.testkit.store.StoreFixture;
import io.pathdelay.testkit.store.TotalsContract;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Opens a store that release 0.1.0 wrote. It has 37 records in three tables, among them every dimension of that release,
 * a sum past 64 bits, one suspect of each kind and an import of five. Its five roll-ups are made, but for the period of
 * one late record, which is still in the write-ahead log. {@code records.txt} is what 0.1.0 read back from it.
 */
class ReleasedStoreTest extends StoreFixture {
    private static final Path RELEASED = TestData.project("tests/testkit/released/0.1.0/duckdb");
    private static final String IMPORT = "a".repeat(64);

    private final TestStore duckdb = new TestStore();

    @TempDir
    Path folder;

    @BeforeEach
    void open() throws IOException {
        for (String file : List.of("pathdelay.duckdb", "pathdelay.duckdb.wal")) {
            try (InputStream in = new GZIPInputStream(Files.newInputStream(RELEASED.resolve(file + ".gz")))) {
                Files.copy(in, folder.resolve(file));
            }
        }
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

    @Test
    void everyRecordAndTheImportAreThere() throws IOException {
        duckdb.restart(folder);
        assertThat(records().stream().map(ReleasedStoreTest::line))
                .containsExactlyInAnyOrderElementsOf(Files.readAllLines(RELEASED.resolve("records.txt")))
                .hasSize(37);
        assertThat(store().imports())
                .containsExactly(new ImportEntry(
                        IMPORT, 4096, "it's a capture.pcap", "rfc9951", Instant.parse("2026-04-03T08:00:00Z"), true));
    }

    @Test
    void rollupsAndTotalsAgreeWithTheRecordsAtEveryStage() throws IOException {
        assertAgree(records());
        duckdb.keepHouse();
        assertAgree(records());
        store().deleteImport(IMPORT);
        write(record().with(Dimension.MPLS_LABEL, 16_001L));
        assertThat(records()).hasSize(33);
        assertAgree(records());
    }

    @Test
    void itsTotalsAreMadeInTheBackgroundAndOutliveItsRecords() throws IOException {
        store().deleteImport(IMPORT);
        List<DelayRecord> records = records();
        duckdb.keepHouse();
        assertThat(duckdb.store.deletions().expireRecords(Duration.ofDays(-36_500)))
                .isEqualTo(32);
        assertTotalsAgree(records);
    }

    private void assertAgree(List<DelayRecord> records) throws IOException {
        MemoryStore reference = new MemoryStore();
        reference.write(records);
        Selection hours = new Selection(new TimeRange(NOON, NOON.plusSeconds(7200)), List.of());
        for (Dimension dimension : List.of(Dimension.EGRESS_INTERFACE, Dimension.COMMUNITY, Dimension.DESTINATION)) {
            for (int minutes : List.of(1, 5, 15, 60)) {
                DelayQuery query = new DelayQuery(
                        hours, List.of(dimension), Duration.ofMinutes(minutes), DelayQuery.Sort.MEAN, 99);
                assertThat(store().aggregate(query)).isEqualTo(reference.aggregate(query));
            }
        }
        assertTotalsAgree(records);
    }

    private void assertTotalsAgree(List<DelayRecord> records) throws IOException {
        for (TotalsLevel level : TotalsLevel.values()) {
            TotalsQuery query = new TotalsQuery(Selection.ALL, level.dimensions(), 60_000, false, 99);
            assertThat(TotalsContract.lines(duckdb.store.totals(query)))
                    .isNotEmpty()
                    .isEqualTo(TotalsContract.lines(TotalsBuilder.of(query, records)));
        }
    }

    private static String line(DelayRecord record) {
        ExportContext context = record.context();
        Delay delay = record.delay();
        Map<String, Object> values = new TreeMap<>();
        record.values().toMap().forEach((dimension, value) -> values.put(dimension.key(), value));
        return Arrays.asList(
                        context.exporter(),
                        context.port(),
                        context.domain(),
                        context.templateId(),
                        context.exportTimeMillis(),
                        context.sequenceNumber(),
                        context.profile(),
                        record.ordinal(),
                        record.startMillis(),
                        record.endMillis(),
                        record.samplingInterval(),
                        delay.packets(),
                        delay.sumNanos(),
                        delay.minNanos(),
                        delay.maxNanos(),
                        delay.basis(),
                        delay.suspicion(),
                        values)
                .toString();
    }
}
