package io.pathdelay.store.elasticsearch;

import io.pathdelay.core.internal.Core;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.store.DelayQuery;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.elasticsearch.internal.ClientComponent;
import io.pathdelay.testkit.RecordBuilder;
import io.pathdelay.testkit.elasticsearch.ElasticsearchServer;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;

/** A running plugin as far as the store goes, on a clock that the test sets. */
final class Instance implements AutoCloseable {
    static final ElasticsearchServer SERVER = ElasticsearchServer.shared();

    final Core core;
    final StorePart part;
    final DelayStore store;
    volatile Instant now = RecordBuilder.DEFAULT_TIME;

    private final ClientComponent client;

    Instance(Path etc, URI url, String prefix) throws IOException {
        Files.createDirectories(etc);
        Files.writeString(
                etc.resolve(ClientComponent.PID + ".cfg"),
                "elasticsearch.url=" + url + "\nelasticsearch.index.prefix=" + prefix);
        core = new Core(etc);
        client = new ClientComponent(core.configuration(), core.monitor(), () -> etc);
        client.start();
        InstantSource time = () -> now;
        part = new StorePart(
                core.configuration(), core.monitor(), core.fanOut(), client, time.withZone(ZoneOffset.UTC));
        part.start();
        store = part.store();
    }

    void refresh() throws StoreException {
        Indices indices = Indices.list(client);
        indices.refresh(indices.allRecords());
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
