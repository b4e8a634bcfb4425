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
import java.util.function.Supplier;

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

    private record Listed(CountingTally tally, AtomicLong lastSeenMillis) {}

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
        long now = clock.millis();
        Listed listed = exporters.get(address);
        if (listed == null) {
            if (!hasRoom(now)) {
                totals.increment(UNLISTED);
                return totals;
            }
            listed = exporters.computeIfAbsent(
                    address, key -> new Listed(new CountingTally(totals), new AtomicLong(now)));
        }
        listed.lastSeenMillis().setOpaque(now);
        return listed.tally();
    }

    @Override
    public Tally exporterCounts(IpAddress address) {
        Listed listed = exporters.get(address);
        return listed == null ? totals : listed.tally();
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
                new TreeMap<>(exporters)
                        .entrySet().stream()
                                .map(entry -> new StatusReport.Exporter(
                                        entry.getKey(),
                                        Instant.ofEpochMilli(entry.getValue()
                                                .lastSeenMillis()
                                                .get()),
                                        entry.getValue().tally().counts(),
                                        entry.getValue().tally().notes()))
                                .toList());
    }

    private boolean hasRoom(long now) {
        if (exporters.size() >= MAX_EXPORTERS && nextSweepMillis.get() <= now) {
            nextSweepMillis.set(now + TimeUnit.MINUTES.toMillis(1));
            exporters.values().removeIf(listed -> now - listed.lastSeenMillis().get() > FORGET_AFTER.toMillis());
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
}
