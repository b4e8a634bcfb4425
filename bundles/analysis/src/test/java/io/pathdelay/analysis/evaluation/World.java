package io.pathdelay.analysis.evaluation;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.simulator.model.Application;
import io.pathdelay.simulator.model.Customer;
import io.pathdelay.simulator.model.Flow;
import io.pathdelay.simulator.model.Link;
import io.pathdelay.simulator.model.Network;
import io.pathdelay.simulator.model.Node;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A random network with its traffic, its noise and its clocks. Times are seconds since its start. */
final class World {

    static final int INTERVAL = 60;

    /** Queues keep their length for so many seconds. */
    private static final int SLOT = 5;

    private static final int BURST_EVERY_SLOTS = 4 * 3600 / SLOT;
    private static final int[] SAMPLING = {1, 10, 100};

    /** Its export phase, its sampling, and its clock's offset with the phase of its wander. */
    record Router(int phase, int sampling, double offsetMicros, double wander) {}

    final Network network;
    final List<Flow> flows = new ArrayList<>();
    final Map<Node, Router> routers = new LinkedHashMap<>();

    /** The same with other metrics. Every other flow follows it, which gives steady second paths. */
    private final Network alternative;

    private final Map<Link, double[]> queues = new HashMap<>();

    World(SplittableRandom random, int nodes, int seconds) {
        Network.Builder plain = new Network.Builder();
        Network.Builder other = new Network.Builder();
        double[][] places = Stream.generate(() -> new double[] {random.nextDouble(), random.nextDouble()})
                .limit(nodes)
                .toArray(double[][]::new);
        for (int i = 1; i < nodes; i++) {
            double[] here = places[i];
            ToDoubleFunction<Integer> distance = j -> Math.hypot(here[0] - places[j][0], here[1] - places[j][1]);
            for (int near : IntStream.range(0, i)
                    .boxed()
                    .sorted(Comparator.comparingDouble(distance))
                    .limit(random.nextInt(5) == 0 ? 1 : 2)
                    .toList()) {
                int micros = 300 + (int) (8000 * distance.applyAsDouble(near));
                plain.connect("n" + i, "n" + near, micros);
                other.connect("n" + i, "n" + near, (int) (micros * random.nextDouble(0.8, 1.2)));
            }
        }
        network = plain.build();
        alternative = other.build();
        network.nodes()
                .forEach(node -> routers.put(
                        node,
                        new Router(
                                random.nextInt(INTERVAL),
                                SAMPLING[random.nextInt(SAMPLING.length)],
                                random.nextDouble(-100, 100),
                                random.nextDouble(2 * Math.PI))));
        network.links().forEach(link -> queues.put(link, queue(random, seconds / SLOT + 2 * INTERVAL)));
        for (int trip = 0; trip < nodes; trip++) {
            addTrip(random, trip);
        }
    }

    /** Empty if the failure cuts the flow off. */
    List<Link> route(Flow flow, Link failed) {
        Network metrics = flow.sourcePort() % 2 == 0 ? network : alternative;
        return metrics
                .route(
                        flow.entry(),
                        flow.exit(),
                        link -> failed == null
                                || !Set.of(link.from(), link.to()).equals(Set.of(failed.from(), failed.to())))
                .orElse(List.of())
                .stream()
                .map(link -> network.links().get(metrics.links().indexOf(link)))
                .toList();
    }

    /** The mean wait for the link between two times. */
    double queue(Link link, int from, int to) {
        double[] slots = queues.get(link);
        double sum = 0;
        for (int slot = from / SLOT; slot * SLOT < to; slot++) {
            sum += slots[slot] * (Math.min(to, (slot + 1) * SLOT) - Math.max(from, slot * SLOT));
        }
        return sum / (to - from);
    }

    double clock(Node node, int time) {
        Router router = routers.get(node);
        return router.offsetMicros() + 20 * Math.sin(router.wander() + 2 * Math.PI * time / 3600);
    }

    private void addTrip(SplittableRandom random, int trip) {
        int count = network.nodes().size();
        int entry = random.nextInt(count);
        Node exit = network.nodes().get((entry + 1 + random.nextInt(count - 1)) % count);
        Customer customer = new Customer(
                "customer" + trip, trip, random.nextInt(2) == 0 ? Customer.Transport.SRV6 : Customer.Transport.MPLS);
        for (int port = 50_000; port < 50_002; port++) {
            Application application = new Application("https", 6, 443, 0, 900, 5 * Math.pow(200, random.nextDouble()));
            flows.add(new Flow(
                    customer,
                    application,
                    IpAddress.parse("198.51.100." + trip),
                    port,
                    IpAddress.parse("203.0.113." + trip),
                    network.nodes().get(entry),
                    exit));
        }
    }

    /** A base of 20 to 200 µs, times a daily swing and a jitter that has memory, plus rare bursts of 1 to 5 ms. */
    private static double[] queue(SplittableRandom random, int slots) {
        double base = 20 * Math.pow(10, random.nextDouble());
        double hour = random.nextDouble(2 * Math.PI);
        double jitter = 0;
        double[] micros = new double[slots];
        for (int slot = 0; slot < slots; slot++) {
            jitter = 0.8 * jitter + 0.3 * random.nextGaussian();
            micros[slot] = base * (1 + 0.5 * Math.sin(hour + 2 * Math.PI * slot * SLOT / 86_400)) * Math.exp(jitter)
                    + (random.nextInt(BURST_EVERY_SLOTS) == 0 ? random.nextDouble(1000, 5000) : 0);
        }
        return micros;
    }
}
