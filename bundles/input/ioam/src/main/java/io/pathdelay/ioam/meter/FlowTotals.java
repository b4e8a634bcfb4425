package io.pathdelay.ioam.meter;

import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.ExportContext;
import java.util.Arrays;

/** The packets of one {@link MeterKey}, and their delay from the first hop to each hop. */
final class FlowTotals {
    /** From here on, an unsigned32 of microseconds stands for a negative delay. */
    static final long NEGATIVE_FROM_NANOS = (1L << 31) * 1000;

    /** So many of the largest delays still add up within 63 bits. */
    private static final long MAX_PACKETS = Long.MAX_VALUE / NEGATIVE_FROM_NANOS;

    private final long[] sums;
    private final long[] minima;
    private final long[] maxima;
    private final ExportContext context;
    private long packets;
    private long octets;

    /** @param context the message of the first packet */
    FlowTotals(int hops, ExportContext context) {
        this.context = context;
        sums = new long[hops];
        minima = new long[hops];
        maxima = new long[hops];
        Arrays.fill(minima, Long.MAX_VALUE);
        Arrays.fill(maxima, Long.MIN_VALUE);
    }

    void add(long[] delayNanos, int packetOctets) {
        packets++;
        octets += packetOctets;
        for (int hop = 0; hop < sums.length; hop++) {
            long nanos = delayNanos[hop];
            sums[hop] += nanos;
            minima[hop] = Math.min(minima[hop], nanos);
            maxima[hop] = Math.max(maxima[hop], nanos);
        }
    }

    boolean isFull() {
        return packets >= MAX_PACKETS;
    }

    ExportContext context() {
        return context;
    }

    long octets() {
        return octets;
    }

    /** A clock that is behind gives negative delays. They wrap as in a router's export, so that the same rules apply. */
    Delay delay(int hop) {
        Delay.Suspicion suspicion = minima[hop] < 0 ? Delay.Suspicion.NEGATIVE_DELAY : null;
        return new Delay(packets, 0, sums[hop], wrapped(minima[hop]), wrapped(maxima[hop]), Delay.Basis.SUM, suspicion);
    }

    private static long wrapped(long nanos) {
        return nanos < 0 ? nanos + 2 * NEGATIVE_FROM_NANOS : nanos;
    }
}
