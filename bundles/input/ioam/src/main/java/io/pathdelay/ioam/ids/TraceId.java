package io.pathdelay.ioam.ids;

/** A node, or one of its interfaces, in one namespace or in all. */
public record TraceId(int namespace, long node, long interfaceId) {
    static final int ANY_NAMESPACE = -1;
    static final long WHOLE_NODE = -1;

    TraceId inAnyNamespace() {
        return new TraceId(ANY_NAMESPACE, node, interfaceId);
    }
}
