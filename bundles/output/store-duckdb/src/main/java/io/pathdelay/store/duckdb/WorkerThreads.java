package io.pathdelay.store.duckdb;

import io.pathdelay.core.Registration;
import java.sql.Connection;
import java.sql.SQLException;
import org.duckdb.DuckDBConnection;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lets DuckDB have worker threads only while something scans many records. A write cannot use more than one thread, and
 * if a worker takes it over, the caller spins until it is done, which costs a quarter more CPU time.
 *
 * <p>Every statement waits while workers are being ended, and that waits for their tasks. So whatever may take long must
 * keep them running.
 */
final class WorkerThreads {
    private static final Logger LOG = LoggerFactory.getLogger(WorkerThreads.class);

    private int users;

    /** Keeps the workers running until the registration is closed. */
    synchronized Registration start(Connection connection) throws SQLException {
        if (users == 0) {
            set(connection, Runtime.getRuntime().availableProcessors());
        }
        users++;
        return () -> end(connection);
    }

    private synchronized void end(Connection connection) {
        try {
            if (--users == 0) {
                set(connection, 1);
            }
        } catch (SQLException e) {
            LOG.debug("The worker threads stay until after the next query", e);
        }
    }

    /** On another connection, because this one's transaction may have failed. */
    private static void set(Connection connection, int threads) throws SQLException {
        try (Connection other = connection.unwrap(DuckDBConnection.class).duplicate()) {
            Sql.execute(other, "SET threads = " + threads);
        }
    }
}
