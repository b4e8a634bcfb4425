package io.pathdelay.simulator.model;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * A network with its traffic and incidents. Its reports depend on the seed and on the time since {@code origin} alone,
 * so intervals can be asked for in any order.
 */
public record Scenario(Network network, List<Flow> flows, List<Incident> incidents, Instant origin, long seed) {
    /** The mean wait in the queue of a healthy link. */
    private static final int QUIET_QUEUE_MICROS = 40;

    public Scenario {
        flows = List.copyOf(flows);
        incidents = List.copyOf(incidents);
    }

    /** Each node's report on each flow that passes it. The network stays as it is at the interval's start. */
    public List<FlowReport> reports(Instant start, Instant end) {
        long mixedSeed = new SplittableRandom(seed).nextLong();
        SplittableRandom random =
                new SplittableRandom(mixedSeed + Duration.between(origin, start).toMillis());
        Map<Link, Double> queues = new HashMap<>();
        network.links().forEach(link -> queues.put(link, queueMicros(link, start) * random.nextDouble(0.85, 1.15)));

        List<FlowReport> reports = new ArrayList<>();
        double seconds = Duration.between(start, end).toMillis() / 1000.0;
        for (Flow flow : flows) {
            List<Link> route = network.route(flow.entry(), flow.exit(), link -> isUp(link, start))
                    .orElse(List.of());
            // Fewer packets could not have the spread that is reported.
            long packets = Math.max(
                    10, Math.round(flow.application().packetsPerSecond() * seconds * random.nextDouble(0.8, 1.2)));
            long min = 0;
            long max = 0;
            long sum = 0;
            reports.add(new FlowReport(flow, route, 0, start, end, packets, min, max, sum));
            for (int hop = 1; hop <= route.size(); hop++) {
                Link link = route.get(hop - 1);
                double queue = requireNonNull(queues.get(link)) * random.nextDouble(0.97, 1.03);
                min += link.micros() + Math.round(queue * random.nextDouble(0.1, 0.3));
                max += link.micros() + Math.round(queue * random.nextDouble(1.6, 2.4));
                sum += Math.round((link.micros() + queue) * packets);
                reports.add(new FlowReport(flow, route, hop, start, end, packets, min, max, sum));
            }
        }
        return reports;
    }

    private boolean isUp(Link link, Instant time) {
        return incidents.stream()
                .noneMatch(incident ->
                        incident instanceof Incident.Failure failure && failure.isActive(time) && failure.cuts(link));
    }

    private int queueMicros(Link link, Instant time) {
        int micros = QUIET_QUEUE_MICROS;
        for (Incident incident : incidents) {
            if (incident instanceof Incident.Congestion congestion
                    && congestion.isActive(time)
                    && congestion.link().equals(link)) {
                micros += congestion.addedMicros();
            }
        }
        return micros;
    }
}
