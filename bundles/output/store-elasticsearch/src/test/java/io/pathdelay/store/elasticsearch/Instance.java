package io.pathdelay.store.elasticsearch;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.internal.Core;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.runtime.Followed;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.store.DelayQuery;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.store.TimeRange;
import io.pathdelay.core.totals.TotalsBuilder;
import io.pathdelay.core.totals.TotalsLevel;
import io.pathdelay.core.totals.TotalsQuery;
import io.pathdelay.core.totals.TotalsSeries;
import io.pathdelay.core.totals.packed.BlockStep;
import io.pathdelay.elasticsearch.internal.ClientComponent;
import io.pathdelay.testkit.RecordBuilder;
import io.pathdelay.testkit.elasticsearch.ElasticsearchServer;
import io.pathdelay.testkit.store.TotalsContract;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;

/** A running plugin as far as the store goes, on a clock that the test sets. */
final class Instance implements AutoCloseable {
    static final ElasticsearchServer SERVER = ElasticsearchServer.shared();

    final Core core;
    final StoreComponent part;
    final ElasticsearchStore store;
    volatile Instant now = RecordBuilder.DEFAULT_TIME;

    final ClientComponent client;
    private final String prefix;

    Instance(Path etc, URI url, String prefix) throws IOException {
        this.prefix = prefix;
        Files.createDirectories(etc);
        Files.writeString(
                etc.resolve(ClientComponent.PID + ".cfg"),
                "elasticsearch.url=" + url + "\nelasticsearch.index.prefix=" + prefix);
        core = new Core(etc);
        client = new ClientComponent(core.configuration(), core.monitor(), () -> etc);
        client.start();
        InstantSource time = () -> now;
        part = new StoreComponent(
                core.configuration(),
                core.monitor(),
                core.fanOut(),
                Followed.of(client),
                time.withZone(ZoneOffset.UTC));
        part.start();
        store = (ElasticsearchStore) part.store();
        // A loaded build machine must not decide the outcome.
        core.configuration().set("elasticsearch.query.timeout", "5m");
    }

    void refresh() throws StoreException {
        part.flush();
    }

    void upkeep() {
        part.upkeep();
        assertThat(status().summary()).doesNotContain("fails");
    }

    boolean backfillOneHour() throws StoreException {
        return store.backfill().advance();
    }

    /** Compares every level, at every resolution, with what those records add up to. */
    void assertTotalsAre(List<DelayRecord> records) throws StoreException {
        TimeRange range = new TimeRange(Instant.parse("2020-01-01T00:00:00Z"), Instant.parse("2030-01-01T00:00:00Z"));
        List<TotalsQuery> queries = Stream.of(TotalsLevel.values())
                .flatMap(level -> Stream.of(BlockStep.values())
                        .map(step -> new TotalsQuery(
                                new Selection(range, List.of()), level.dimensions(), step.millis(), false, 1000)))
                .toList();
        List<List<TotalsSeries>> answers = store.totals(queries);
        for (int i = 0; i < queries.size(); i++) {
            assertThat(TotalsContract.lines(answers.get(i)))
                    .as("%s", queries.get(i))
                    .isEqualTo(TotalsContract.lines(TotalsBuilder.of(queries.get(i), records)));
        }
    }

    /** Spares the server the shards of tests that are over. */
    void deleteIndices() {
        List<String> indices = SERVER.indices(prefix + "*");
        if (!indices.isEmpty()) {
            SERVER.request("DELETE", "/" + String.join(",", indices));
        }
    }

    /** How many records are stored, without the suspect ones. */
    long count() throws StoreException {
        refresh();
        return store.aggregate(DelayQuery.totals(Selection.ALL)).items().stream()
                .mapToLong(row -> row.stats().records())
                .sum();
    }

    PartStatus status() {
        return core.monitor().report().parts().stream()
                .filter(status -> status.name().equals("store"))
                .findFirst()
                .orElseThrow();
    }

    @Override
    public void close() {
        part.close();
        client.close();
        core.close();
    }
}
