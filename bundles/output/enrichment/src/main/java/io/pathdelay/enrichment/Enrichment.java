package io.pathdelay.enrichment;

import io.pathdelay.core.Registration;
import io.pathdelay.core.Threads;
import io.pathdelay.core.config.Configurable;
import io.pathdelay.core.config.Configuration;
import io.pathdelay.core.config.Setting;
import io.pathdelay.core.config.Settings;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.pipeline.DelaySinks;
import io.pathdelay.core.pipeline.Receipt;
import io.pathdelay.core.pipeline.RelaySink;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.text.Sizes;
import io.pathdelay.elasticsearch.Elasticsearch;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Takes records into the spool, and has threads of its own put them on their documents. */
public final class Enrichment implements RelaySink, Configurable, AutoCloseable {
    static final Setting<Duration> PATIENCE = Setting.duration(
            "enrichment.patience", "5m", "1s", "1d", "How long a record's flow document is looked for");
    static final Setting<Long> SPOOL_SIZE =
            Setting.size("enrichment.spool.size", "1GB", "1MB", "16GB", "How much may wait on disk for the enrichment");

    private static final Duration IDLE_PAUSE = Duration.ofMillis(100);

    /** One searches while the other updates. */
    private static final int WORKERS = 2;

    private final Configuration configuration;
    private final Monitor monitor;
    private final DelaySinks sinks;
    private final LongSupplier clock;
    private final Backlog backlog;
    private final Worker worker;
    private final Deque<Registration> registrations = new ArrayDeque<>();

    private volatile long patienceMillis = Long.MAX_VALUE;
    private volatile long maxBytes = Settings.DEFAULTS.get(SPOOL_SIZE);
    private volatile boolean full;
    private volatile boolean stopping;

    /** The clock gives milliseconds and never jumps. */
    Enrichment(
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
        Ledger ledger = new Ledger(monitor);
        backlog = new Backlog(new Spool(spool), ledger);
        worker = new Worker(backlog, new Pairing(elasticsearch), ledger, clock);
    }

    public static Enrichment inKaraf(
            Configuration configuration, Monitor monitor, DelaySinks sinks, Elasticsearch elasticsearch) {
        Path spool = Path.of(System.getProperty("karaf.data", "data"), "pathdelay", "enrichment.spool");
        return new Enrichment(
                configuration,
                monitor,
                sinks,
                elasticsearch,
                spool,
                () -> TimeUnit.NANOSECONDS.toMillis(System.nanoTime()));
    }

    public void start() {
        registrations.push(configuration.register(this));
        registrations.push(monitor.register(this::status));
        for (int i = 1; i <= WORKERS; i++) {
            registrations.push(Threads.repeat("enrichment-" + i, IDLE_PAUSE, this::workOff));
        }
        registrations.push(sinks.attach(DelaySinks.Destination.ENRICHMENT, this));
    }

    /** What is queued goes into the spool, and what is in the spool waits for the next start. */
    @Override
    public void close() {
        stopping = true;
        registrations.forEach(Registration::close);
        backlog.close();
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
        return List.of(PATIENCE, SPOOL_SIZE);
    }

    @Override
    public void apply(Settings settings) {
        // Giving up on a record cannot be undone.
        patienceMillis = settings.isStandIn(PATIENCE)
                ? Long.MAX_VALUE
                : settings.get(PATIENCE).toMillis();
        maxBytes = settings.get(SPOOL_SIZE);
    }

    private void workOff() {
        boolean more = true;
        while (more && !stopping) {
            more = worker.attempt(patienceMillis);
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
