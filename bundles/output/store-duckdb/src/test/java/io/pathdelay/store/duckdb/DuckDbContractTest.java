package io.pathdelay.store.duckdb;

import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.testkit.store.DelayStoreContract;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

class DuckDbContractTest extends DelayStoreContract {
    private final Database database = new Database();
    private final DuckDbStore store = new DuckDbStore(database, new Queries(database), Clock.systemUTC());

    @BeforeEach
    void open(@TempDir Path folder) throws StoreException {
        database.use(new Database.Options(folder, 256 << 20));
    }

    @AfterEach
    void close() {
        database.close();
    }

    @Override
    protected void keepHouse() throws StoreException {
        new Roller(database, Clock.offset(Clock.systemUTC(), Duration.ofMinutes(5))).catchUp();
    }

    @Override
    protected DelayStore store() {
        return store;
    }
}
