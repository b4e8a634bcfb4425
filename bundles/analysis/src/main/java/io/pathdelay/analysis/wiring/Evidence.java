package io.pathdelay.analysis.wiring;

/** How a link is known; the strongest first. */
public enum Evidence {
    /** An IOAM trace names both nodes. */
    TRACE,
    /** The operator's file of links. */
    FILE,
    /** OpenNMS's topology. */
    INVENTORY,
    NEXT_HOP,
    /** The same traffic has the next lower TTL there. */
    TTL,
    SEGMENTS_LEFT,
    /** As many packets enter by one interface as leave by the other. */
    PACKET_COUNTS,
    /** Both nodes report the same flows. */
    FLOWS
}
