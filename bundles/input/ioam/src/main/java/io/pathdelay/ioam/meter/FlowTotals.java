package io.pathdelay.ioam.meter;

import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.ExportContext;

/** The packets of one {@link MeterKey}, and their delay from the first hop to each hop. */
final class FlowTotals {
    /** From here on, an unsigned32 of microseconds stands for a negative delay. */
    static final long NEGATIVE_FROM_NANOS = (1L << 31) * 1000;

    /** So many of the largest delays still add up within 63 bits. */
    private static final long MAX_PACKETS = Long.MAX_VALUE / NEGATIVE_FROM_NANOS;

    private static final int SUM = 0;
    private static final int MIN = 1;
    private static final int MAX = 2;
    private static final int PER_HOP = 3;

    private final MeterKey key;

    /** The sum, the minimum and the maximum of each hop in turn. */
    private final long[] figures;

    private final ExportContext context;
    private long packets;
    private long octets;

    /** @param context the message of the first packet */
    FlowTotals(MeterKey key, ExportContext context) {
        this.key = key;
        this.context = context;
        figures = new long[PER_HOP * key.hops().size()];
    }

    void add(long[] delayNanos, int packetOctets) {
        for (int at = 0; at < figures.length; at += PER_HOP) {
            long nanos = delayNanos[at / PER_HOP];
            figures[at + SUM] += nanos;
            figures[at + MIN] = packets == 0 ? nanos : Math.min(figures[at + MIN], nanos);
            figures[at + MAX] = packets == 0 ? nanos : Math.max(figures[at + MAX], nanos);
        }
        packets++;
        octets += packetOctets;
    }

    MeterKey key() {
        return key;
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
        int at = PER_HOP * hop;
        Delay.Suspicion suspicion = figures[at + MIN] < 0 ? Delay.Suspicion.NEGATIVE_DELAY : null;
        return new Delay(
                packets,
                0,
                figures[at + SUM],
                wrapped(figures[at + MIN]),
                wrapped(figures[at + MAX]),
                Delay.Basis.SUM,
                suspicion);
    }

    private static long wrapped(long nanos) {
        return nanos < 0 ? nanos + 2 * NEGATIVE_FROM_NANOS : nanos;
    }
}
