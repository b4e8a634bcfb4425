package io.pathdelay.testkit.store;

import static io.pathdelay.core.model.Dimension.COMMUNITY;
import static io.pathdelay.core.model.Dimension.DESTINATION;
import static io.pathdelay.core.model.Dimension.EGRESS_INTERFACE;
import static io.pathdelay.core.model.Dimension.NODE;
import static io.pathdelay.core.model.Dimension.VRF;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.store.Filter;
import io.pathdelay.core.store.ImportEntry;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.TimeRange;
import io.pathdelay.core.totals.TooManyTotalsException;
import io.pathdelay.core.totals.TotalsBuilder;
import io.pathdelay.core.totals.TotalsLevel;
import io.pathdelay.core.totals.TotalsQuery;
import io.pathdelay.core.totals.TotalsSeries;
import io.pathdelay.core.totals.TotalsStore;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What every {@link TotalsStore} must do. Retention needs a clock, so each store tests its own. */
public abstract class TotalsContract extends StoreFixture {
    private static final long MINUTE = 60_000;
    private static final TimeRange TWO_HOURS = new TimeRange(NOON, NOON.plusSeconds(7200));

    protected TotalsStore totals() {
        return (TotalsStore) store();
    }

    @Test
    void anEmptyStoreHasNoSeries() throws IOException {
        assertThat(totals().totals(query(MINUTE, NODE))).isEmpty();
        assertThat(totals().totals(new TotalsQuery(Selection.ALL, List.of(), 0, true, 1)))
                .isEmpty();
    }

    @Test
    void anySplitOrOrderOfRecordsGivesTheReferenceTotals() throws IOException {
        RandomCases cases = new RandomCases(5);
        List<DelayRecord> records = Stream.generate(cases::record).limit(400).toList();
        for (List<DelayRecord> batch : cases.batches(records)) {
            write(batch);
        }
        assertAgree(records, cases, 30);
        keepHouse();
        assertAgree(records, cases, 60);
    }

    @Test
    void totalsFollowLateRecordsAndImportsThatComeAndGo() throws IOException {
        RandomCases cases = new RandomCases(6);
        ImportEntry entry = importEntry('a', 0, true);
        List<DelayRecord> imported = Stream.generate(cases::record).limit(150).toList();
        List<DelayRecord> all = new ArrayList<>(imported);
        store().saveImport(entry);
        store().writeImported(entry.id(), imported);
        assertAgree(all, cases, 10);
        for (int count : List.of(150, 3)) {
            keepHouse();
            List<DelayRecord> live = Stream.generate(cases::record).limit(count).toList();
            write(live);
            all.addAll(live);
            assertAgree(all, cases, 10);
        }
        keepHouse();
        store().deleteImport(entry.id());
        all.removeAll(imported);
        assertAgree(all, cases, 10);
        keepHouse();
        assertAgree(all, cases, 10);
    }

    @Test
    void anImportThatIsDeletedAtOnceAndMadeAgainCountsOnce() throws IOException {
        ImportEntry entry = importEntry('b', 0, true);
        List<DelayRecord> imported = List.of(record().delay(7, 100).build());
        for (int round = 0; round < 2; round++) {
            store().saveImport(entry);
            store().writeImported(entry.id(), imported);
            assertAgree(imported, query(MINUTE, NODE));
            store().deleteImport(entry.id());
            assertAgree(List.of(), query(MINUTE, NODE));
        }
        store().saveImport(entry);
        store().writeImported(entry.id(), imported);
        keepHouse();
        assertAgree(imported, query(MINUTE, NODE));
    }

    @Test
    void aRecordThatIsDeliveredAgainCountsAsOftenAsItIsStored() throws IOException {
        RandomCases cases = new RandomCases(7);
        List<DelayRecord> batch = Stream.generate(cases::record).limit(30).toList();
        write(batch.subList(0, 20));
        write(batch.subList(10, 30));
        assertAgree(records(), cases, 5);
        keepHouse();
        write(batch);
        keepHouse();
        assertAgree(records(), cases, 10);
    }

    @Test
    void negativeDelaysCountSignedAndOtherSuspectsNotAtAll() throws IOException {
        long wrapped = ((1L << 32) - 250) * 1000;
        write(
                record().delay(1, 100),
                record().delay(new Delay(
                        4, 0, 4 * wrapped, wrapped, wrapped, Delay.Basis.MEAN, Delay.Suspicion.NEGATIVE_DELAY)),
                record().delay(new Delay(9, 0, 9000, 2000, 500, Delay.Basis.SUM, Delay.Suspicion.MIN_ABOVE_MAX)));
        keepHouse();
        for (boolean fromRecords : List.of(false, true)) {
            TotalsSeries series = totals().totals(
                            new TotalsQuery(new Selection(TWO_HOURS, List.of()), List.of(), MINUTE, fromRecords, 9))
                    .get(0);
            assertThat(series.records()).containsExactly(2);
            assertThat(series.sumNanos()).containsExactly(-900_000);
            assertThat(series.maxNanos()).containsExactly(100_000);
            assertThat(series.negativePackets()).containsExactly(4);
            assertThat(series.negativeSumNanos()).containsExactly(-1_000_000);
        }
    }

