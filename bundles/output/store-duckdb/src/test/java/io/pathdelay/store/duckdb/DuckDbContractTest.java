package io.pathdelay.store.duckdb;

import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.testkit.store.DelayStoreContract;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class DuckDbContractTest extends DelayStoreContract {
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
}
