package io.pathdelay.ioam.trace;

import io.pathdelay.core.model.IpAddress;
import org.jspecify.annotations.Nullable;

/**
 * The flow that a packet belongs to, by its innermost IP header. A number that the packet does not show is {@link
 * #ABSENT}.
 *
 * @param outerSource the source of the outermost header, if the packet is in a tunnel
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
