package io.pathdelay.analysis.evaluation;

import io.pathdelay.analysis.evaluation.Delays.Measurement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** Plays a scenario second by second: its nodes meter the traffic, and export over a network that loses and delays. */
final class Simulation {

    private static final double LOST = 0.01;
    private static final double LATE = 0.02;
    private static final int LONGEST_BRIEF_FLOW = 5;

    /** Brief flows leave a cache this often. */
    private static final int SWEEP_SECONDS = 5;

    interface Collector {
        void receive(int node, byte[] message, Instant arrival);
    }

    /** A lasting flow at one node, for as long as it keeps its route. */
    private record Passage(Demand demand, List<Link> behind, RecordForm.Key key, int from, int to) {}

    private record Router(Exporter exporter, int timeout, int phase, List<Passage> passages) {}

    private record Delivery(int second, long order, Exporter.Message message) {}

    private final Scenario scenario;
    private final Plan plan;
    private final SplittableRandom random;
    private final Collector collector;
    private final Map<Integer, Router> routers = new TreeMap<>();
    private final Queue<Delivery> underWay =
            new PriorityQueue<>(Comparator.comparingInt(Delivery::second).thenComparingLong(Delivery::order));

    /** By how much the rates of flows swing. In half of the networks they are constant. */
    private final double swing;

    private int now;
    private int hosts;
    private long sent;

    Simulation(Scenario scenario, Collector collector) {
        this.scenario = scenario;
        this.plan = scenario.plan;
        this.random = scenario.random;
        this.collector = collector;
        swing = Math.max(0, random.nextDouble(-0.3, 0.3));
        for (int node = 1; node <= scenario.network.nodes; node++) {
            int timeout = plan.timeouts.get(random.nextInt(plan.timeouts.size()));
            routers.put(
                    node, new Router(new Exporter(node, plan), timeout, random.nextInt(timeout), new ArrayList<>()));
        }
        int failure = scenario.failureTime();
        for (Demand demand : scenario.demands) {
            boolean moves = !scenario.route(demand, 0).equals(scenario.route(demand, failure));
            addPassages(demand, 0, moves ? failure : Integer.MAX_VALUE);
            if (moves) {
                addPassages(demand, failure, Integer.MAX_VALUE);
            }
        }
    }

    /** Afterwards the collector has what arrived by then, and nothing else. */
    void playUntil(int second) {
        while (now < second) {
            now++;
            if (now % SWEEP_SECONDS == 0 && now >= SWEEP_SECONDS + LONGEST_BRIEF_FLOW) {
                scenario.demands.forEach(this::meterBriefFlows);
            }
            for (Router router : routers.values()) {
                boolean timedOut = now % router.timeout() == router.phase();
                if (timedOut) {
                    router.passages().forEach(passage -> meterLastingFlow(router, passage));
                }
                if (timedOut || now % SWEEP_SECONDS == 0) {
                    router.exporter().export(now, this::send);
                }
            }
            while (!underWay.isEmpty() && underWay.peek().second() <= now) {
                Exporter.Message message = underWay.remove().message();
                collector.receive(message.node(), message.bytes(), Scenario.time(now));
            }
        }
    }

    private void addPassages(Demand demand, int from, int to) {
        List<Link> route = scenario.route(demand, from);
        for (int hop = 0; hop <= route.size() && demand.packetsPerSecond() > 0; hop++) {
            if (reports(route, hop)) {
                RecordForm.Key key = plan.form.key(demand, 0, route, hop);
                routerAt(route, hop).passages().add(new Passage(demand, route.subList(0, hop), key, from, to));
            }
        }
    }

    private void meterLastingFlow(Router router, Passage passage) {
        int from = Math.max(passage.from(), now - router.timeout());
        int to = Math.min(passage.to(), now);
        Demand demand = passage.demand();
        long packets = from >= to
                ? 0
                : sampled((long) demand.packetsUntil(to, swing) - (long) demand.packetsUntil(from, swing));
        if (packets > 0) {
            Measurement measured = scenario.delays.measure(demand, passage.behind(), from, to, packets);
            router.exporter().count(passage.key(), from, to, measured);
        }
    }

    /** Those that ended since the last sweep. */
    private void meterBriefFlows(Demand demand) {
        if (demand.briefFlowsPerSecond() == 0) {
            return;
        }
        for (long left = Delays.poisson(demand.briefFlowsPerSecond() * SWEEP_SECONDS, random); left > 0; left--) {
            double to = now - random.nextDouble(SWEEP_SECONDS);
            double from = to - random.nextDouble(0.5, LONGEST_BRIEF_FLOW);
            long size = plan.traffic.packetsOfBriefFlow(random);
            List<Link> route = scenario.route(demand, from);
            hosts++;
            for (int hop = 0; hop <= route.size(); hop++) {
                long packets = reports(route, hop) ? sampled(size) : 0;
                if (packets > 0) {
                    Measurement measured = scenario.delays.measure(demand, route.subList(0, hop), from, to, packets);
                    routerAt(route, hop).exporter().count(plan.form.key(demand, hosts, route, hop), from, to, measured);
                }
            }
        }
    }

    /** Each node samples on its own. */
    private long sampled(long packets) {
        return plan.sampling == 1 ? packets : Delays.poisson((double) packets / plan.sampling, random);
    }

    private boolean reports(List<Link> route, int hop) {
        return nodeAt(route, hop) != scenario.silentNode && (!plan.passport || hop == route.size());
    }

    private Router routerAt(List<Link> route, int hop) {
        return routers.get(nodeAt(route, hop));
    }

    private static int nodeAt(List<Link> route, int hop) {
        return hop == 0 ? route.get(0).from() : route.get(hop - 1).to();
    }

    /** Templates always arrive: without one a node would be silent for minutes, which is the decoder's concern. */
    private void send(Exporter.Message message) {
        if (message.template()) {
            underWay.add(new Delivery(now, sent++, message));
        } else if (random.nextDouble() >= LOST) {
            underWay.add(new Delivery(now + (random.nextDouble() < LATE ? random.nextInt(5, 41) : 1), sent++, message));
        }
    }
}
