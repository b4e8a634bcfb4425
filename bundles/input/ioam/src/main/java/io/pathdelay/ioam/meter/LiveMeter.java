package io.pathdelay.ioam.meter;

import io.pathdelay.core.packets.PacketSample;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.CountingTally;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.status.Tally;
import io.pathdelay.core.text.Durations;
import io.pathdelay.ioam.trace.PacketOutcome;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * Meters live samples, from any thread. Samples come late but in order, so an interval is over when its exporter's
 * samples have moved past it, or when that exporter has fallen silent. A straggler makes one more record.
 */
public final class LiveMeter {
    /** softflowd holds samples back for over a minute when there is little traffic. */
    static final Duration SILENCE = Duration.ofSeconds(90);

    private static final long REORDERING_MILLIS = 2000;
    private static final Duration PROBLEMS_SHOWN_FOR = Duration.ofMinutes(5);
    private static final int MAX_SAMPLERS = 10_000;

    /** The listener waits while flows are closed, so that is done in small steps. */
    private static final int FLOWS_PER_STEP = 1000;

    /** The time of a sampler's latest packet, and when it arrived. */
    private record Progress(long packetMillis, long arrivalMillis) {}

    private final Consumer<List<MeteredRecord>> output;
    private final LongSupplier clock;
    private final CountingTally counts = new CountingTally();
    private final Map<MeterKey.Sampler, Progress> samplers = new HashMap<>();
    private final Map<Counter, Long> lastProblemMillis = new LinkedHashMap<>();
    private List<MeteredRecord> finished = new ArrayList<>();
    private MeterSettings settings;
    private Meter meter;
    private boolean stopped;

    /**
     * @param output must not block
     * @param clock gives milliseconds that never go back
     */
    public LiveMeter(MeterSettings settings, Consumer<List<MeteredRecord>> output, LongSupplier clock) {
        this.output = output;
        this.clock = clock;
        this.settings = settings;
        this.meter = new Meter(settings, this::collect);
    }

    /** What was measured under the earlier settings becomes records first. */
    public synchronized void apply(MeterSettings changed) {
        if (!changed.equals(settings)) {
            flush();
            settings = changed;
            meter = new Meter(changed, this::collect);
            lastProblemMillis.remove(PacketOutcome.WRONG_TIME_FORMAT.counter());
        }
    }

    public synchronized void sample(PacketSample sample, Tally exporter) {
        long packetMillis = meter.sample(sample, counter -> count(counter, exporter));
        MeterKey.Sampler sampler = Meter.samplerOf(sample);
        if (packetMillis != Meter.NOT_MEASURED && (samplers.size() < MAX_SAMPLERS || samplers.containsKey(sampler))) {
            samplers.put(sampler, new Progress(packetMillis, clock.getAsLong()));
        }
        if (stopped) {
            flush();
        }
    }

    /** Gives out the records of the intervals that are over. To be called about once a second. */
    public void closeIntervals() {
        boolean more = true;
        while (more) {
            more = closeSome();
        }
    }

    /** Gives out everything. A sample that is still on its way becomes a record at once. */
    public synchronized void stop() {
        stopped = true;
        flush();
    }

    public synchronized PartStatus status() {
        long oldest = clock.getAsLong() - PROBLEMS_SHOWN_FOR.toMillis();
        lastProblemMillis.values().removeIf(millis -> millis < oldest);
        List<String> warnings = new ArrayList<>();
        lastProblemMillis.keySet().forEach(problem -> warnings.add(meter.explain(problem, counts.get(problem))));
        meter.suspicion().ifPresent(warnings::add);
        Map<String, Long> gauges = Map.of("ioamOpenFlows", (long) meter.openFlows());
        if (!warnings.isEmpty()) {
            return new PartStatus("ioam", PartStatus.State.WARNING, String.join(". ", warnings), gauges);
        }
        long measured = counts.get(PacketOutcome.MEASURED.counter());
        String summary = measured == 0
                ? "No live packet sample has had an IOAM trace yet"
                : "Measured " + measured + " sampled packets, in intervals of "
                        + Durations.format(Duration.ofMillis(settings.intervalMillis()));
        return new PartStatus("ioam", PartStatus.State.OK, summary, gauges);
    }

    private synchronized boolean closeSome() {
        long oldest = clock.getAsLong() - SILENCE.toMillis();
        samplers.values().removeIf(progress -> progress.arrivalMillis() <= oldest);
        boolean more = meter.closeIf(this::isOver, FLOWS_PER_STEP);
        handOver();
        return more;
    }

    private boolean isOver(MeterKey flow) {
        Progress progress = samplers.get(flow.sampler());
        if (progress == null) {
            return true;
        }
        // A flow far ahead of the sampler's latest packet comes from a clock that is wrong, or was set back.
        long sinceStart = progress.packetMillis() - flow.startMillis();
        return sinceStart >= settings.intervalMillis() + REORDERING_MILLIS || sinceStart < -SILENCE.toMillis();
    }

    private void flush() {
        meter.closeAll();
        handOver();
    }

    private void collect(MeteredRecord record) {
        finished.add(record);
        if (finished.size() >= FLOWS_PER_STEP) {
            handOver();
        }
    }

    private void handOver() {
        if (!finished.isEmpty()) {
            List<MeteredRecord> records = finished;
            finished = new ArrayList<>();
            output.accept(records);
        }
    }

    private void count(Counter counter, Tally exporter) {
        exporter.increment(counter);
        counts.increment(counter);
        if (counter.problem()) {
            lastProblemMillis.put(counter, clock.getAsLong());
        }
    }
}
