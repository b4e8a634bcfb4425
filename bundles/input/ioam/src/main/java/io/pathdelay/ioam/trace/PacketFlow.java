package io.pathdelay.ioam.trace;

import io.pathdelay.core.model.IpAddress;
import org.jspecify.annotations.Nullable;

/**
 * The flow that a packet belongs to, by its innermost IP header. Ports that the packet does not show are {@link
 * #ABSENT}.
 *
 * @param outerSource the source of the header with the trace, if that is a tunnel's
 */
public record PacketFlow(
        IpAddress source,
        IpAddress destination,
        @Nullable IpAddress outerSource,
        @Nullable IpAddress outerDestination,
        int protocol,
        int sourcePort,
        int destinationPort,
        int dscp) {
    public static final int ABSENT = -1;
}
