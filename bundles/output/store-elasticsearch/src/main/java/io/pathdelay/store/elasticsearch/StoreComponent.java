package io.pathdelay.store.elasticsearch;

import io.pathdelay.analysis.spi.AlarmState;
import io.pathdelay.core.Threads;
import io.pathdelay.core.config.Configurable;
import io.pathdelay.core.config.Configuration;
import io.pathdelay.core.config.Setting;
import io.pathdelay.core.config.Settings;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.pipeline.DelaySinks;
import io.pathdelay.core.runtime.Component;
import io.pathdelay.core.runtime.Followed;
import io.pathdelay.core.runtime.Retention;
import io.pathdelay.core.runtime.Services;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.text.Durations;
import io.pathdelay.core.text.Text;
import io.pathdelay.elasticsearch.Elasticsearch;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;

/** Runs the store: its settings, its feed, its work in the background, and its state. */
public final class StoreComponent extends Component implements Configurable {
    static final Setting<Duration> RETENTION = Retention.setting(
            "elasticsearch.retention",
            "7d",
            "1h",
            "How long a record is kept after it was written. Whole days' indices are deleted, so it can stay up to 36 hours longer");
    static final Setting<Duration> TOTALS_RETENTION = Retention.setting(
            "elasticsearch.totals.retention",
            "90d",
            "1h",
            "How long the totals behind links, changes and alarms are kept; never shorter than records");
    static final Setting<Duration> QUERY_TIMEOUT =
            Setting.duration("elasticsearch.query.timeout", "30s", "1s", "10m", "How long a query may run");
    static final Setting<Integer> SHARDS =
            Setting.number("elasticsearch.shards", 1, 1, 1024, "The shards of each new day's index of records");

    private static final Duration SAVE_INTERVAL = Duration.ofMillis(500);
    private static final Duration UPKEEP_INTERVAL = Duration.ofSeconds(10);

    private interface Job {
        void run() throws StoreException;
    }

    private final Configuration configuration;
    private final Monitor monitor;
    private final DelaySinks sinks;
    private final Elasticsearch elasticsearch;
    private final Clock clock;
    private final ElasticsearchStore store;
    private final Retention recordRetention;
    private final Retention totalsRetention;

    /** The last failure of each job that has not succeeded since. */
    private final Map<String, StoreException> failures = new ConcurrentSkipListMap<>();

    private volatile Settings settings = Settings.DEFAULTS;
    private volatile long daysWithoutTotals;
    private volatile boolean stopping;

    public StoreComponent(
            Configuration configuration,
            Monitor monitor,
            DelaySinks sinks,
            Followed<Elasticsearch> client,
            Clock clock) {
        this.configuration = configuration;
        this.monitor = monitor;
        this.sinks = sinks;
        this.elasticsearch = new FollowedClient(client);
        this.clock = clock;
        store = new ElasticsearchStore(
                elasticsearch, clock, () -> settings.get(QUERY_TIMEOUT), () -> settings.get(SHARDS));
        recordRetention = new Retention(RETENTION, clock, period -> expiry().recordsOlderThan(period));
        totalsRetention = new Retention(TOTALS_RETENTION, clock, period -> expiry().totalsOlderThan(period));
    }

    public static StoreComponent inKaraf(
            Configuration configuration, Monitor monitor, DelaySinks sinks, Services services) {
        return new StoreComponent(
                configuration, monitor, sinks, services.follow(Elasticsearch.class), Clock.systemUTC());
    }

    public DelayStore store() {
        return store;
    }

    public AlarmState alarmState() {
        return new SharedAlarmState(elasticsearch);
    }

    @Override
    protected void open() {
        // Before the feed, whose first write may create the day's index with its shards.
        own(configuration.register(this));
        // On a thread, so that a silent cluster cannot hold up the stop.
        own(() -> Threads.awaitEnd(
                Threads.start("store-totals", () -> attempt("Saving totals", store.liveWriter()::endBatch))));
        own(sinks.attach(DelaySinks.Destination.STORE, this::write));
        own(monitor.register(this::status));
        own(Threads.repeat(
                "store-totals", SAVE_INTERVAL, () -> attempt("Saving totals", store.liveWriter()::saveTotals)));
        own(Threads.repeat("store-upkeep", UPKEEP_INTERVAL, this::upkeep));
        own(Threads.repeat("store-backfill", UPKEEP_INTERVAL, this::backfill));
        own(() -> stopping = true);
    }

