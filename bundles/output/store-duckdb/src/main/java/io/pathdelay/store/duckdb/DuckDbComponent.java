package io.pathdelay.store.duckdb;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.Threads;
import io.pathdelay.core.config.Configurable;
import io.pathdelay.core.config.Configuration;
import io.pathdelay.core.config.Setting;
import io.pathdelay.core.config.Settings;
import io.pathdelay.core.pipeline.DelaySinks;
import io.pathdelay.core.runtime.Component;
import io.pathdelay.core.runtime.Retention;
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
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the store: its settings, its place in the pipeline, its retention and its status. */
public final class DuckDbComponent extends Component implements Configurable {
    static final Setting<Path> FOLDER = Setting.of(
            "duckdb.folder",
            "${karaf.base}/store",
            "Where the database lies. Records stay behind when this changes",
            DuckDbComponent::folder);
    static final Setting<Duration> RETENTION = Retention.setting(
            "duckdb.retention", "7d", "1m", "How long a record is kept after it was written, whatever its own time");
    static final Setting<Duration> TOTALS_RETENTION = Retention.setting(
            "duckdb.totals.retention",
            "90d",
            "1m",
            "How long totals, from which links, paths and changes come, are kept; never shorter than records");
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
    private final RollupBuilder rollups;
    private final TotalsUpkeep totals;
    private final Retention recordRetention;
    private final Retention totalsRetention;

    /** What the settings say, which the retentions may not be applying yet. */
    private volatile String keeps = "";

    private volatile @Nullable String expiryFailure;

    public DuckDbComponent(Configuration configuration, Monitor monitor, DelaySinks sinks) {
        this(configuration, monitor, sinks, Clock.systemUTC());
    }

    DuckDbComponent(Configuration configuration, Monitor monitor, DelaySinks sinks, Clock clock) {
        this.configuration = configuration;
        this.monitor = monitor;
        this.sinks = sinks;
        store = new DuckDbStore(database, queries, clock);
        rollups = new RollupBuilder(database, clock);
        totals = new TotalsUpkeep(database, store.unsaved(), clock);
        Deletions deletions = store.deletions();
        recordRetention =
                new Retention(RETENTION, clock, period -> amount(deletions.recordsOlderThan(period), "records"));
        totalsRetention = new Retention(
                TOTALS_RETENTION, clock, period -> amount(deletions.hoursOfTotalsOlderThan(period), "hours of totals"));
    }

    @Override
    protected void open() {
        monitor.totals().add(EXPIRED, 0);
        own(database::close);
        own(queries.start());
        own(configuration.register(this));
        own(monitor.register(this::status));
        own(Threads.repeat("duckdb-retention", Duration.ofMinutes(1), this::expire));
        own(rollups.start());
        own(totals.start());
        own(Threads.repeat("duckdb-adding", Duration.ZERO, store.unsaved()::addWhenHandedOver));
        own(sinks.attach(DelaySinks.Destination.STORE, store));
    }

    /** It is a {@link TotalsStore} too. */
    public DelayStore store() {
        return store;
    }

    @Override
    public String pid() {
        return "io.pathdelay.duckdb";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(FOLDER, RETENTION, TOTALS_RETENTION, MEMORY, QUERY_TIMEOUT);
    }

    @Override
    public void apply(Settings settings) {
        try {
            database.use(new Database.Options(settings.get(FOLDER), settings.get(MEMORY)));
        } catch (StoreException e) {
            throw new InvalidInputException(Text.causeOf(e), e);
        }
        queries.timeout(settings.get(QUERY_TIMEOUT));
        recordRetention.apply(settings);
        totalsRetention.apply(settings);
        keeps = "keeps records for " + Durations.format(settings.get(RETENTION)) + " and totals for "
                + Durations.format(longer(settings.get(RETENTION), settings.get(TOTALS_RETENTION)));
    }

    void expire() {
        Optional<Duration> ofRecords = recordRetention.inForce();
        Optional<Duration> ofTotals = totalsRetention.inForce();
        try {
            if (ofRecords.isPresent()) {
                monitor.totals().add(EXPIRED, store.deletions().expireRecords(ofRecords.get()));
                if (ofTotals.isPresent()) {
                    store.deletions().expireTotals(longer(ofRecords.get(), ofTotals.get()));
                }
            }
            expiryFailure = null;
        } catch (StoreException e) {
            expiryFailure = "Old records are not being removed: " + Text.causeOf(e);
        }
    }

    TotalsUpkeep totals() {
        return totals;
    }

    PartStatus status() {
        Map<String, Long> gauges = new HashMap<>(totals.gauges());
        gauges.put("storeBytes", database.bytes());
        gauges.put("storeRollupBacklog", (long) rollups.backlog());
        Optional<String> fault = database.openFailure().or(store::writeFailure);
        if (fault.isPresent()) {
            return new PartStatus("store", State.FAULT, fault.get(), gauges);
        }
        String warnings = Stream.of(
                        recordRetention.notice(),
                        totalsRetention.notice(),
                        Optional.ofNullable(expiryFailure),
                        totals.notice())
                .flatMap(Optional::stream)
                .collect(Collectors.joining(". "));
        return warnings.isEmpty()
                ? new PartStatus("store", State.OK, "DuckDB, " + Sizes.format(database.bytes()) + ", " + keeps, gauges)
                : new PartStatus("store", State.WARNING, warnings, gauges);
    }

    private static Optional<String> amount(long count, String unit) {
        return count == 0 ? Optional.empty() : Optional.of(String.format(Locale.ROOT, "%,d %s", count, unit));
    }

    private static Duration longer(Duration one, Duration other) {
        return one.compareTo(other) >= 0 ? one : other;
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
