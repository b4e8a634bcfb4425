package io.pathdelay.testkit.store;

import static io.pathdelay.core.model.Dimension.APPLICATION;
import static io.pathdelay.core.model.Dimension.COMMUNITY;
import static io.pathdelay.core.model.Dimension.DESTINATION;
import static io.pathdelay.core.model.Dimension.EGRESS_INTERFACE;
import static io.pathdelay.core.model.Dimension.LARGE_COMMUNITY;
import static io.pathdelay.core.model.Dimension.NODE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.DelayStats;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.core.model.ExportContext;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.model.IpPrefix;
import io.pathdelay.core.store.DelayQuery;
import io.pathdelay.core.store.DelayQuery.Sort;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.Filter;
import io.pathdelay.core.store.ImportEntry;
import io.pathdelay.core.store.Page;
import io.pathdelay.core.store.RecordQuery;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.TimeRange;
import io.pathdelay.testkit.RecordBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every {@link DelayStore} must do. Retention needs a clock, so each store tests its own. */
public abstract class DelayStoreContract extends StoreFixture {
    private static final Selection AROUND_NOON =
            new Selection(new TimeRange(NOON.minusSeconds(3590), NOON.plusSeconds(3600)), List.of());

    @Test
    void anEmptyStoreHasNoRows() throws IOException {
        write(List.of());
        assertThat(store().aggregate(DelayQuery.totals(Selection.ALL))).isEqualTo(new Page<>(List.of(), false));
        assertThat(rows(new DelayQuery(AROUND_NOON, List.of(), Duration.ofMinutes(1), Sort.MEAN, 1)))
                .isEmpty();
        assertThat(records()).isEmpty();
        assertThat(store().extent()).isEmpty();
        assertThat(store().imports()).isEmpty();
    }

    @Test
    void everyDimensionComesBack() throws IOException {
        RandomCases cases = new RandomCases(1);
        List<DelayRecord> written = Stream.generate(cases::record).limit(60).toList();
        write(written);
        assertThat(records()).containsExactlyInAnyOrderElementsOf(written);
    }

    @Test
    void contextBasisAndSuspicionComeBack() throws IOException {
        ExportContext full = new ExportContext(
                IpAddress.parse("2001:db8::7"), 65_535, 0xffff_ffffL, 65_535, NOON.toEpochMilli(), 0xffff_ffffL, "vpp");
        ExportContext bare = new ExportContext(null, 0, 0, ExportContext.UNKNOWN_TEMPLATE, 1000, 0, "huawei");
        DimensionValues none = DimensionValues.builder().build();
        List<DelayRecord> written = new ArrayList<>();
        for (Delay.Basis basis : Delay.Basis.values()) {
            Delay delay = new Delay(3, 0, 10, Delay.ABSENT, 7, basis, null);
            written.add(new DelayRecord(full, written.size(), 5, 6, 1000.0 / 3, delay, none, null));
        }
        for (Delay.Suspicion suspicion : Delay.Suspicion.values()) {
            Delay delay = new Delay(Long.MAX_VALUE, 5, -2, Long.MAX_VALUE, Delay.ABSENT, Delay.Basis.SUM, suspicion);
            long never = DelayRecord.NO_TIME;
            written.add(
                    new DelayRecord(bare, written.size(), never, never, DelayRecord.NO_SAMPLING, delay, none, null));
        }
        write(written);
        assertThat(records()).containsExactlyInAnyOrderElementsOf(written);
    }

    @Test
    void twinsAreBothStored() throws IOException {
        DelayRecord one = record().build();
        DelayRecord twin = new DelayRecord(
                one.context(), 1, one.startMillis(), one.endMillis(), 0, one.delay(), one.values(), null);
        write(List.of(one, twin));
        assertThat(records()).containsExactlyInAnyOrder(one, twin);
        assertThat(total().records()).isEqualTo(2);
    }

    @Test
    void recordsComeNewestFirstUpToTheLimit() throws IOException {
        write(record().at(NOON.plusMillis(1)), record().at(NOON.plusMillis(2)), record());
        Page<DelayRecord> page = store().records(new RecordQuery(Selection.ALL, false, 2));
        assertThat(page.items())
                .extracting(record -> record.timeMillis() - NOON.toEpochMilli())
                .containsExactly(2L, 1L);
        assertThat(page.truncated()).isTrue();
        assertThat(store().records(new RecordQuery(Selection.ALL, false, 3)).truncated())
                .isFalse();
    }

