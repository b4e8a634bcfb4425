package io.pathdelay.store.elasticsearch;

import io.pathdelay.core.store.DelayStore;
import io.pathdelay.testkit.elasticsearch.ElasticsearchServer;
import io.pathdelay.testkit.store.TotalsContract;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class ElasticsearchTotalsTest extends TotalsContract {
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

    @Override
    protected void keepHouse() {
        plugin.upkeep();
    }
}
