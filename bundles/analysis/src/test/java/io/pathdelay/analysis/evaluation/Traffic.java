package io.pathdelay.analysis.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** The mixes of traffic. */
enum Traffic {
    /** Lasting flows of 5 to 500 packets a second. */
    LASTING(60, 16),
    FEW(16, 8),
    MANY(240, 20),
    /** Like {@link #MANY}, but customer 0 has only two slow flows. */
    ONE_SMALL_CUSTOMER(120, 16),
    /** Flows of a few seconds, from ever new hosts. */
    BRIEF(40, 16),
    /** So many brief flows that 1:1000 sampling leaves about six packets a minute of each demand. */
    BRIEF_AND_DENSE(24, 12),
    /** The same, and half of the demands have a fast lasting flow too. */
    ELEPHANTS(24, 12),
    /** About 20,000 flows in 25 minutes, a few of which carry most packets. */
    HEAVY_TAILED(200, 44),
    /** A few lasting flows, and over 5,000 brief ones in a day. */
    DAY(10, 6);

    private final int demands;
    private final int customers;

    Traffic(int demands, int customers) {
        this.demands = demands;
        this.customers = customers;
    }

    /** @param bothWays whether every second demand is the reverse of the one before it */
    List<Demand> draw(Network network, boolean steered, boolean bothWays, SplittableRandom random) {
        List<Demand> drawn = new ArrayList<>();
        while (drawn.size() < demands) {
            int id = drawn.size();
            boolean reverse = bothWays && id % 2 == 1;
            int ingress = reverse ? drawn.get(id - 1).egress() : network.anyEdge();
            int egress = reverse ? drawn.get(id - 1).ingress() : network.anyEdge();
            boolean small = this == ONE_SMALL_CUSTOMER && id < 2;
            List<Integer> waypoints = random.ints(steered ? random.nextInt(1, 3) : 0, 1, network.cores + 1)
                    .distinct()
                    .boxed()
                    .toList();
            Demand demand = new Demand(
                    id,
                    ingress,
                    egress,
                    small ? 0 : random.nextInt(1, customers + 1),
                    waypoints,
                    small ? random.nextDouble(2, 10) : packetsPerSecond(id, random),
                    briefFlowsPerSecond());
            if (ingress != egress
                    && demand.route(network, null).stream()
                            .map(Link::to)
                            .toList()
                            .containsAll(waypoints)) {
                drawn.add(demand);
            }
        }
        return drawn;
    }

    /** Pareto-distributed. */
    long packetsOfBriefFlow(SplittableRandom random) {
        double least = this == BRIEF_AND_DENSE || this == ELEPHANTS ? 35 : 4;
        return (long) (least * Math.min(1000, Math.pow(1 - random.nextDouble(), -1 / 1.5)));
    }

    private double packetsPerSecond(int id, SplittableRandom random) {
        return switch (this) {
            case BRIEF, BRIEF_AND_DENSE -> 0;
            case ELEPHANTS -> id % 2 == 0 ? random.nextDouble(500, 2500) : 0;
            case HEAVY_TAILED -> id % 4 == 0 ? Math.pow(10, random.nextDouble(0, 4)) : 0;
            default -> 5 * Math.pow(100, random.nextDouble());
        };
    }

    private double briefFlowsPerSecond() {
        return switch (this) {
            case BRIEF -> 0.04;
            case BRIEF_AND_DENSE, ELEPHANTS -> 1;
            case HEAVY_TAILED -> 0.067;
            case DAY -> 0.006;
            default -> 0;
        };
    }
}