    @Test
    void theMeanIsWeightedByPacketsAndNotBySampling() throws IOException {
        DelayRecord one =
                record().delay(RecordBuilder.micros(1, 1000, 900, 1100)).build();
        write(List.of(new DelayRecord(
                one.context(), 0, one.startMillis(), one.endMillis(), 512, one.delay(), one.values(), null)));
        write(record().delay(RecordBuilder.micros(9, 100, 0, 200)));
        assertThat(total()).isEqualTo(new DelayStats(2, BigInteger.TEN, BigInteger.valueOf(1_900_000), 0, 1_100_000));
    }

    @Test
    void absentBoundsAreNotZero() throws IOException {
        write(record().delay(new Delay(2, 0, 9000, Delay.ABSENT, Delay.ABSENT, Delay.Basis.MEAN, null)));
        assertThat(total())
                .isEqualTo(new DelayStats(1, BigInteger.TWO, BigInteger.valueOf(9000), Delay.ABSENT, Delay.ABSENT));
        write(record().delay(bounds(4, 8)));
        assertThat(total()).isEqualTo(new DelayStats(2, BigInteger.TWO, BigInteger.valueOf(9000), 4, 8));
    }

    @Test
    void totalsStayExactPastSixtyFourBits() throws IOException {
        DelayStats expected = DelayStats.EMPTY;
        for (long mean : new long[] {1, 2, 3, 1_999_999_999_999L}) {
            BigInteger sum = BigInteger.valueOf(Long.MAX_VALUE).multiply(BigInteger.valueOf(mean));
            Delay delay = Delay.of(Long.MAX_VALUE, sum, mean, mean, Delay.Basis.MEAN, null);
            write(record().delay(delay));
            expected = expected.merge(delay.stats());
            assertThat(total()).isEqualTo(expected);
        }
    }

    @Test
    void suspectsAreKeptButNotAggregated() throws IOException {
        Delay suspect = new Delay(7, 0, 7, 9, 1, Delay.Basis.SUM, Delay.Suspicion.MIN_ABOVE_MAX);
        write(
                record().delay(1, 5),
                RecordBuilder.from("192.0.2.2").at(NOON.plusSeconds(1)).delay(suspect));
        assertThat(rows(DelayQuery.totals(Selection.ALL, NODE))).containsExactly("[192.0.2.1]=1");
        assertThat(records()).hasSize(2);
        assertThat(store().records(new RecordQuery(Selection.ALL, true, 9)).items())
                .extracting(DelayRecord::delay)
                .containsExactly(suspect);
        assertThat(store().extent()).contains(new TimeRange(NOON, NOON.plusMillis(1001)));
    }

    @Test
    void aRangeHoldsItsStartButNotItsEnd() throws IOException {
        write(
                record().at(NOON.minusMillis(1)).delay(1, 5),
                record().delay(2, 5),
                record().at(NOON.plusMillis(9)).delay(4, 5),
                record().at(NOON.plusMillis(10)).delay(8, 5));
        Selection whole = new Selection(new TimeRange(NOON, NOON.plusMillis(10)), List.of());
        assertThat(rows(DelayQuery.totals(whole))).containsExactly("[]=6");
        assertThat(store().records(new RecordQuery(whole, false, 9)).items()).hasSize(2);
        Selection shifted = new Selection(new TimeRange(NOON.plusNanos(1), NOON.plusNanos(10_000_001)), List.of());
        assertThat(rows(DelayQuery.totals(shifted))).containsExactly("[]=12");
    }

    @Test
    void aRecordWithoutAnEndCountsAtItsExport() throws IOException {
        DelayRecord one = record().build();
        write(List.of(new DelayRecord(one.context(), 0, 5, DelayRecord.NO_TIME, 0, one.delay(), one.values(), null)));
        long exported = one.context().exportTimeMillis();
        assertThat(store().extent()).contains(TimeRange.ofMillis(exported, exported + 1));
    }

