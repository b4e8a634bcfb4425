package io.pathdelay.ioam.meter;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.ioam.trace.PacketFlow;
import io.pathdelay.ioam.trace.TraceHop;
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
    /** Who saw the packets. A capture has no exporter. */
    record Sampler(@Nullable IpAddress exporter, long domain, double samplingInterval) {}

    /** With a list of hops that will not change. */
    MeterKey copy() {
        return new MeterKey(sampler, startMillis, flow, namespace, List.copyOf(hops), endsSilent);
    }
}
