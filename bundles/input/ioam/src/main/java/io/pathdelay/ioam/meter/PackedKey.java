package io.pathdelay.ioam.meter;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.ioam.trace.PacketFlow;
import io.pathdelay.ioam.trace.TraceHop;
import java.security.SecureRandom;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A {@link MeterKey} in one array. In a large table, comparing its many objects would cost a cache miss for each. */
final class PackedKey {
    /** Anyone can choose a packet's headers, and with a known hash could make all keys collide. */
    private static final long SEED = new SecureRandom().nextLong();

    private static final long MULTIPLIER = 0x9e3779b97f4a7c15L;
    private static final int FLOW_WORDS = 16;
    private static final int WORDS_PER_HOP = 3;

    private final long[] words;
    private int filled;
    private long hash = SEED;

    PackedKey(MeterKey key) {
        words = new long[FLOW_WORDS + WORDS_PER_HOP * key.hops().size()];
        PacketFlow flow = key.flow();
        put(key.startMillis());
        put(key.sampler().exporter());
        put(key.sampler().domain());
        put(Double.doubleToLongBits(key.sampler().samplingInterval()));
        put(flow.source());
        put(flow.destination());
        put(flow.outerSource());
        put(flow.outerDestination());
        put(pair(flow.sourcePort(), flow.destinationPort()));
        put(pair(flow.protocol(), flow.dscp()));
        put(pair(key.namespace(), key.endsSilent() ? 1 : 0));
        for (TraceHop hop : key.hops()) {
            put(hop.node() << Byte.SIZE | hop.hopLimit());
            put(pair(hop.ingress(), hop.egress()));
            put(hop.silentBefore());
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PackedKey that && Arrays.equals(words, that.words);
    }

    @Override
    public int hashCode() {
        return (int) hash;
    }

    /** All ones, a multicast address that no sender has, stands for none. */
    private void put(@Nullable IpAddress address) {
        put(address == null ? -1 : address.high());
        put(address == null ? -1 : address.low());
    }

    private void put(long word) {
        words[filled++] = word;
        long mixed = hash ^ word;
        hash = (mixed * MULTIPLIER) ^ Math.multiplyHigh(mixed, MULTIPLIER);
    }

    private static long pair(long high, long low) {
        return high << Integer.SIZE | (low & 0xffffffffL);
    }
}
