package io.pathdelay.store.elasticsearch;

import io.pathdelay.analysis.spi.AlarmState;
import io.pathdelay.core.Registration;
import io.pathdelay.core.Threads;
import io.pathdelay.core.config.Configurable;
import io.pathdelay.core.config.Configuration;
import io.pathdelay.core.config.Setting;
import io.pathdelay.core.config.Settings;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.pipeline.DelaySinks;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.text.Durations;
import io.pathdelay.core.text.Text;
import io.pathdelay.elasticsearch.Elasticsearch;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the store as a part of the plugin: its settings, its feed, its retention and its state. */
public final class StorePart implements Configurable, AutoCloseable {
    static final Setting<Duration> RETENTION = Setting.duration(
            "elasticsearch.retention", "7d", "1h", "3650d", "How long a record is kept after it was written");
    static final Setting<Duration> QUERY_TIMEOUT =
            Setting.duration("elasticsearch.query.timeout", "30s", "1s", "10m", "How long a query may run");
    static final Setting<Integer> SHARDS =
            Setting.number("elasticsearch.shards", 1, 1, 1024, "The shards of each new day's index");

    private static final Duration UPKEEP_INTERVAL = Duration.ofSeconds(10);

    private final Configuration configuration;
    private final Monitor monitor;
    private final DelaySinks sinks;
    private final Elasticsearch elasticsearch;
    private final Clock clock;
    private final ElasticsearchStore store;
    private final Deque<Registration> registrations = new ArrayDeque<>();

    private volatile Settings settings = Settings.standIns(List.of(RETENTION, QUERY_TIMEOUT, SHARDS));
    private volatile @Nullable IOException writeFailure;
    private volatile @Nullable IOException upkeepFailure;

    public StorePart(Configuration configuration, Monitor monitor, DelaySinks sinks, Elasticsearch elasticsearch) {
        this(configuration, monitor, sinks, new CheckedClient(elasticsearch), Clock.systemUTC());
    }

    StorePart(
            Configuration configuration, Monitor monitor, DelaySinks sinks, Elasticsearch elasticsearch, Clock clock) {
        this.configuration = configuration;
        this.monitor = monitor;
        this.sinks = sinks;
        this.elasticsearch = elasticsearch;
        this.clock = clock;
        this.store = new ElasticsearchStore(
                elasticsearch, clock, () -> settings.get(QUERY_TIMEOUT), () -> settings.get(SHARDS));
    }

    public DelayStore store() {
        return store;
    }

    public AlarmState alarmState() {
        return new SharedAlarmState(elasticsearch);
    }

    public void start() {
        // First, because it fails if another store is installed, and then nothing must be left running.
        Registration feed = sinks.attach(DelaySinks.Destination.STORE, this::write);
        registrations.push(configuration.register(this));
        registrations.push(monitor.register(this::status));
        registrations.push(Threads.repeat("store-upkeep", UPKEEP_INTERVAL, this::upkeep));
        registrations.push(feed);
    }

    @Override
    public void close() {
        registrations.forEach(Registration::close);
    }

    @Override
    public String pid() {
        return "io.pathdelay.elasticsearch.store";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(RETENTION, QUERY_TIMEOUT, SHARDS);
    }

    @Override
    public void apply(Settings changed) {
        settings = changed;
    }

    void upkeep() {
        Settings current = settings;
        try {
            Indices indices = Indices.list(elasticsearch);
            if (!current.isStandIn(RETENTION)) {
                Retention.enforce(elasticsearch, indices, current.get(RETENTION), clock.instant());
            }
            upkeepFailure = null;
        } catch (StoreException e) {
            upkeepFailure = e;
        }
    }

    private int write(List<DelayRecord> records) throws StoreException {
        try {
            int refused = store.write(records);
            writeFailure = null;
            return refused;
        } catch (StoreException e) {
            writeFailure = e;
            throw e;
        }
    }

    private PartStatus status() {
        IOException failure = writeFailure;
        failure = failure == null ? upkeepFailure : failure;
        if (failure != null) {
            boolean ours = failure instanceof Indices.NewerFormatException;
            return new PartStatus(
                    "store", ours ? PartStatus.State.FAULT : PartStatus.State.WARNING, Text.causeOf(failure));
        }
        Settings current = settings;
        return current.isStandIn(RETENTION)
                ? new PartStatus(
                        "store",
                        PartStatus.State.WARNING,
                        "Nothing is deleted until elasticsearch.retention can be read; correct " + pid() + ".cfg")
                : new PartStatus(
                        "store",
                        PartStatus.State.OK,
                        "Elasticsearch keeps records for " + Durations.format(current.get(RETENTION)));
    }
}
