package io.pathdelay.ipfix;

import io.pathdelay.core.model.IpAddress;
import org.jspecify.annotations.Nullable;

/**
 * A transport session: templates of one never apply to another.
 *
 * @param address null if it is not known, as in an IPFIX file
 * @param reliable whether messages come whole and in order, as over TCP; only then are withdrawals obeyed
 * @param session tells apart the sessions from one port that a capture may hold, such as those to two collectors
 */
public record Sender(@Nullable IpAddress address, int port, boolean reliable, int session) {
    /** The only session from its port, as any that a listener sees is. */
    public Sender(@Nullable IpAddress address, int port, boolean reliable) {
        this(address, port, reliable, 0);
    }

    public static Sender udp(IpAddress address, int port) {
        return new Sender(address, port, false);
    }

    public static Sender tcp(IpAddress address, int port) {
        return new Sender(address, port, true);
    }
}
