package io.pathdelay.store.duckdb;

import io.pathdelay.core.Registration;
import io.pathdelay.core.WarningLog;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.duckdb.DuckDBConnection;
import org.duckdb.DuckDBDriver;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The database file: opens it, lends connections to it, and opens it again after DuckDB has given up on it. */
final class Database {
    private static final Logger LOG = LoggerFactory.getLogger(Database.class);
    private static final String FILE = "pathdelay.duckdb";

    /**
     * A write that fills a row group skips the log and is twice as fast. Those of a busy pipeline fill three, and then
     * no checkpoint rewrites them to merge what is left over.
     */
    private static final int ROW_GROUP_SIZE = 32_768;

    /** Each column of each row group clears a block, and leaves part of one unused. DuckDB's own are four times this. */
    private static final int BLOCK_BYTES = 65_536;

    record Options(Path folder, long memoryBytes) {}

    interface Work<T> {
        T run(Connection connection) throws SQLException, StoreException;
    }

    /** Shared by all work, and held alone to open or close. */
    private final ReadWriteLock lock = new ReentrantReadWriteLock();

    /** Two transactions that delete or update the same row would conflict. It is fair, so that upkeep takes turns. */
    private final Lock changing = new ReentrantLock(true);

    private final List<Runnable> cancellers = new CopyOnWriteArrayList<>();
    private final WorkerThreads workers = new WorkerThreads();
    private final BatchFunction batches = new BatchFunction();
    private final WarningLog warnings = new WarningLog(LOG);
    private @Nullable Options options;
    private @Nullable DuckDBConnection root;
    private volatile boolean broken;
    private volatile long bytes;
    private volatile @Nullable String openFailure = "The store is not open; check etc/io.pathdelay.duckdb.cfg";

    /** Opens with these options, or stays with the earlier ones. */
    void use(Options wanted) throws StoreException {
        if (wanted.equals(options)) {
            return;
        }
        lockAlone();
        try {
            open(wanted);
            options = wanted;
            measure();
        } finally {
            lock.writeLock().unlock();
            reopenIfBroken();
        }
    }

    /** Runs the work on a connection of its own. What it has not committed is rolled back. */
    <T> T run(Work<T> work) throws StoreException {
        reopenIfBroken();
        lock.readLock().lock();
        try {
            DuckDBConnection opened = root;
            if (opened == null) {
                throw new StoreException(openFailure().orElse("The store has been stopped"));
            }
            try (Connection connection = opened.duplicate()) {
                Sql.execute(connection, "USE store");
                return work.run(connection);
            } catch (SQLException e) {
                if (!answers(opened)) {
                    warnings.warn("DuckDB gave up on the database, which will be opened again", e);
                    broken = true;
                }
                throw new StoreException(explain(e), e);
            } finally {
                measure();
            }
        } finally {
            lock.readLock().unlock();
        }
    }

    <T> T transaction(Work<T> work) throws StoreException {
        return run(connection -> {
            connection.setAutoCommit(false);
            T result = work.run(connection);
            connection.commit();
            return result;
        });
    }

    /** A transaction that may delete or update rows. These take turns, beside the writes. */
    <T> T change(Work<T> work) throws StoreException {
        changing.lock();
        try {
            return transaction(work);
        } finally {
            changing.unlock();
        }
    }

    /** The task is to cancel long statements. It runs while the database waits for them in order to open again. */
    Registration beforeReopening(Runnable cancel) {
        cancellers.add(cancel);
        return () -> cancellers.remove(cancel);
    }

    WorkerThreads workers() {
        return workers;
    }

    BatchFunction batches() {
        return batches;
    }

    Optional<String> openFailure() {
        return Optional.ofNullable(openFailure);
    }

    /** The size on disk when it was last used. */
    long bytes() {
        return bytes;
    }

    void close() {
        lock.writeLock().lock();
        try {
            options = null;
            closeRoot();
        } finally {
            lock.writeLock().unlock();
        }
    }