    @Override
    public String pid() {
        return "io.pathdelay.elasticsearch.store";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(RETENTION, TOTALS_RETENTION, QUERY_TIMEOUT, SHARDS);
    }

    @Override
    public void apply(Settings changed) {
        settings = changed;
        recordRetention.apply(changed);
        totalsRetention.apply(changed);
    }

    /** Lets queries see all that has been written, without the usual seconds of delay. */
    public void flush() throws StoreException {
        store.liveWriter().endBatch();
        Indices indices = Indices.list(elasticsearch);
        indices.refresh(indices.readableRecords());
        indices.refresh(indices.nameOf(IndexKind.TOTALS));
    }

    /** Mends and merges totals, and deletes what has expired. One job's failure does not hold up the others. */
    public void upkeep() {
        attempt("Mending totals", () -> new BatchRecount(totalsIndex(), clock.instant()).ofSilentWriters());
        attempt("Merging totals", () -> {
            boolean more = true;
            while (more && !stopping) {
                more = new BatchMerger(totalsIndex(), clock.instant()).mergeSome();
            }
        });
        attempt("Deleting old data", this::deleteExpired);
    }

    void backfill() {
        attempt("Making totals for old records", () -> {
            boolean more = true;
            while (more && !stopping) {
                TotalsBackfill backfill = store.backfill();
                daysWithoutTotals = TotalsBackfill.progress(backfill.index()).values().stream()
                        .filter(progress -> !progress.isDone())
                        .count();
                more = backfill.advance();
            }
        });
    }

    private void deleteExpired() throws StoreException {
        Optional<Duration> ofRecords = recordRetention.inForce();
        Optional<Duration> ofTotals = totalsRetention.inForce();
        if (ofRecords.isPresent()) {
            expiry().deleteRecords(ofRecords.get());
            if (ofTotals.isPresent()) {
                expiry().deleteTotals(ofTotals.get(), ofRecords.get());
            }
        }
    }

    private int write(List<DelayRecord> records) throws StoreException {
        String job = "Adding records";
        try {
            int refused = store.write(records);
            failures.remove(job);
            return refused;
        } catch (StoreException e) {
            failures.put(job, e);
            throw e;
        }
    }

    private void attempt(String name, Job job) {
        try {
            job.run();
            failures.remove(name);
        } catch (StoreException e) {
            failures.put(name, e);
        }
    }

    private TotalsIndex totalsIndex() throws StoreException {
        return new TotalsIndex(Indices.list(elasticsearch));
    }

    private Expiry expiry() throws StoreException {
        return new Expiry(Indices.list(elasticsearch), clock.instant());
    }

    private PartStatus status() {
        List<String> warnings = new ArrayList<>();
        failures.entrySet().stream()
                .findFirst()
                .ifPresent(failure -> warnings.add(failure.getKey() + " fails: " + Text.causeOf(failure.getValue())));
        recordRetention.notice().ifPresent(warnings::add);
        totalsRetention.notice().ifPresent(warnings::add);
        if (!warnings.isEmpty()) {
            boolean ours = failures.values().stream().anyMatch(Indices.NewerFormatException.class::isInstance);
            return new PartStatus(
                    "store", ours ? PartStatus.State.FAULT : PartStatus.State.WARNING, String.join(". ", warnings));
        }
        Settings current = settings;
        Duration ofTotals = Collections.max(List.of(current.get(RETENTION), current.get(TOTALS_RETENTION)));
        String backfill = daysWithoutTotals == 0
                ? ""
                : "; " + daysWithoutTotals + " older days are slow to analyse until their totals are made";
        return new PartStatus(
                "store",
                PartStatus.State.OK,
                "Elasticsearch keeps records for " + Durations.format(current.get(RETENTION)) + " and totals for "
                        + Durations.format(ofTotals) + backfill);
    }
}
