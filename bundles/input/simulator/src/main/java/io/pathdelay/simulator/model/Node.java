package io.pathdelay.simulator.model;

import io.pathdelay.core.model.IpAddress;

/**
 * A router.
 *
 * @param id from 1 to 65535; also its observation domain
 * @param address an IPv4 address
 */
public record Node(int id, String name, IpAddress address) {
    /** The ifIndex of the interface to its customers. */
    public static final int ACCESS_INTERFACE = 1;

    /** Its SRv6 segment. */
    public IpAddress segment() {
        return new IpAddress(0x2001_0db8_fc00_0000L | id, 1);
    }
}