    @Test
    void setsStayWholeAndAddressesAreCutUnlessRecordsAreAskedFor() throws IOException {
        List<DelayRecord> records = List.of(
                record().with(COMMUNITY, List.of("b,é", "a"))
                        .with(DESTINATION, "2001:db8:1:2::3")
                        .build(),
                record().with(COMMUNITY, List.of("a", "b,é"))
                        .with(DESTINATION, "2001:db8:1:ffff::4")
                        .build());
        write(records);
        keepHouse();
        TotalsQuery cut = query(TotalsQuery.WHOLE_RANGE, COMMUNITY, DESTINATION);
        assertThat(totals().totals(cut))
                .extracting(series -> series.key().toMap().values().toString())
                .containsExactly("[2001:db8:1::, [a, b,é]]");
        assertAgree(records, new TotalsQuery(cut.selection(), cut.groupBy(), MINUTE, true, 2));
    }

    @Test
    void beyondTheBoundTheLightestKeysAreFoldedAndAllTrafficStillCounts() throws IOException {
        int bound = TotalsLevel.CLASSES.maxKeys();
        List<DelayRecord> records = new ArrayList<>(IntStream.range(0, 2 * bound + 500)
                .mapToObj(i -> record().with(EGRESS_INTERFACE, i % 2L)
                        .with(VRF, "light" + i)
                        .build())
                .toList());
        records.add(record().with(VRF, "heavy").delay(1000, 5).build());
        write(records);
        keepHouse();

        List<TotalsSeries> answer = totals().totals(query(MINUTE, EGRESS_INTERFACE, VRF));
        assertThat(answer.stream().filter(series -> !series.folded()))
                .hasSize(bound)
                .anyMatch(series -> "heavy".equals(series.key().text(VRF)) && series.packets()[0] == 1000);
        assertThat(answer.stream().filter(TotalsSeries::folded))
                .extracting(series -> series.key().toString())
                .containsExactlyInAnyOrder("{EGRESS_INTERFACE=0}", "{EGRESS_INTERFACE=1}");
        assertThat(answer.stream().mapToLong(series -> series.records()[0]).sum())
                .isEqualTo(records.size());
        assertAgree(records, query(MINUTE, NODE, EGRESS_INTERFACE));

        Selection nobody = new Selection(TWO_HOURS, List.of(is(VRF, "unseen")));
        assertThat(totals().totals(new TotalsQuery(nobody, List.of(), MINUTE, false, 9)))
                .extracting(TotalsSeries::folded)
                .containsExactly(true);
    }

    @Test
    void anAnswerMayHaveItsMostPointsAndNoMore() throws IOException {
        write(record(), record().at(NOON.plusSeconds(60)), record().at(NOON.plusSeconds(3600)));
        Selection ofNode =
                new Selection(TWO_HOURS, List.of(Filter.of(NODE, new Filter.Is(IpAddress.parse("192.0.2.1")))));
        keepHouse();
        for (boolean fromRecords : List.of(false, true)) {
            assertThat(totals().totals(new TotalsQuery(ofNode, List.of(), MINUTE, fromRecords, 3)))
                    .hasSize(1);
            assertThatThrownBy(() -> totals().totals(new TotalsQuery(ofNode, List.of(), MINUTE, fromRecords, 2)))
                    .isInstanceOf(TooManyTotalsException.class);
        }
    }

    /** The store's answer is the one that the records give. */
    protected void assertAgree(List<DelayRecord> records, TotalsQuery query) throws IOException {
        assertThat(lines(totals().totals(query))).as("%s", query).isEqualTo(lines(TotalsBuilder.of(query, records)));
    }

    /** Answers in a form that can be compared. The figures of these tests are whole numbers, so their sums are exact. */
    public static List<String> lines(List<TotalsSeries> answer) {
        return answer.stream()
                .map(series -> Arrays.deepToString(new Object[] {
                    series.key(),
                    series.folded(),
                    series.firstMillis() / MINUTE,
                    series.lastMillis() / MINUTE,
                    series.times(),
                    series.records(),
                    series.packets(),
                    series.sumNanos(),
                    series.maxNanos(),
                    series.negativePackets(),
                    series.negativeSumNanos()
                }))
                .sorted()
                .toList();
    }

    private void assertAgree(List<DelayRecord> records, RandomCases cases, int count) throws IOException {
        List<TotalsQuery> queries =
                Stream.generate(cases::totalsQuery).limit(count).toList();
        List<List<TotalsSeries>> answers = totals().totals(queries);
        for (int i = 0; i < count; i++) {
            assertThat(lines(answers.get(i)))
                    .as("%s", queries.get(i))
                    .isEqualTo(lines(TotalsBuilder.of(queries.get(i), records)));
        }
    }

    private static TotalsQuery query(long stepMillis, Dimension... groupBy) {
        return new TotalsQuery(new Selection(TWO_HOURS, List.of()), List.of(groupBy), stepMillis, false, 100_000);
    }
}
