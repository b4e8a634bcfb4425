package io.pathdelay.analysis.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/** Core nodes, numbered from 1, then edge nodes, and the links between them. Edge nodes carry no transit traffic. */
final class Network {

    /** The interface of every edge node towards its customers. */
    static final int CUSTOMER_PORT = 1;

    private static final double BACKUP_METRIC = 50_000;

    final int cores;
    final int nodes;
    final List<Link> links = new ArrayList<>();

    /** The usual wait in a queue, in microseconds. */
    final double queueMicros;

    private final Set<Integer> ports = new HashSet<>();
    private final SplittableRandom random;

    private Network(int cores, int edges, double queueMicros, SplittableRandom random) {
        this.cores = cores;
        this.nodes = cores + edges;
        this.queueMicros = queueMicros;
        this.random = random;
    }

    /** Six core nodes in a ring with one chord. Each edge node has a link to one, and a backup to the next. */
    static Network ring(int edges, double extraMicros, SplittableRandom random) {
        Network ring = new Network(6, edges, 35, random);
        for (int core = 1; core <= 7; core++) {
            double micros = extraMicros + random.nextDouble(500, 3000);
            ring.connect(core == 7 ? 1 : core, core == 7 ? 4 : core % 6 + 1, micros, micros);
        }
        for (int edge = 0; edge < edges; edge++) {
            ring.connect(7 + edge, edge % 6 + 1, extraMicros + random.nextDouble(120, 500), 1);
            ring.connect(7 + edge, (edge + 1) % 6 + 1, extraMicros + random.nextDouble(500, 2500), BACKUP_METRIC);
        }
        return ring;
    }

    /** Four spines and six leaves, with equal metrics. */
    static Network fabric(SplittableRandom random) {
        Network fabric = new Network(4, 6, 1, random);
        for (int leaf = 5; leaf <= 10; leaf++) {
            for (int spine = 1; spine <= 4; spine++) {
                fabric.connect(leaf, spine, random.nextDouble(2, 5), 1);
            }
        }
        return fabric;
    }

    static String address(int node) {
        return "192.0.2." + node;
    }

    boolean isCore(int node) {
        return node <= cores;
    }

    int anyEdge() {
        return random.nextInt(cores + 1, nodes + 1);
    }

    /** The cheapest route that avoids the failed cable, if there is one. The hash picks among equal routes. */
    List<Link> route(int from, int to, int hash, Link failed) {
        double[] cost = new double[nodes + 1];
        Arrays.fill(cost, Double.POSITIVE_INFINITY);
        cost[from] = 0;
        Link[] via = new Link[nodes + 1];
        for (boolean improved = true; improved; ) {
            improved = false;
            for (Link link : links) {
                boolean usable = (link.from() == from || isCore(link.from()))
                        && (failed == null || !link.sharesCableWith(failed));
                double tieBreak = link.to() == Math.floorMod(hash, cores) + 1 ? 0 : 1e-6;
                if (usable && cost[link.from()] + link.metric() + tieBreak < cost[link.to()]) {
                    cost[link.to()] = cost[link.from()] + link.metric() + tieBreak;
                    via[link.to()] = link;
                    improved = true;
                }
            }
        }
        List<Link> route = new ArrayList<>();
        for (int node = to; node != from; node = via[node].from()) {
            route.add(0, via[node]);
        }
        return route;
    }

    private void connect(int one, int other, double micros, double metric) {
        int here = freePort(one);
        int there = freePort(other);
        links.add(new Link(links.size(), one, other, here, there, micros, metric));
        links.add(new Link(links.size(), other, one, there, here, micros, metric));
    }

    /** Interface numbers repeat between nodes, and say nothing of the wiring. */
    private int freePort(int node) {
        int port;
        do {
            port = random.nextInt(CUSTOMER_PORT + 1, 30);
        } while (!ports.add(100 * node + port));
        return port;
    }
}
