package io.pathdelay.ioam.meter;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.ioam.trace.PacketFlow;
import io.pathdelay.ioam.trace.TraceHop;
import java.security.SecureRandom;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What packets must share to be added up. The whole path is part of it, so every node on it counts the same packets,
 * also in an interval in which the flow moved.
 *
 * @param endsSilent whether a node after the last hop left no time
 */
record MeterKey(
        Sampler sampler, long startMillis, PacketFlow flow, int namespace, List<TraceHop> hops, boolean endsSilent) {
    /** Anyone can choose a packet's headers, and with a known hash could make all keys collide. */
    private static final long SEED = new SecureRandom().nextLong();

    /** Who saw the packets. A capture has no exporter. */
    record Sampler(@Nullable IpAddress exporter, long domain, double samplingInterval) {}

    /** With a list of hops that will not change. */
    MeterKey copy() {
        return new MeterKey(sampler, startMillis, flow, namespace, List.copyOf(hops), endsSilent);
    }

    @Override
    public int hashCode() {
        long hash = mix(mix(mix(SEED, startMillis), sampler.hashCode()), namespace);
        hash = mix(mix(hash, flow.source()), flow.destination());
        hash = mix(mix(hash, flow.outerSource()), flow.outerDestination());
        hash = mix(hash, pair(flow.sourcePort(), flow.destinationPort()));
        hash = mix(hash, pair(flow.protocol(), flow.dscp()));
        for (TraceHop hop : hops) {
            hash = mix(hash, hop.node() << 8 | hop.hopLimit());
            hash = mix(mix(hash, pair(hop.ingress(), hop.egress())), hop.silentBefore());
        }
        return (int) hash;
    }

    private static long pair(long high, long low) {
        return high << 32 | (low & 0xffffffffL);
    }

    private static long mix(long hash, @Nullable IpAddress address) {
        return address == null ? hash : mix(mix(hash, address.high()), address.low());
    }

    private static long mix(long hash, long value) {
        long mixed = hash ^ value;
        return mixed * 0x9e3779b97f4a7c15L ^ Math.multiplyHigh(mixed, 0x9e3779b97f4a7c15L);
    }
}
