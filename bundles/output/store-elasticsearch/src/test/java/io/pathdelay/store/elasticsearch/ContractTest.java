package io.pathdelay.store.elasticsearch;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.store.DelayQuery;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.RecordQuery;
import io.pathdelay.core.store.Selection;
import io.pathdelay.testkit.ShippedSettings;
import io.pathdelay.testkit.elasticsearch.ElasticsearchServer;
import io.pathdelay.testkit.store.DelayStoreContract;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class ContractTest extends DelayStoreContract {
    private Instance plugin;

    @BeforeEach
    void start(@TempDir Path etc) throws IOException {
        plugin = new Instance(etc, Instance.SERVER.url(), ElasticsearchServer.newPrefix());
    }

    @AfterEach
    void stop() {
        plugin.close();
        plugin.deleteIndices();
    }

    @Override
    protected DelayStore store() {
        return plugin.store;
    }

    @Override
    protected void awaitVisible() throws IOException {
        plugin.refresh();
    }

    @Test
    void shipsItsSettings() throws IOException {
        ShippedSettings.check(plugin.part);
    }

    @Test
    void figuresThatADoubleCannotHoldStayExact() throws IOException {
        long big = (1L << 53) + 1;
        Delay one = new Delay(1, 0, big, big + 2, big + 4, Delay.Basis.SUM, null);
        Delay other = new Delay(1, 0, big + 1, big, big + 6, Delay.Basis.SUM, null);
        write(record().delay(one), record().delay(other));
        assertThat(total()).isEqualTo(one.stats().merge(other.stats()));
    }

    @Test
    void theTopGroupsAreFoundOnAnyPage() throws IOException {
        write(IntStream.range(0, 11_000)
                .mapToObj(port -> record().with(Dimension.SOURCE_PORT, port)
                        .delay(port + 1, port % 5000 == 4999 ? 9 : 1)
                        .build())
                .toList());
        assertThat(rows(new DelayQuery(Selection.ALL, List.of(Dimension.SOURCE_PORT), null, DelayQuery.Sort.MEAN, 3)))
                .containsExactly("[4999]=5000", "[9999]=10000", "[0]=1");
        assertThat(store().aggregate(DelayQuery.totals(Selection.ALL, Dimension.SOURCE_PORT))
                        .items())
                .hasSize(11_000);
        assertThat(store().records(new RecordQuery(Selection.ALL, false, RecordQuery.MAX_RECORDS))
                        .truncated())
                .isTrue();
    }
}
