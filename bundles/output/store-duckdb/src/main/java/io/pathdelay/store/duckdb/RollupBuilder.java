package io.pathdelay.store.duckdb;

import io.pathdelay.core.Registration;
import io.pathdelay.core.Threads;
import io.pathdelay.core.WarningLog;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.text.Text;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Rolls up the stale periods, each in one transaction. Queries are right without it, only slower. */
final class RollupBuilder {
    private static final Logger LOG = LoggerFactory.getLogger(RollupBuilder.class);
    private static final Duration RETRY = Duration.ofMinutes(30);

    /** Whether a period is worth rolling up is judged by this many of its rows. */
    private static final int SAMPLE = 5_000_000;

    private static final int MOST_GROUPS = 500_000;

    /** So few rows cost nothing to keep, whereas a stale period costs every query a scan. */
    private static final int FEW_GROUPS = 10_000;

    /** A roll-up can then be made from a finer one. */
    private static final List<Rollup> FINEST_FIRST =
            Rollup.ALL.stream().sorted(Comparator.comparingLong(Rollup::step)).toList();

    /** Moves what a sum's low column cannot hold to its high one. In the formula, 2^63 is {@code half}. */
    private static final String WITH_CARRY = """
            SELECT * EXCLUDE (half, low) REPLACE (
                low AS sum_low, nullif(coalesce(sum_high, 0) + (sum_low - low) // (2 * half), 0) AS sum_high)
            FROM (SELECT *, 1::HUGEINT << 63 AS half, (sum_low % (2 * half) + 3 * half) % (2 * half) - half AS low FROM totals)
            """;

    private final Database database;
    private final Queries queries;
    private final Clock clock;
    private final WarningLog warnings = new WarningLog(LOG);
    private final AtomicInteger backlog = new AtomicInteger();
    private volatile boolean stopped;

    RollupBuilder(Database database, Clock clock) {
        this.database = database;
        this.queries = new Queries(database);
        this.clock = clock;
        queries.timeout(Duration.ofMinutes(10));
    }

    Registration start() {
        stopped = false;
        Registration watch = queries.start();
        Registration rounds = Threads.repeat("duckdb-rollups", Duration.ofSeconds(5), () -> {
            try {
                catchUp();
            } catch (StoreException e) {
                warn(e);
            }
        });
        return () -> {
            stopped = true;
            watch.close();
            rounds.close();
        };
    }

    /** Periods that were found due and are not yet done. */
    int backlog() {
        return backlog.get();
    }

    void catchUp() throws StoreException {
        List<StaleRollups.Period> due = new ArrayList<>();
        long now = clock.millis();
        for (Rollup rollup : FINEST_FIRST) {
            due.addAll(database.run(connection -> StaleRollups.due(connection, rollup, now)));
        }
        backlog.set(due.size());
        for (int i = 0; i < due.size() && !stopped; i++) {
            buildOrPostpone(due.get(i));
            backlog.decrementAndGet();
        }
    }

    private void buildOrPostpone(StaleRollups.Period period) throws StoreException {
        try {
            queries.inSnapshot(session -> build(session, period));
        } catch (StoreException e) {
            if (!stopped) {
                warn(e);
                queries.inSnapshot(session -> {
                    StaleRollups.postpone(session.connection(), period, clock.millis() + RETRY.toMillis());
                    return period;
                });
            }
        }
    }

    /** Over 2^63 packets in one row fail the insert, so that period stays with the records. */
    private static long build(Queries.Session session, StaleRollups.Period period) throws SQLException {
        Rollup rollup = period.rollup();
        RowSources sources = new RowSources(session.connection(), rollup.dimensions(), period.span());
        String source = sources.sql(rollup.step());
        String keys = Columns.names(rollup.dimensions()).stream()
                        .filter(sources.columnsInUse()::contains)
                        .map(name -> name + ", ")
                        .collect(Collectors.joining())
                + "time_ms - time_ms % " + rollup.step();
        session.update(Sql.of(
                "DELETE FROM " + rollup.table() + " WHERE " + period.span().condition()));
        StaleRollups.clear(session.connection(), period);
        if (!shrinks(session, source, keys)) {
            StaleRollups.postpone(session.connection(), period, null);
            return 0;
        }
        String totals = "SELECT " + keys + " AS time_ms, " + Aggregation.TOTALS + " FROM " + source + " GROUP BY ALL";
        return session.update(
                Sql.of("INSERT INTO " + rollup.table() + " BY NAME WITH totals AS (" + totals + ") " + WITH_CARRY));
    }

    /** Where flows do not repeat, a roll-up would be a second copy of the records. */
    private static boolean shrinks(Queries.Session session, String source, String keys) throws SQLException {
        Sql probe = Sql.of("SELECT approx_count_distinct(key), sum(record_count) FROM (SELECT hash(" + keys
                + ") AS key, record_count FROM " + source + " LIMIT " + SAMPLE + ")");
        return session.query(
                        probe, row -> row.getLong(1) <= Math.max(FEW_GROUPS, Math.min(MOST_GROUPS, row.getLong(2) / 2)))
                .get(0);
    }

    private void warn(StoreException failure) {
        if (!stopped) {
            warnings.warn("A roll-up was put off, so queries read those records one by one: " + Text.causeOf(failure));
        }
    }
}
