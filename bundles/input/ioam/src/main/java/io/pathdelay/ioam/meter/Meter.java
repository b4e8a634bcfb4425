package io.pathdelay.ioam.meter;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.ExportContext;
import io.pathdelay.core.packets.PacketSample;
import io.pathdelay.core.status.Counter;
import io.pathdelay.dictionary.packet.Encapsulation;
import io.pathdelay.ioam.trace.PacketHeaders;
import io.pathdelay.ioam.trace.PacketOutcome;
import io.pathdelay.ioam.trace.TraceHop;
import io.pathdelay.ioam.trace.TraceReader;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Measures traced packets, and counts why others cannot be measured. For one thread at a time. */
final class Meter {
    static final long NOT_MEASURED = -1;

    private static final MeterKey.Sampler CAPTURE = new MeterKey.Sampler(null, 0, DelayRecord.NO_SAMPLING);
    private static final long NANOS_PER_SECOND = 1_000_000_000;

    private final MeterSettings settings;
    private final FlowTable table;
    private final PacketHeaders headers = new PacketHeaders();
    private final TraceReader trace = new TraceReader();
    private final TimeFormatCheck formatCheck = new TimeFormatCheck();
    private final long[] delayNanos = new long[TraceReader.MAX_HOPS];

    Meter(MeterSettings settings, Consumer<MeteredRecord> output) {
        this.settings = settings;
        this.table = new FlowTable(settings, output);
    }

    static MeterKey.Sampler samplerOf(PacketSample sample) {
        return new MeterKey.Sampler(
                sample.context().exporter(), sample.context().domain(), sample.samplingInterval());
    }

    /** A captured packet counts at the time of its capture. Returns whether it has an IOAM option. */
    boolean packet(byte[] data, int from, int to, long millis, Consumer<Counter> count) {
        PacketOutcome outcome = measure(data, from, to, millis, count);
        if (outcome == PacketOutcome.MEASURED) {
            add(
                    CAPTURE,
                    millis,
                    new ExportContext(null, 0, 0, ExportContext.UNKNOWN_TEMPLATE, millis, 0, RecordFactory.PROFILE));
        }
        return outcome != null;
    }

    /**
     * A sample may be exported long after the packet passed, so it counts at the first time in its trace.
     *
     * @return that time, or {@link #NOT_MEASURED}
     */
    long sample(PacketSample sample, Consumer<Counter> count) {
        int from = sample.layer() == PacketSample.Layer.IP
                ? sample.from()
                : Encapsulation.ipHeader(Encapsulation.ETHERNET, sample.data(), sample.from(), sample.to());
        long exportMillis = sample.context().exportTimeMillis();
        PacketOutcome outcome = measure(sample.data(), from, sample.to(), exportMillis, count);
        if (outcome == null) {
            count.accept(MeterCounters.UNTRACED_SAMPLES);
        }
        if (outcome != PacketOutcome.MEASURED) {
            return NOT_MEASURED;
        }
        TimeFormat format = settings.formats().of(trace.namespace());
        long millis = TimeFormatCheck.isNear(format, trace.seconds(0), exportMillis)
                ? 1000 * format.unixSeconds(trace.seconds(0)) + format.nanos(trace.fraction(0)) / 1_000_000
                : exportMillis;
        add(samplerOf(sample), millis, sample.context());
        return millis;
    }

    /** Makes records of at most {@code limit} flows. Returns whether it stopped at the limit. */
    boolean closeIf(Predicate<MeterKey> isOver, int limit) {
        return table.closeIf(isOver, limit);
    }

    void closeAll() {
        table.closeIf(key -> true, Integer.MAX_VALUE);
    }

    int openFlows() {
        return table.size();
    }

    /** What to tell the operator of a problem counter that has risen. */
    String explain(Counter problem, long count) {
        String text = count + " " + problem.description();
        return problem.equals(PacketOutcome.WRONG_TIME_FORMAT.counter())
                ? formatCheck.refusal().map(cause -> text + ". " + cause).orElse(text)
                : text;
    }

    /** A wrong time format that no counter shows. */
    Optional<String> suspicion() {
        return formatCheck.suspicion();
    }

    /** Null if the packet has no IOAM option. */
    private @Nullable PacketOutcome measure(
            byte[] data, int from, int to, long referenceMillis, Consumer<Counter> count) {
        PacketOutcome outcome =
                headers.read(data, from, to) ? trace.read(data, headers.hopByHop(), headers.end()) : null;
        if (outcome == null) {
            return null;
        }
        if (outcome == PacketOutcome.MEASURED) {
            outcome = computeDelays(referenceMillis);
        }
        count.accept(MeterCounters.PACKETS);
        count.accept(outcome.counter());
        if (trace.overflowed()) {
            count.accept(MeterCounters.OVERFLOWS);
        }
        if (outcome == PacketOutcome.MEASURED && passedSilentNode()) {
            count.accept(MeterCounters.SILENT_NODES);
        }
        return outcome;
    }

    private PacketOutcome computeDelays(long referenceMillis) {
        TimeFormat format = settings.formats().of(trace.namespace());
        if (!formatCheck.accepts(trace, format, referenceMillis)) {
            return PacketOutcome.WRONG_TIME_FORMAT;
        }
        long firstNanos = format.nanos(trace.fraction(0));
        for (int hop = 1; hop < trace.hops().size(); hop++) {
            // As an int, the difference is right also where the seconds wrap.
            int seconds = (int) (trace.seconds(hop) - trace.seconds(0));
            delayNanos[hop] = seconds * NANOS_PER_SECOND + format.nanos(trace.fraction(hop)) - firstNanos;
            if (Math.abs(delayNanos[hop]) >= FlowTotals.NEGATIVE_FROM_NANOS) {
                return PacketOutcome.CLOCKS_APART;
            }
        }
        return PacketOutcome.MEASURED;
    }

    private boolean passedSilentNode() {
        for (TraceHop hop : trace.hops()) {
            if (hop.silentBefore() > 0) {
                return true;
            }
        }
        return trace.endsSilent() && !trace.overflowed();
    }

    private void add(MeterKey.Sampler sampler, long millis, ExportContext context) {
        long start = millis - Math.floorMod(millis, settings.intervalMillis());
        MeterKey key =
                new MeterKey(sampler, start, headers.flow(), trace.namespace(), trace.hops(), trace.endsSilent());
        table.add(key, context, delayNanos, headers.octets());
    }
}