    @Test
    void aRecordCountsOnceUnderEachCombinationOfItsSets() throws IOException {
        write(
                record().delay(1, 5).with(COMMUNITY, List.of("b", "a")).with(LARGE_COMMUNITY, List.of("x", "y")),
                record().delay(2, 5).with(COMMUNITY, List.of("a")),
                record().delay(4, 5));
        assertThat(rows(DelayQuery.totals(Selection.ALL, COMMUNITY))).containsExactly("[a]=3", "[b]=1", "[null]=4");
        assertThat(rows(DelayQuery.totals(Selection.ALL, LARGE_COMMUNITY, COMMUNITY)))
                .containsExactly("[x, a]=1", "[x, b]=1", "[y, a]=1", "[y, b]=1", "[null, a]=2", "[null, null]=4");
    }

    @Test
    void onlyMatchingMembersFormGroups() throws IOException {
        write(
                record().delay(1, 5).with(COMMUNITY, List.of("1:1", "1:2", "1:3")),
                record().delay(2, 5).with(COMMUNITY, List.of("1:10")),
                record().delay(4, 5));
        Filter some = Filter.of(COMMUNITY, new Filter.Is("1:1"), new Filter.Is("1:2"), new Filter.Absent());
        assertThat(rows(DelayQuery.totals(where(some), COMMUNITY))).containsExactly("[1:1]=1", "[1:2]=1", "[null]=4");
        assertThat(total(some).packets()).isEqualTo(5);
        assertThat(total(is(COMMUNITY, "1:1"), is(COMMUNITY, "1:3")).packets()).isEqualTo(1);
    }

    @Test
    void aPrefixHoldsOnlyItsOwnFamily() throws IOException {
        List<String> addresses = List.of(
                "10.0.0.0", "10.0.0.255", "10.0.1.0", "::a00:1", "2001:db8::1", "2001:db8:0:0:8000::", "ff02::1");
        write(addresses.stream()
                .map(address -> record().with(DESTINATION, address).build())
                .toList());
        write(record());
        assertThat(inside("0.0.0.0/0")).containsExactlyInAnyOrderElementsOf(addresses.subList(0, 3));
        assertThat(inside("::/0")).containsExactlyInAnyOrderElementsOf(addresses.subList(3, 7));
        assertThat(inside("10.0.0.0/24")).containsExactlyInAnyOrder("10.0.0.0", "10.0.0.255");
        assertThat(inside("10.0.1.0/32")).containsExactly("10.0.1.0");
        assertThat(inside("::/64")).containsExactly("::a00:1");
        assertThat(inside("2001:db8::/64")).hasSize(2);
        assertThat(inside("2001:db8::/65")).containsExactly("2001:db8::1");
        assertThat(inside("8000::/1")).containsExactly("ff02::1");
    }

    @Test
    void aRecordMustPassEveryFilterByAnyMatch() throws IOException {
        write(
                record().delay(1, 5).with(EGRESS_INTERFACE, 0),
                record().delay(2, 5).with(EGRESS_INTERFACE, 7),
                RecordBuilder.from("192.0.2.2").delay(4, 5).with(EGRESS_INTERFACE, 7),
                record().delay(8, 5));
        IpAddress second = IpAddress.parse("192.0.2.2");
        Filter either = Filter.of(EGRESS_INTERFACE, new Filter.OnNode(second, 7), new Filter.Absent());
        assertThat(total(is(EGRESS_INTERFACE, 0L)).packets()).isEqualTo(1);
        assertThat(total(either).packets()).isEqualTo(12);
        assertThat(total(either, is(NODE, second)).packets()).isEqualTo(4);
        assertThat(total(Filter.of(NODE))).isEqualTo(DelayStats.EMPTY);
        assertThat(records(Filter.of(COMMUNITY))).isEmpty();
    }

    @Test
    void anyTextStaysText() throws IOException {
        List<String> texts = List.of(
                "",
                " ",
                "a",
                "A",
                "a\0b",
                "a,b",
                "%2C",
                "%",
                "*",
                "?",
                "null",
                "\\",
                "\"}",
                "'); DROP TABLE records; --",
                "\n\t",
                "é😀",
                "x".repeat(1000));
        List<DelayRecord> written = texts.stream()
                .map(text -> record().with(APPLICATION, text)
                        .with(COMMUNITY, List.of(text))
                        .build())
                .toList();
        write(written);
        for (Dimension dimension : List.of(APPLICATION, COMMUNITY)) {
            for (int i = 0; i < texts.size(); i++) {
                assertThat(records(is(dimension, texts.get(i)))).containsExactly(written.get(i));
            }
            assertThat(rows(DelayQuery.totals(Selection.ALL, dimension)))
                    .containsExactlyInAnyOrderElementsOf(
                            texts.stream().map(text -> "[" + text + "]=1").toList());
        }
    }

