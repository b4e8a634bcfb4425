package io.pathdelay.testkit.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.DelayStats;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.store.DelayQuery;
import io.pathdelay.core.store.DelayRow;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.Filter;
import io.pathdelay.core.store.ImportEntry;
import io.pathdelay.core.store.RecordQuery;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.TimeRange;
import io.pathdelay.testkit.RecordBuilder;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** The hooks that a store's test fills in, and the shorthand that the contract is written in. */
public abstract class StoreFixture {
    protected static final Instant NOON = RecordBuilder.DEFAULT_TIME;

    /** The store under test: the same one throughout a test, and empty when the test begins. */
    protected abstract DelayStore store();

    /** Returns once queries see all that {@link DelayStore#write} has taken. Imports get no such grace. */
    protected void awaitVisible() throws IOException {}

    /** Does now what the store would do in the background some time after a write, such as rolling up. */
    protected void keepHouse() throws IOException {}

    protected static RecordBuilder record() {
        return RecordBuilder.from("192.0.2.1");
    }

    protected void write(RecordBuilder... records) throws IOException {
        write(Stream.of(records).map(RecordBuilder::build).toList());
    }

    protected void write(List<DelayRecord> records) throws IOException {
        assertThat(store().write(records)).as("refused records").isZero();
        awaitVisible();
    }

    protected List<DelayRecord> records(Filter... filters) throws IOException {
        return store().records(new RecordQuery(where(filters), false, RecordQuery.MAX_RECORDS))
                .items();
    }

    protected DelayStats total(Filter... filters) throws IOException {
        List<DelayRow> rows =
                store().aggregate(DelayQuery.totals(where(filters))).items();
        assertThat(rows).hasSizeLessThan(2);
        return rows.isEmpty() ? DelayStats.EMPTY : rows.get(0).stats();
    }

    /** Each row as {@code [key, …]=packets}, after the seconds since noon if it has a time. */
    protected List<String> rows(DelayQuery query) throws IOException {
        return store().aggregate(query).items().stream()
                .map(row -> (row.time() == null
                                ? ""
                                : Duration.between(NOON, row.time()).toSeconds() + "s ") + row.key() + "="
                        + row.stats().packets())
                .toList();
    }

    protected static Selection where(Filter... filters) {
        return new Selection(TimeRange.ALL, List.of(filters));
    }

    protected static Filter is(Dimension dimension, Object value) {
        return Filter.of(dimension, new Filter.Is(value));
    }

    /** Not imported long ago, so that no retention takes it away. */
    protected static ImportEntry importEntry(char digit, int secondsAgo, boolean complete) {
        Instant time = Instant.ofEpochMilli(System.currentTimeMillis()).minusSeconds(secondsAgo);
        return new ImportEntry(
                String.valueOf(digit).repeat(64), 5_000_000_000L, "it's \"a\".pcap", "rfc9951", time, complete);
    }
}
