package io.pathdelay.analysis.evaluation;

import java.util.List;

/**
 * One direction of a cable.
 *
 * @param egress its interface at {@code from}
 * @param ingress its interface at {@code to}
 * @param micros its delay when its queue is empty
 * @param metric its cost in routing
 */
record Link(int id, int from, int to, int egress, int ingress, double micros, double metric) {

    boolean touches(int node) {
        return from == node || to == node;
    }

    /** The two directions of a cable have neighbouring ids. */
    boolean sharesCableWith(Link other) {
        return id / 2 == other.id / 2;
    }

    List<String> ends() {
        return List.of(Network.address(from), Network.address(to));
    }

    @Override
    public String toString() {
        return from + ">" + to;
    }
}