    @Test
    void groupsComeHighestFirstAndThoseWithoutTheFigureLast() throws IOException {
        write(
                record().with(APPLICATION, "a").delay(bounds(Delay.ABSENT, 900_000)),
                record().with(APPLICATION, "b").delay(new Delay(9, 0, 0, 0, Delay.ABSENT, Delay.Basis.SUM, null)),
                record().with(APPLICATION, "c").delay(RecordBuilder.micros(1, 50, 10, 60)),
                record().with(APPLICATION, "d").delay(RecordBuilder.micros(2, 40, 30, 70)));
        assertThat(sorted(Sort.MEAN)).containsExactly("[c]=1", "[d]=2", "[b]=9", "[a]=0");
        assertThat(sorted(Sort.MIN)).containsExactly("[d]=2", "[c]=1", "[b]=9", "[a]=0");
        assertThat(sorted(Sort.MAX)).containsExactly("[a]=0", "[d]=2", "[c]=1", "[b]=9");
        assertThat(sorted(Sort.PACKETS)).containsExactly("[b]=9", "[d]=2", "[c]=1", "[a]=0");
    }

    @Test
    void tiesGoByKeyAndTheLimitSaysWhenItCuts() throws IOException {
        write(
                record(),
                record().with(DESTINATION, "ff02::1"),
                record().with(DESTINATION, "10.0.0.1").with(EGRESS_INTERFACE, 10),
                record().with(DESTINATION, "10.0.0.1").with(EGRESS_INTERFACE, 9),
                record().with(DESTINATION, "9.0.0.1"));
        List<Dimension> groupBy = List.of(DESTINATION, EGRESS_INTERFACE);
        DelayQuery five = new DelayQuery(Selection.ALL, groupBy, null, Sort.MEAN, 5);
        DelayQuery two = new DelayQuery(Selection.ALL, groupBy, null, Sort.MEAN, 2);
        assertThat(rows(five))
                .containsExactly(
                        "[9.0.0.1, null]=1",
                        "[10.0.0.1, 9]=1",
                        "[10.0.0.1, 10]=1",
                        "[ff02::1, null]=1",
                        "[null, null]=1");
        assertThat(rows(two)).isEqualTo(rows(five).subList(0, 2));
        assertThat(store().aggregate(five).truncated()).isFalse();
        assertThat(store().aggregate(two).truncated()).isTrue();
    }

    @Test
    void aSeriesFollowsTheTopGroupsOfTheWholeRange() throws IOException {
        write(
                record().with(APPLICATION, "a").at(NOON.plusMillis(59_999)).delay(1, 800),
                record().with(APPLICATION, "a").at(NOON.plusSeconds(180)).delay(2, 200),
                record().delay(3, 100),
                record().at(NOON.plusSeconds(60)).delay(4, 900),
                record().with(APPLICATION, "c").delay(5, 300));
        DelayQuery series = new DelayQuery(AROUND_NOON, List.of(APPLICATION), Duration.ofMinutes(1), Sort.MEAN, 2);
        assertThat(rows(series)).containsExactly("0s [null]=3", "0s [a]=1", "60s [null]=4", "180s [a]=2");
        assertThat(store().aggregate(series).truncated()).isTrue();
    }

    @Test
    void aSeriesWithTooManyRowsIsRefused() throws IOException {
        List<String> members = IntStream.range(0, 50).mapToObj(i -> "1:" + i).toList();
        write(IntStream.rangeClosed(0, DelayQuery.MAX_ROWS / (50 * 50))
                .mapToObj(i -> record().at(NOON.plusSeconds(i))
                        .with(COMMUNITY, members)
                        .with(LARGE_COMMUNITY, members)
                        .build())
                .toList());
        DelayQuery series = new DelayQuery(
                AROUND_NOON,
                List.of(COMMUNITY, LARGE_COMMUNITY),
                Duration.ofSeconds(1),
                Sort.MEAN,
                DelayQuery.MAX_GROUPS);
        assertThatThrownBy(() -> store().aggregate(series)).isInstanceOf(InvalidInputException.class);
    }

