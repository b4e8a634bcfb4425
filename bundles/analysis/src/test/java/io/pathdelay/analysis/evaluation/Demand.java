package io.pathdelay.analysis.evaluation;

import java.util.ArrayList;
import java.util.List;

/**
 * One customer's traffic from one edge node to another: a lasting flow, a stream of brief ones, or both.
 *
 * @param waypoints core nodes that its segment list steers it through
 * @param packetsPerSecond of the lasting flow; 0 if there is none
 * @param briefFlowsPerSecond 0 if there are none
 */
record Demand(
        int id,
        int ingress,
        int egress,
        int customer,
        List<Integer> waypoints,
        double packetsPerSecond,
        double briefFlowsPerSecond) {

    static final int BUNDLE_MEMBERS = 8;

    String community() {
        return "64500:" + (100 + customer);
    }

    /** The physical interface by which it leaves, where links are bundles. */
    int member(Link link) {
        return 100 * link.egress() + Math.floorMod(((id * 31 + link.id()) * 0x9E3779B1) >> 16, BUNDLE_MEMBERS);
    }

    /** Through the waypoints, unless that would make a loop. */
    List<Link> route(Network network, Link failed) {
        List<Link> route = new ArrayList<>();
        int at = ingress;
        for (int waypoint : waypoints) {
            route.addAll(network.route(at, waypoint, id, failed));
            at = waypoint;
        }
        route.addAll(network.route(at, egress, id, failed));
        boolean loops = route.stream().map(Link::to).distinct().count() < route.size();
        return loops ? network.route(ingress, egress, id, failed) : route;
    }

    /** The lasting flow's packets up to that second. Its rate swings by the given share, in a rhythm of its own. */
    double packetsUntil(double second, double swing) {
        double period = 40 + id * 97 % 260;
        return packetsPerSecond * (second + swing * period * Math.sin(second / period + id));
    }
}
