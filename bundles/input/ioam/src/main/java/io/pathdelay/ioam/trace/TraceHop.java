package io.pathdelay.ioam.trace;

/**
 * A node that wrote its id and a time into a trace.
 *
 * @param hopLimit the packet's hop limit on leaving the node
 * @param ingress IOAM's id of the interface, or {@link #NO_INTERFACE}
 * @param silentBefore how many nodes between the previous hop and this one left no time
 */
public record TraceHop(long node, int hopLimit, long ingress, long egress, int silentBefore) {
    public static final long NO_INTERFACE = -1;
}
