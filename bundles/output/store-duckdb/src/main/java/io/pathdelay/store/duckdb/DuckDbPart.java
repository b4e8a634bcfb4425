package io.pathdelay.store.duckdb;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.Registration;
import io.pathdelay.core.Threads;
import io.pathdelay.core.config.Configurable;
import io.pathdelay.core.config.Configuration;
import io.pathdelay.core.config.Setting;
import io.pathdelay.core.config.Settings;
import io.pathdelay.core.pipeline.DelaySinks;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.status.PartStatus.State;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.text.Durations;
import io.pathdelay.core.text.Sizes;
import io.pathdelay.core.text.Text;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs the store: its settings, its place in the pipeline, its retention and its status. */
public final class DuckDbPart implements Configurable {
    static final Setting<Path> FOLDER =
            Setting.of("duckdb.folder", "${karaf.base}/store", "Where the database lies", DuckDbPart::folder);
    static final Setting<Duration> RETENTION =
            Setting.duration("duckdb.retention", "7d", "1m", "3650d", "How long a record is kept after it was written");
    static final Setting<Long> MEMORY = Setting.size(
            "duckdb.memory", "1GB", "256MB", "1TB", "The most memory that DuckDB uses, on top of the Java heap");
    static final Setting<Duration> QUERY_TIMEOUT =
            Setting.duration("duckdb.query.timeout", "30s", "1s", "1h", "How long a query may wait and run");

    private static final Counter EXPIRED =
            Counter.of("expiredRecords", "Records removed at the end of their retention");

    private final Configuration configuration;
    private final Monitor monitor;
    private final DelaySinks sinks;
    private final Database database = new Database();
    private final Queries queries = new Queries(database);
    private final DuckDbStore store;
    private final Roller roller;
    private final Deque<Registration> running = new ArrayDeque<>();

    /** Null while it is not known what the operator wants. */
    private volatile @Nullable Duration retention;

    private volatile @Nullable String expiryFailure;

    public DuckDbPart(Configuration configuration, Monitor monitor, DelaySinks sinks) {
        this(configuration, monitor, sinks, Clock.systemUTC());
    }

    DuckDbPart(Configuration configuration, Monitor monitor, DelaySinks sinks, Clock clock) {
        this.configuration = configuration;
        this.monitor = monitor;
        this.sinks = sinks;
        this.store = new DuckDbStore(database, queries, clock);
        this.roller = new Roller(database, clock);
    }

    public void start() {
        try {
            running.push(database::close);
            running.push(queries.start());
            running.push(configuration.register(this));
            running.push(monitor.register(this::status));
            running.push(Threads.repeat("duckdb-retention", Duration.ofMinutes(1), this::expire));
            running.push(roller.start());
            running.push(sinks.attach(DelaySinks.Destination.STORE, store));
        } catch (RuntimeException e) {
            // Blueprint does not destroy a bean that failed to start, and the file would stay locked.
            stop();
            throw e;
        }
    }

    public void stop() {
        while (!running.isEmpty()) {
            running.pop().close();
        }
    }

    public DelayStore store() {
        return store;
    }

    @Override
    public String pid() {
        return "io.pathdelay.duckdb";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(FOLDER, RETENTION, MEMORY, QUERY_TIMEOUT);
    }

    @Override
    public void apply(Settings settings) {
        try {
            database.use(new Database.Options(settings.get(FOLDER), settings.get(MEMORY)));
        } catch (StoreException e) {
            throw new InvalidInputException(Text.causeOf(e), e);
        }
        queries.timeout(settings.get(QUERY_TIMEOUT));
        retention = settings.isStandIn(RETENTION) ? null : settings.get(RETENTION);
    }

    void expire() {
        Duration period = retention;
        try {
            if (period != null) {
                monitor.totals().add(EXPIRED, store.expire(period));
            }
            expiryFailure = null;
        } catch (StoreException e) {
            expiryFailure = Text.causeOf(e);
        }
    }

    PartStatus status() {
        Map<String, Long> gauges =
                Map.of("storeBytes", database.bytes(), "storeRollupBacklog", (long) roller.backlog());
        String fault = database.openFailure().or(store::writeFailure).orElse(null);
        Duration period = retention;
        String notExpired = period == null ? RETENTION.key() + " could not be read; set it" : expiryFailure;
        if (fault != null) {
            return new PartStatus("store", State.FAULT, fault, gauges);
        }
        if (period == null || notExpired != null) {
            return new PartStatus("store", State.WARNING, "Old records are not being removed: " + notExpired, gauges);
        }
        String summary =
                "DuckDB, " + Sizes.format(database.bytes()) + ", keeps records for " + Durations.format(period);
        return new PartStatus("store", State.OK, summary, gauges);
    }

    private static Path folder(String text) {
        // DuckDB would read what follows a question mark as options.
        if (text.isBlank() || text.chars().anyMatch(c -> c == '?' || Character.isISOControl(c))) {
            throw new InvalidInputException(
                    Text.quoted(text) + " cannot be used; name a folder without a question mark");
        }
        return Path.of(text).toAbsolutePath().normalize();
    }
}
