package io.pathdelay.store.duckdb;

import io.pathdelay.core.Registration;
import io.pathdelay.core.Threads;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.text.Durations;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs queries a few at a time, and cancels those that pass their time limit. */
final class Queries {
    private static final Logger LOG = LoggerFactory.getLogger(Queries.class);
    private static final int AT_ONCE = 4;

    interface Work<T> {
        T run(Session session) throws SQLException, StoreException;
    }

    /** Runs statements that can be cancelled. */
    final class Session {
        private final Connection connection;
        private final long deadline;
        private final int cancellationsBefore = cancellations.get();

        private Session(Connection connection, long deadline) {
            this.connection = connection;
            this.deadline = deadline;
        }

        /** For statements that are always quick. */
        Connection connection() {
            return connection;
        }

        <T> List<T> query(Sql sql, Sql.RowReader<T> reader) throws SQLException {
            try (PreparedStatement statement = connection.prepareStatement(sql.text());
                    Registration watch = watch(statement)) {
                return sql.query(statement, reader);
            }
        }

        long update(Sql sql) throws SQLException {
            try (PreparedStatement statement = connection.prepareStatement(sql.text());
                    Registration watch = watch(statement)) {
                return sql.update(statement);
            }
        }

        /** Returns the number of rows. */
        long forEach(Sql sql, Sql.RowVisitor visitor) throws SQLException, StoreException {
            try (PreparedStatement statement = connection.prepareStatement(sql.text());
                    Registration watch = watch(statement)) {
                return sql.forEach(statement, visitor);
            }
        }

        private Registration watch(Statement statement) throws SQLException {
            // Work that consists of many short statements would otherwise never be found running.
            if (isPast(deadline) || wasCancelled()) {
                throw new SQLException("Interrupted");
            }
            deadlines.put(statement, deadline);
            return () -> deadlines.remove(statement);
        }

        private boolean wasCancelled() {
            return cancellations.get() != cancellationsBefore;
        }
    }

    private final Database database;
    private final Semaphore slots = new Semaphore(AT_ONCE, true);
    private final Map<Statement, Long> deadlines = new ConcurrentHashMap<>();
    private final AtomicInteger cancellations = new AtomicInteger();
    private volatile Duration timeout = Duration.ofSeconds(30);

    Queries(Database database) {
        this.database = database;
    }

    /** JDBC's own time limit would start a thread in the driver that nothing ends. */
    Registration start() {
        Registration watch = Threads.repeat("duckdb-queries", Duration.ofMillis(200), () -> cancel(false));
        Registration reopening = database.beforeReopening(this::cancelAll);
        return () -> {
            reopening.close();
            watch.close();
            cancelAll();
        };
    }

    void timeout(Duration limit) {
        timeout = limit;
    }

    /** All statements of the work see the same moment, and share one time limit. */
    <T> T inSnapshot(Work<T> work) throws StoreException {
        Duration limit = timeout;
        long deadline = System.nanoTime() + limit.toNanos();
        takeSlot(limit);
        try {
            return database.transaction(connection -> {
                Session session = new Session(connection, deadline);
                try (Registration inParallel = database.workers().start(connection)) {
                    return work.run(session);
                } catch (SQLException e) {
                    if (session.wasCancelled()) {
                        throw new SQLException("The store is being stopped or has new settings; try again", e);
                    }
                    throw isPast(deadline) ? tooSlow(limit, e) : e;
                }
            });
        } finally {
            slots.release();
        }
    }

    private void takeSlot(Duration limit) throws StoreException {
        try {
            if (!slots.tryAcquire(limit.toNanos(), TimeUnit.NANOSECONDS)) {
                throw new StoreException("The store is busy with other queries; try again");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new StoreException("The query was interrupted", e);
        }
    }

    private void cancelAll() {
        cancellations.incrementAndGet();
        cancel(true);
    }

    private void cancel(boolean all) {
        deadlines.forEach((statement, deadline) -> {
            try {
                if (all || isPast(deadline)) {
                    statement.cancel();
                }
            } catch (SQLException e) {
                LOG.debug("A query ended as it was being cancelled", e);
            }
        });
    }

    private static boolean isPast(long deadline) {
        return System.nanoTime() - deadline >= 0;
    }

    private static SQLException tooSlow(Duration limit, SQLException cause) {
        return new SQLTimeoutException(
                "The query took more than " + Durations.format(limit)
                        + "; ask for a shorter range or fewer groups, or raise duckdb.query.timeout",
                cause);
    }
}
