package io.pathdelay.core.internal;

import io.pathdelay.core.Registration;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.CountingTally;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.status.StatusReport;
import io.pathdelay.core.status.Tally;
import io.pathdelay.core.text.Text;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps the counts in memory. */
public final class MemoryMonitor implements Monitor {
    static final int MAX_EXPORTERS = 10_000;

    private static final Duration FORGET_AFTER = Duration.ofDays(1);
    private static final Counter UNLISTED = Counter.problem(
            "unlistedExporterMessages",
            "Messages counted in the totals only, because " + MAX_EXPORTERS + " exporters are listed already");

    private final Clock clock;
    private final Instant since;
    private final RecentProblems problems;
    private final CountingTally totals;
    private final ConcurrentMap<IpAddress, Listed> exporters = new ConcurrentHashMap<>();
    private final List<Supplier<PartStatus>> parts = new CopyOnWriteArrayList<>();
    private final AtomicLong nextSweepMillis = new AtomicLong();

    public MemoryMonitor() {
        this(Clock.systemUTC());
    }

    public MemoryMonitor(Clock clock) {
        this.clock = clock;
        this.since = clock.instant();
        this.problems = new RecentProblems(clock);
        this.totals = new CountingTally(problems);
        parts.add(problems::status);
        totals.declare(List.of(UNLISTED));
        totals.declare(Counters.OF_INPUT).declare(List.of(Counters.STORED_RECORDS, Counters.UNTRUSTED_MESSAGES));
    }

    @Override
    public Tally totals() {
        return totals;
    }

    @Override
    public Tally exporter(IpAddress address) {
        Listed listed = heardFrom(address, null);
        return listed == null ? totals : listed;
    }

    @Override
    public Tally exporterCounts(IpAddress address) {
        Listed listed = exporters.get(address);
        return listed == null ? totals : listed;
    }

    @Override
    public Registration register(Supplier<PartStatus> part) {
        parts.add(part);
        return () -> parts.remove(part);
    }

    @Override
    public StatusReport report() {
        return new StatusReport(
                since,
                totals.counts(),
                parts.stream()
                        .map(MemoryMonitor::statusOf)
                        .sorted(Comparator.comparing(PartStatus::name))
                        .toList(),
                new TreeMap<>(exporters).values().stream().map(Listed::report).toList());
    }

    /** Null if the list is full. */
    private @Nullable Listed heardFrom(IpAddress address, @Nullable IpAddress relay) {
        long now = clock.millis();
        Listed listed = exporters.get(address);
        if (listed == null) {
            if (!hasRoom(now)) {
                totals.increment(UNLISTED);
                return null;
            }
            listed = exporters.computeIfAbsent(address, Listed::new);
        }
        listed.lastSeenMillis.setOpaque(now);
        listed.relay.setOpaque(relay);
        return listed;
    }

    private boolean hasRoom(long now) {
        if (exporters.size() >= MAX_EXPORTERS && nextSweepMillis.get() <= now) {
            nextSweepMillis.set(now + TimeUnit.MINUTES.toMillis(1));
            exporters.values().removeIf(listed -> now - listed.lastSeenMillis.get() > FORGET_AFTER.toMillis());
        }
        return exporters.size() < MAX_EXPORTERS;
    }

    private static PartStatus statusOf(Supplier<PartStatus> part) {
        try {
            return part.get();
        } catch (RuntimeException | LinkageError e) {
            return new PartStatus("unknown", PartStatus.State.FAULT, "A part cannot report: " + Text.causeOf(e));
        }
    }

    private final class Listed implements Tally {
        private final IpAddress address;
        private final CountingTally own = new CountingTally();
        private final AtomicLong lastSeenMillis = new AtomicLong(clock.millis());
        private final AtomicReference<@Nullable IpAddress> relay = new AtomicReference<>();

        Listed(IpAddress address) {
            this.address = address;
        }

        @Override
        public void add(Counter counter, long amount) {
            own.add(counter, amount);
            totals.add(counter, amount);
        }

        @Override
        public void note(String topic, String text) {
            own.note(topic, text);
        }

        @Override
        public void clearNote(String topic) {
            own.clearNote(topic);
        }

        @Override
        public Tally behindRelay(IpAddress router) {
            Listed listed = router.equals(address) ? null : heardFrom(router, address);
            return listed == null ? new CountingTally() : listed.own;
        }

        StatusReport.Exporter report() {
            return new StatusReport.Exporter(
                    address, Instant.ofEpochMilli(lastSeenMillis.get()), own.counts(), own.notes(), relay.get());
        }
    }
}
