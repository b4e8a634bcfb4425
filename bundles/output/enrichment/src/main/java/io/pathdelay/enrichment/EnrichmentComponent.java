package io.pathdelay.enrichment;

import io.pathdelay.core.Threads;
import io.pathdelay.core.config.Configurable;
import io.pathdelay.core.config.Configuration;
import io.pathdelay.core.config.Setting;
import io.pathdelay.core.config.Settings;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.pipeline.DelaySinks;
import io.pathdelay.core.pipeline.Receipt;
import io.pathdelay.core.pipeline.RelaySink;
import io.pathdelay.core.runtime.Component;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.text.Sizes;
import io.pathdelay.elasticsearch.Elasticsearch;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Takes records into the spool, and has threads of its own put them on their documents. */
public final class EnrichmentComponent extends Component implements RelaySink, Configurable {
    static final Setting<Duration> PATIENCE = Setting.duration(
            "enrichment.patience",
            "5m",
            "1s",
            "1d",
            "How long a record's flow document is looked for, once OpenNMS has written as new a flow of its exporter. Keep it well above the flow indices' refresh interval");
    static final Setting<Duration> LAG_LIMIT = Setting.duration(
            "enrichment.lag.limit",
            "6h",
            "1s",
            "30d",
            "How long a record waits for OpenNMS to catch up with its exporter's flows, as after a restart behind Kafka");
    static final Setting<Long> SPOOL_SIZE = Setting.size(
            "enrichment.spool.size",
            "1GB",
            "1MB",
            "16GB",
            "How much may wait on disk for the enrichment, at about 400 bytes a record. Past it, new records are refused and Kafka is paused");

    private static final Duration IDLE_PAUSE = Duration.ofMillis(100);

    /** One searches while the other updates. */
    private static final int WORKERS = 2;

    private final Configuration configuration;
    private final Monitor monitor;
    private final DelaySinks sinks;
    private final LongSupplier clock;
    private final Backlog backlog;
    private final Worker worker;

    private volatile Schedule.Limits limits = Schedule.Limits.NONE;
    private volatile long maxBytes = Settings.DEFAULTS.get(SPOOL_SIZE);
    private volatile boolean full;
    private volatile boolean stopping;

    /** The clock gives milliseconds and never jumps. */
    EnrichmentComponent(
            Configuration configuration,
            Monitor monitor,
            DelaySinks sinks,
            Elasticsearch elasticsearch,
            Path spool,
            LongSupplier clock) {
        this.configuration = configuration;
        this.monitor = monitor;
        this.sinks = sinks;
        this.clock = clock;
        EnrichmentCounters counters = new EnrichmentCounters(monitor);
        backlog = new Backlog(new Spool(spool), counters);
        worker = new Worker(backlog, new DocumentUpdater(elasticsearch), counters, clock);
    }

    public static EnrichmentComponent inKaraf(
            Configuration configuration, Monitor monitor, DelaySinks sinks, Elasticsearch elasticsearch) {
        Path spool = Path.of(System.getProperty("karaf.data", "data"), "pathdelay", "enrichment.spool");
        return new EnrichmentComponent(
                configuration,
                monitor,
                sinks,
                elasticsearch,
                spool,
                () -> TimeUnit.NANOSECONDS.toMillis(System.nanoTime()));
    }

    /** On closing, what is queued goes into the spool, and what is in the spool waits for the next start. */
    @Override
    protected void open() {
        own(backlog::close);
        own(configuration.register(this));
        own(monitor.register(this::status));
        for (int i = 1; i <= WORKERS; i++) {
            own(Threads.repeat("enrichment-" + i, IDLE_PAUSE, this::workOff));
        }
        own(sinks.attach(DelaySinks.Destination.ENRICHMENT, this));
        own(() -> stopping = true);
    }

    @Override
    public int write(List<DelayRecord> records) throws IOException {
        int refused = records.size() - backlog.add(records, maxBytes, clock.getAsLong());
        full = refused > 0;
        return refused;
    }

    @Override
    public Receipt relay(List<DelayRecord> records) throws IOException {
        return backlog.addAll(records, maxBytes, clock.getAsLong())
                .orElseThrow(() -> new IOException("The spool is full; raise enrichment.spool.size"));
    }

    @Override
    public String pid() {
        return "io.pathdelay.enrichment";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(PATIENCE, LAG_LIMIT, SPOOL_SIZE);
    }

    @Override
    public void apply(Settings settings) {
        // Giving up on a record cannot be undone.
        limits = settings.isStandIn(PATIENCE) || settings.isStandIn(LAG_LIMIT)
                ? Schedule.Limits.NONE
                : new Schedule.Limits(
                        settings.get(PATIENCE).toMillis(),
                        settings.get(LAG_LIMIT).toMillis());
        maxBytes = settings.get(SPOOL_SIZE);
    }

    private void workOff() {
        boolean more = true;
        while (more && !stopping) {
            more = worker.attempt(limits);
        }
    }

    private PartStatus status() {
        String waiting = backlog.records() + " records wait for their flow documents, in "
                + Sizes.format(backlog.bytes()) + " of at most " + Sizes.format(maxBytes);
        String failure = backlog.failure();
        if (failure != null) {
            return status(PartStatus.State.FAULT, failure);
        }
        String problem = worker.problem();
        if (full && backlog.records() > 0) {
            problem = "The spool is full, so new records are refused; raise enrichment.spool.size"
                    + (problem == null ? "" : ". " + problem);
        }
        return problem == null
                ? status(PartStatus.State.OK, waiting)
                : status(PartStatus.State.WARNING, problem + ". " + waiting);
    }

    private PartStatus status(PartStatus.State state, String summary) {
        return new PartStatus(
                "enrichment",
                state,
                summary,
                Map.of("enrichmentWaitingRecords", backlog.records(), "enrichmentSpoolBytes", backlog.bytes()));
    }
}
