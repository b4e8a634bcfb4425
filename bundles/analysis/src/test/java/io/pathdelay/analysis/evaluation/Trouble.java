package io.pathdelay.analysis.evaluation;

import io.pathdelay.analysis.alarm.Alarm;
import io.pathdelay.analysis.spi.AlarmNotice;
import io.pathdelay.simulator.model.Flow;
import io.pathdelay.simulator.model.Link;
import io.pathdelay.simulator.model.Node;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What goes wrong in a world, from a second on.
 *
 * @param node whose clock jumps
 * @param micros what the link's queue or the clock gains
 * @param share how much that is of the delay of the path that it was chosen for
 */
record Trouble(Kind kind, int time, Link link, Node node, double micros, double share) {

    static final Trouble NONE = new Trouble(null, Integer.MAX_VALUE, null, null, 0, 0);

    private static final double LEAST_SHARE = 0.2;

    enum Kind {
        CONGESTION,
        REROUTE,
        CLOCK
    }

    /** Empty if the link that was drawn has no way around it that is slow enough. */
    static Optional<Trouble> draw(Kind kind, World world, SplittableRandom random, int time) {
        Flow flow = world.flows.get(random.nextInt(world.flows.size()));
        List<Link> route = world.route(flow, null);
        Link link = route.get(random.nextInt(route.size()));
        double delay = delay(world, route, time);
        double share = LEAST_SHARE * Math.pow(10, random.nextDouble());
        return switch (kind) {
            case CONGESTION -> Optional.of(new Trouble(kind, time, link, null, share * delay, share));
            case CLOCK ->
                link.to().equals(flow.exit())
                        ? Optional.empty()
                        : Optional.of(new Trouble(
                                kind, time, null, link.to(), (random.nextBoolean() ? 1 : -1) * share * delay, share));
            case REROUTE ->
                Optional.of(new Trouble(
                                kind, time, link, null, 0, delay(world, world.route(flow, link), time) / delay - 1))
                        .filter(trouble -> trouble.share() >= LEAST_SHARE);
        };
    }

    /** How much of the time between two seconds it was there. */
    double part(int from, int to) {
        return Math.max(0, to - Math.max(from, time)) / (double) (to - from);
    }

    boolean isNamedBy(Alarm alarm) {
        List<String> places = alarm.fault().places();
        return switch (kind) {
            case CONGESTION ->
                alarm.fault().kind() == AlarmNotice.Kind.SHIFT
                        && places.equals(
                                List.of(link.from().address() + ">" + link.to().address()));
            case CLOCK ->
                alarm.fault().kind() == AlarmNotice.Kind.CLOCK
                        && alarm.fault().node().equals(node.address().toString());
            case REROUTE ->
                alarm.fault().kind() == AlarmNotice.Kind.PATH
                        && places.contains(Stream.of(link.from(), link.to())
                                .map(end -> end.address().toString())
                                .sorted()
                                .collect(Collectors.joining(" ")));
        };
    }

    private static double delay(World world, List<Link> route, int time) {
        return route.stream()
                .mapToDouble(link -> link.micros() + world.queue(link, 0, time))
                .sum();
    }
}
