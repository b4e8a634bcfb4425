package io.pathdelay.analysis.evaluation;

import io.pathdelay.analysis.Bench;
import io.pathdelay.ipfix.Sender;
import io.pathdelay.simulator.export.Exporters;
import io.pathdelay.simulator.export.Output;
import io.pathdelay.simulator.model.Flow;
import io.pathdelay.simulator.model.FlowReport;
import io.pathdelay.simulator.model.Link;
import io.pathdelay.simulator.model.Node;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A world's routers exporting IPFIX over a lossy network to the real decoder and store, second by second. */
final class Run implements Output {

    private static final double LOST = 0.01;
    private static final double LATE = 0.02;
    private static final int TEMPLATES_EVERY = 300;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Message(int arrival, Node node, byte[] bytes) {}

    private final World world;
    private final Trouble trouble;
    private final SplittableRandom random;
    private final Bench bench;
    private final Instant start;
    private final Exporters exporters;
    private final Map<Flow, List<Link>> before = new LinkedHashMap<>();
    private final Map<Flow, List<Link>> after = new HashMap<>();
    private final Queue<Message> underWay = new PriorityQueue<>(Comparator.comparingInt(Message::arrival));
    private int now = -1;

    Run(World world, Trouble trouble, SplittableRandom random, Bench bench, Instant start) {
        this.world = world;
        this.trouble = trouble;
        this.random = random;
        this.bench = bench;
        this.start = start;
        exporters = new Exporters(world.network, this);
        for (Flow flow : world.flows) {
            before.put(flow, world.route(flow, null));
            after.put(flow, world.route(flow, trouble.kind() == Trouble.Kind.REROUTE ? trouble.link() : null));
        }
    }

    /** Afterwards the store holds what has arrived by then, and nothing else. */
    void playUntil(int time) throws IOException {
        while (now < time) {
            now++;
            if (now % TEMPLATES_EVERY == 0) {
                exporters.announce(start.plusSeconds(now));
            }
            List<FlowReport> due = new ArrayList<>();
            world.routers.forEach((node, router) -> {
                if (now >= World.INTERVAL && now % World.INTERVAL == router.phase()) {
                    world.flows.forEach(flow -> report(due, node, flow));
                }
            });
            if (!due.isEmpty()) {
                exporters.export(due, start.plusSeconds(now));
            }
            while (!underWay.isEmpty() && underWay.peek().arrival() <= now) {
                Message message = underWay.remove();
                bench.decode(
                        Sender.udp(message.node().address(), 4739),
                        message.bytes(),
                        start.plusSeconds(now).toEpochMilli());
            }
        }
        bench.store();
    }

    @Override
    public void send(Node node, Instant time, byte[] message) {
        if (random.nextDouble() >= LOST) {
            underWay.add(new Message(now + (random.nextDouble() < LATE ? random.nextInt(5, 41) : 1), node, message));
        }
    }

    @Override
    public void close() {}

    /** A flow that moved during the interval has a record for each way, as a router's cache would. */
    private void report(List<FlowReport> due, Node node, Flow flow) {
        int from = now - World.INTERVAL;
        int hop = hopOf(node, before.get(flow));
        boolean moved = !before.get(flow).equals(after.get(flow));
        int split = moved ? Math.max(from, Math.min(now, trouble.time())) : now;
        measure(due, flow, before.get(flow), hop, from, split);
        measure(due, flow, after.get(flow), moved ? hopOf(node, after.get(flow)) : hop, split, now);
    }

    private void measure(List<FlowReport> due, Flow flow, List<Link> route, int hop, int from, int to) {
        if (hop < 0 || from == to) {
            return;
        }
        Node node = hop == 0 ? flow.entry() : route.get(hop - 1).to();
        long packets = poisson(flow.application().packetsPerSecond()
                * (to - from)
                / world.routers.get(node).sampling());
        if (packets == 0) {
            return;
        }
        double fixed = clock(node, from, to) - clock(flow.entry(), from, to);
        double wait = 0;
        for (Link link : route.subList(0, hop)) {
            fixed += link.micros();
            double queue = world.queue(link, from, to);
            if (trouble.kind() == Trouble.Kind.CONGESTION && link.equals(trouble.link())) {
                queue += trouble.micros() * trouble.part(from, to);
            }
            wait += queue * meanOfExponentials(packets);
        }
        due.add(new FlowReport(
                flow,
                route,
                hop,
                start.plusSeconds(from),
                start.plusSeconds(to),
                packets,
                (long) Math.floor(fixed),
                (long) Math.ceil(fixed + 3 * wait),
                Math.round((fixed + wait) * packets)));
    }

    private double clock(Node node, int from, int to) {
        return world.clock(node, to) + (node.equals(trouble.node()) ? trouble.micros() * trouble.part(from, to) : 0);
    }

    /** Each packet's wait is exponential, so a mean of few packets is noisy. */
    private double meanOfExponentials(long packets) {
        return packets > 50
                ? 1 + random.nextGaussian() / Math.sqrt((double) packets)
                : LongStream.range(0, packets)
                        .mapToDouble(i -> random.nextExponential())
                        .average()
                        .orElseThrow();
    }

    private long poisson(double mean) {
        if (mean > 50) {
            return Math.round(mean + Math.sqrt(mean) * random.nextGaussian());
        }
        long count = 0;
        for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
            count++;
        }
        return count;
    }

    private static int hopOf(Node node, List<Link> route) {
        return IntStream.rangeClosed(0, route.size())
                .filter(hop -> !route.isEmpty()
                        && node.equals(
                                hop == 0
                                        ? route.get(0).from()
                                        : route.get(hop - 1).to()))
                .findFirst()
                .orElse(-1);
    }
}