    /** Writes and all configuration wait behind this, so it does not wait for queries. */
    private void lockAlone() throws StoreException {
        try {
            while (!lock.writeLock().tryLock(100, TimeUnit.MILLISECONDS)) {
                cancellers.forEach(Runnable::run);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new StoreException("Opening the store was interrupted", e);
        }
    }

    private void reopenIfBroken() {
        if (!broken) {
            return;
        }
        lock.writeLock().lock();
        try {
            if (broken && options != null) {
                open(options);
            }
        } catch (StoreException e) {
            warnings.warn(Text.causeOf(e));
        } finally {
            lock.writeLock().unlock();
        }
    }

    private void open(Options wanted) throws StoreException {
        closeRoot();
        broken = true;
        Path file = wanted.folder().resolve(FILE);
        try {
            Files.createDirectories(wanted.folder());
            // DriverManager does not see drivers in other bundles.
            DuckDBConnection opened = (DuckDBConnection) new DuckDBDriver().connect("jdbc:duckdb:", properties(wanted));
            root = opened;
            // These sizes can be chosen only for a database that is attached, and that of blocks only for a new one.
            String sizes =
                    "ROW_GROUP_SIZE " + ROW_GROUP_SIZE + (Files.exists(file) ? "" : ", BLOCK_SIZE " + BLOCK_BYTES);
            Sql.execute(
                    opened,
                    "ATTACH " + Sql.literal(file.toString()) + " AS store (" + sizes
                            + ", STORAGE_VERSION 'v1.5.0'); USE store");
            // Trying these on every column takes time, and they hardly ever win.
            Sql.execute(opened, "SET disabled_compression_methods = 'zstd,alprd,roaring,fsst'");
            Schema.prepare(opened);
            batches.register(opened);
            Sql.execute(opened, "SET enable_external_access = false");
            broken = false;
            openFailure = null;
        } catch (IOException | SQLException | LinkageError e) {
            closeRoot();
            String cause = "Cannot open " + file + " (duckdb.folder): " + causeOf(e);
            openFailure = cause;
            throw new StoreException(cause, e);
        }
    }

    private static Properties properties(Options options) {
        Properties properties = new Properties();
        properties.setProperty("memory_limit", options.memoryBytes() + "B");
        // See WorkerThreads.
        properties.setProperty("threads", "1");
        // Each checkpoint compresses the last row group anew, so they should be few.
        properties.setProperty("checkpoint_threshold", Math.min(options.memoryBytes() / 8, 256 << 20) + "B");
        properties.setProperty("temp_directory", options.folder().resolve("tmp").toString());
        properties.setProperty("max_temp_directory_size", "4GiB");
        properties.setProperty("autoinstall_known_extensions", "false");
        properties.setProperty("autoload_known_extensions", "false");
        return properties;
    }

    private void closeRoot() {
        try {
            if (root != null) {
                root.close();
            }
        } catch (SQLException e) {
            warnings.warn("The database did not close cleanly; its log will be replayed", e);
        }
        root = null;
    }

    private void measure() {
        if (options != null) {
            Path folder = options.folder();
            bytes = folder.resolve(FILE).toFile().length()
                    + folder.resolve(FILE + ".wal").toFile().length();
        }
    }

    private static boolean answers(DuckDBConnection opened) {
        try (Connection probe = opened.duplicate()) {
            Sql.execute(probe, "FROM store.format");
            return true;
        } catch (SQLException e) {
            return false;
        }
    }

    private static String explain(SQLException failure) {
        String cause = causeOf(failure);
        return cause.contains("Out of Memory") ? cause + "; ask for less, or raise duckdb.memory" : cause;
    }

    /** DuckDB may put a line on its own workings before the cause, and advice on SQL after it. */
    private static String causeOf(Throwable failure) {
        return Text.causeOf(failure)
                .lines()
                .filter(line -> !line.contains("pending query result"))
                .findFirst()
                .orElse("the query failed");
    }
}
