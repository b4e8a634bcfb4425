package io.pathdelay.ipfix;

import io.pathdelay.core.model.IpAddress;
import org.jspecify.annotations.Nullable;

/**
 * Whom a set of options is about, within one sending address.
 *
 * @param port a relay's port, since each may stand for another router; {@link #ANY_PORT} for a router's own messages,
 *     because some routers send options from another port than flows
 * @param router the router that a relay's option records name beside their values, if they do
 */
record OptionScope(
        int port, boolean reliable, long domain, @Nullable IpAddress router) {
    static final int ANY_PORT = -1;

    static OptionScope of(StreamId stream, long domain, boolean relayed) {
        return relayed
                ? new OptionScope(stream.port(), stream.reliable(), domain, null)
                : new OptionScope(ANY_PORT, false, domain, null);
    }

    OptionScope forRouter(@Nullable IpAddress named) {
        return new OptionScope(port, reliable, domain, named);
    }

    boolean isOfRelay() {
        return port != ANY_PORT;
    }

    boolean hasPortOf(OptionScope other) {
        return port == other.port && reliable == other.reliable;
    }
}
