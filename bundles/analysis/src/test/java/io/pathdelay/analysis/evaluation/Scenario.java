package io.pathdelay.analysis.evaluation;

import io.pathdelay.analysis.evaluation.Incident.Kind;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** One network with its traffic and its incidents, drawn from a plan. This is the truth that replies are held to. */
final class Scenario {

    private static final Instant START = Instant.parse("2026-04-02T00:00:00Z");

    final Plan plan;
    final SplittableRandom random;
    final Network network;
    final List<Demand> demands;
    final List<Incident> incidents = new ArrayList<>();
    final Delays delays;

    /** 0 if all nodes report. */
    final int silentNode;

    private final List<List<Link>> routesBefore;
    private List<List<Link>> routesAfter;
    private int failureTime = Integer.MAX_VALUE;

    Scenario(Plan plan, SplittableRandom random) {
        this.plan = plan;
        this.random = random;
        network = plan.network.apply(random);
        demands = plan.traffic.draw(network, plan.form.isSteered(), plan.ntp, random);
        silentNode = plan.silentNode ? random.nextInt(1, network.cores + 1) : 0;
        routesBefore = routes(null);
        routesAfter = routesBefore;
        plan.incidents.forEach(this::addIncident);
        delays = new Delays(plan, network, incidents, random);
    }

    static Instant time(double second) {
        return START.plusMillis(Math.round(1000 * second));
    }

    /** When routes change; never, if no link fails. */
    int failureTime() {
        return failureTime;
    }

    List<Link> route(Demand demand, double second) {
        return (second < failureTime ? routesBefore : routesAfter).get(demand.id());
    }

    /** The demands that an incident slows. */
    List<Demand> victims(Incident incident) {
        return crossing(incident.link(), incident.start()).stream()
                .filter(incident::hits)
                .toList();
    }

    /** The links that carry traffic in the range, and whose ends both report. */
    List<Link> visibleLinks() {
        return network.links.stream()
                .filter(link -> !plan.passport && !link.touches(silentNode))
                .filter(link -> !crossing(link, plan.from).isEmpty()
                        || !crossing(link, plan.to).isEmpty())
                .toList();
    }

    private List<Demand> crossing(Link link, int second) {
        return demands.stream()
                .filter(demand -> route(demand, second).contains(link))
                .toList();
    }

    private List<List<Link>> routes(Link failed) {
        return demands.stream().map(demand -> demand.route(network, failed)).toList();
    }

    private void addIncident(Kind kind) {
        // Congestion after a failure comes once the new routes have a history.
        int start = incidents.stream().anyMatch(other -> other.kind() == Kind.FAILURE)
                ? failureTime + random.nextInt(180, 360)
                : plan.start + random.nextInt(300);
        List<Link> candidates =
                network.links.stream().filter(link -> suits(kind, link)).toList();
        Link link = candidates.get(random.nextInt(candidates.size()));
        List<Demand> crossing = crossing(link, start);
        int target = kind == Kind.ONE_MEMBER
                ? crossing.get(random.nextInt(crossing.size())).member(link)
                : 0;
        double micros = plan.micros == null ? between(plan.shareOfPath) * quickestPath(link) : between(plan.micros);
        int on = List.of(60, 60, 120, 240).get(random.nextInt(4));
        int period = on + (on == 60 ? random.nextInt(120, 241) : random.nextInt(120, 361));
        incidents.add(new Incident(
                kind,
                link,
                start,
                kind == Kind.CLOCK_JUMP && random.nextBoolean() ? -micros : micros,
                target,
                on,
                period));
        if (kind == Kind.FAILURE) {
            failureTime = start;
            routesAfter = routes(link);
        }
    }

    private boolean suits(Kind kind, Link link) {
        List<Demand> lasting = crossing(link, 0).stream()
                .filter(demand -> route(demand, plan.to).contains(link))
                .toList();
        if (lasting.isEmpty()
                || link.touches(silentNode)
                || incidents.stream().anyMatch(other -> other.link().sharesCableWith(link))) {
            return false;
        }
        return switch (kind) {
            case ONE_CUSTOMER -> lasting.stream().anyMatch(demand -> demand.customer() == 0);
            case ONE_MEMBER -> lasting.size() >= 2 * Demand.BUNDLE_MEMBERS;
            case CLOCK_JUMP -> network.isCore(link.to());
            // With fewer packets, most minutes have no burst.
            case MICROBURSTS ->
                lasting.stream().mapToDouble(Demand::packetsPerSecond).sum() >= 20;
            default -> !plan.passport || (network.isCore(link.from()) && network.isCore(link.to()));
        };
    }

    private double quickestPath(Link link) {
        return crossing(link, plan.to).stream()
                .mapToDouble(demand -> route(demand, plan.to).stream()
                        .mapToDouble(hop -> hop.micros() + network.queueMicros)
                        .sum())
                .min()
                .orElseThrow();
    }

    /** Log-uniformly. */
    private double between(double[] bounds) {
        return bounds[0] * Math.pow(bounds[1] / bounds[0], random.nextDouble());
    }
}
