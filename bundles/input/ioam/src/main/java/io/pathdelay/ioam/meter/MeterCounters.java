package io.pathdelay.ioam.meter;

import io.pathdelay.core.status.Counter;
import io.pathdelay.ioam.trace.PacketOutcome;
import java.util.List;
import java.util.stream.Stream;

/** What the meter counts beside each packet's {@link PacketOutcome}. */
public final class MeterCounters {
    public static final Counter PACKETS =
            Counter.of("ioamPackets", "Captured or sampled packets with an IOAM option, measured or not");
    static final Counter UNTRACED_SAMPLES = Counter.of("ioamUntracedSamples", "Packet samples without an IOAM option");
    static final Counter OVERFLOWS = Counter.problem(
            "ioamOverflowPackets",
            "IOAM packets whose trace had no room for the last nodes, whose delay is unknown; make the trace larger");
    static final Counter SILENT_NODES =
            Counter.of("ioamSilentNodePackets", "Measured IOAM packets that passed a node which left no id or no time");

    public static final List<Counter> ALL = Stream.of(
                    Stream.of(PACKETS),
                    Stream.of(PacketOutcome.values()).map(PacketOutcome::counter),
                    Stream.of(OVERFLOWS, SILENT_NODES, UNTRACED_SAMPLES))
            .flatMap(counters -> counters)
            .toList();

    private MeterCounters() {}
}
