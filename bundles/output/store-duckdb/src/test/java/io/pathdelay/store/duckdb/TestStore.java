package io.pathdelay.store.duckdb;

import io.pathdelay.core.store.StoreException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;

/** A store without its threads. Tests run the background work when they choose. */
final class TestStore implements AutoCloseable {
    static final Clock LATER = Clock.offset(Clock.systemUTC(), Duration.ofMinutes(5));

    final Database database = new Database();
    final Queries queries = new Queries(database);
    DuckDbStore store = new DuckDbStore(database, queries, Clock.systemUTC());

    void open(Path folder) throws StoreException {
        database.use(new Database.Options(folder, 256 << 20));
    }

    /** Forgets all that is in memory, as a restart does. */
    void restart(Path folder) throws StoreException {
        database.close();
        store = new DuckDbStore(database, queries, Clock.systemUTC());
        open(folder);
    }

    /** Goes on with the files as {@code kill -9} would leave them. */
    void crash(Path folder, Path copy) throws IOException {
        for (String file : List.of("pathdelay.duckdb", "pathdelay.duckdb.wal")) {
            Files.copy(folder.resolve(file), copy.resolve(file));
        }
        restart(copy);
    }

    void keepHouse() throws StoreException {
        new RollupBuilder(database, LATER).catchUp();
        new TotalsUpkeep(database, store.unsaved(), LATER).catchUp();
    }

    void sql(String text) throws StoreException {
        database.run(connection -> {
            Sql.execute(connection, text);
            return text;
        });
    }

    long count(String from) throws StoreException {
        return database.run(Sql.of("SELECT count(*) FROM " + from)::number);
    }

    @Override
    public void close() {
        database.close();
    }
}