    @Test
    void importEntriesAreReplacedByIdAndListedNewestFirst() throws IOException {
        ImportEntry older = importEntry('a', 9, true);
        ImportEntry newer = importEntry('b', 1, false);
        store().saveImport(importEntry('a', 9, false));
        store().saveImport(newer);
        store().saveImport(older);
        assertThat(store().imports()).containsExactly(newer, older);
    }

    @Test
    void deletingAnImportTakesOnlyItsRecords() throws IOException {
        ImportEntry gone = importEntry('a', 0, true);
        ImportEntry kept = importEntry('b', 0, true);
        write(record().delay(1, 5));
        store().saveImport(gone);
        store().saveImport(kept);
        Instant longAgo = Instant.parse("2001-01-01T00:00:00Z");
        assertThat(store().writeImported(
                                gone.id(),
                                List.of(record().at(longAgo).delay(2, 5).build())))
                .isZero();
        store().writeImported(gone.id(), List.of(record().delay(4, 5).build()));
        store().writeImported(kept.id(), List.of(record().delay(8, 5).build()));
        assertThat(total().packets()).isEqualTo(15);

        store().deleteImport(gone.id());
        store().deleteImport("c".repeat(64));
        assertThat(total().packets()).isEqualTo(9);
        assertThat(store().imports()).containsExactly(kept);
    }

    @Test
    void threadsCanWriteAndQueryAtOnce() throws IOException {
        IntStream.range(0, 8).parallel().forEach(i -> {
            try {
                store().write(List.of(record().build(), record().build()));
                store().aggregate(DelayQuery.totals(Selection.ALL, NODE));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        awaitVisible();
        assertThat(total().records()).isEqualTo(16);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void anySplitOrOrderOfRecordsGivesTheReferenceAggregates(long seed) throws IOException {
        RandomCases cases = new RandomCases(seed);
        List<DelayRecord> records = Stream.generate(cases::record).limit(400).toList();
        MemoryStore reference = new MemoryStore();
        reference.write(records);
        for (List<DelayRecord> batch : cases.batches(records)) {
            write(batch);
        }
        assertAgree(reference, cases, 20);
        keepHouse();
        assertAgree(reference, cases, 40);
    }

    @Test
    void aggregatesFollowLateRecordsAndImportsThatComeAndGo() throws IOException {
        RandomCases cases = new RandomCases(4);
        MemoryStore reference = new MemoryStore();
        ImportEntry entry = importEntry('a', 0, true);
        List<DelayRecord> imported = Stream.generate(cases::record).limit(150).toList();
        for (DelayStore each : List.of(store(), reference)) {
            each.saveImport(entry);
            each.writeImported(entry.id(), imported);
        }
        for (int count : List.of(150, 3)) {
            keepHouse();
            List<DelayRecord> live = Stream.generate(cases::record).limit(count).toList();
            write(live);
            reference.write(live);
            assertAgree(reference, cases, 15);
        }
        keepHouse();
        store().deleteImport(entry.id());
        reference.deleteImport(entry.id());
        assertAgree(reference, cases, 15);
        keepHouse();
        assertAgree(reference, cases, 15);
    }

    private void assertAgree(DelayStore reference, RandomCases cases, int queries) throws IOException {
        for (int i = 0; i < queries; i++) {
            DelayQuery query = cases.query();
            assertThat(store().aggregate(query)).as("%s", query).isEqualTo(reference.aggregate(query));
        }
    }

    private List<String> inside(String prefix) throws IOException {
        return records(Filter.of(DESTINATION, new Filter.Within(IpPrefix.parse(prefix)))).stream()
                .map(record -> String.valueOf(record.values().address(DESTINATION)))
                .toList();
    }

    private List<String> sorted(Sort sort) throws IOException {
        return rows(new DelayQuery(Selection.ALL, List.of(APPLICATION), null, sort, 9));
    }

    private static Delay bounds(long minNanos, long maxNanos) {
        return new Delay(0, 0, 0, minNanos, maxNanos, Delay.Basis.BOUNDS_ONLY, null);
    }
}
