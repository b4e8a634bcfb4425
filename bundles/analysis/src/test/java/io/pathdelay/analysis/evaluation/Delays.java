package io.pathdelay.analysis.evaluation;

import io.pathdelay.analysis.evaluation.Incident.Kind;
import java.util.List;
import java.util.SplittableRandom;

/** What packets meet on their way: queues that vary, incidents, and the clocks that measure them. In microseconds. */
final class Delays {

    private static final int SLOT_SECONDS = 10;
    private static final double SLOTS_BETWEEN_SPIKES = 4.0 * Plan.HOUR / SLOT_SECONDS;
    private static final double SWELL_MICROS = 400;
    private static final double BURST_SHARE = 1 / 500.0;

    /** Up to so many packets are drawn one by one. */
    private static final int FEW_PACKETS = 8;

    /** What a node counts of some packets. */
    record Measurement(long packets, double sum, double min, double max) {

        Measurement plus(Measurement other) {
            return new Measurement(
                    packets + other.packets, sum + other.sum, Math.min(min, other.min), Math.max(max, other.max));
        }
    }

    private final List<Incident> incidents;
    private final SplittableRandom random;
    private final double[] clockOffsets;
    private final double clockWander;

    /** In microseconds a second. */
    private final double[] clockRates;

    /** For each link, the running sum of its queue's mean wait over the slots. */
    private final double[][] queues;

    Delays(Plan plan, Network network, List<Incident> incidents, SplittableRandom random) {
        this.incidents = incidents;
        this.random = random;
        double offset = plan.ntp ? 2000 : network.queueMicros / 4;
        clockOffsets = random.doubles(network.nodes + 1L, -offset, offset).toArray();
        clockRates = plan.ntp ? random.doubles(network.nodes + 1L, -0.1, 0.1).toArray() : new double[network.nodes + 1];
        clockWander = plan.ntp ? 15 : network.queueMicros / 10;
        queues = network.links.stream()
                .map(link -> queue(plan, network.queueMicros))
                .toArray(double[][]::new);
    }

    /** A link's true mean delay, without incidents. */
    double meanOf(Link link, int from, int to) {
        return link.micros() + wait(link, from, to);
    }

    /** What the node at the end of these links measures of packets that are sent between the two times. */
    Measurement measure(Demand demand, List<Link> links, double from, double to, long packets) {
        if (links.isEmpty()) {
            return new Measurement(packets, 0, 0, 0);
        }
        double fixed = clock(links.get(links.size() - 1).to(), from, to) - clock(demand.ingress(), from, to);
        double[] waits = new double[links.size()];
        Incident bursts = null;
        for (int hop = 0; hop < waits.length; hop++) {
            Link link = links.get(hop);
            fixed += link.micros();
            waits[hop] = wait(link, from, to);
            for (Incident incident : incidents) {
                if (incident.link().id() == link.id() && incident.hits(demand)) {
                    double added = incident.microsBetween(from, to);
                    switch (incident.kind()) {
                        case FAILURE, CLOCK_JUMP -> {}
                        case MICROBURSTS -> bursts = incident;
                        case DROP -> fixed += added;
                        default -> {
                            // A congested queue never empties.
                            fixed += 0.6 * added;
                            waits[hop] += 0.4 * added;
                        }
                    }
                }
            }
        }
        Measurement queued = packets <= FEW_PACKETS ? drawEach(fixed, waits, packets) : drawAll(fixed, waits, packets);
        return bursts == null ? queued : withBursts(queued, bursts, from, to);
    }

    static long poisson(double mean, SplittableRandom random) {
        if (mean > 50) {
            return Math.round(mean + Math.sqrt(mean) * random.nextGaussian());
        }
        long count = 0;
        for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
            count++;
        }
        return count;
    }

    /** Each packet's wait in each queue is exponential. */
    private Measurement drawEach(double fixed, double[] waits, long packets) {
        Measurement all = null;
        for (long i = 0; i < packets; i++) {
            double delay = fixed;
            for (double wait : waits) {
                delay += wait * random.nextExponential();
            }
            Measurement one = new Measurement(1, delay, delay, delay);
            all = all == null ? one : all.plus(one);
        }
        return all;
    }

    /** The mean of many such waits is normal, and their maximum follows the slowest queue's Gumbel distribution. */
    private Measurement drawAll(double fixed, double[] waits, long packets) {
        double total = 0;
        double variance = 0;
        double slowest = 0;
        for (double wait : waits) {
            total += wait;
            variance += wait * wait;
            slowest = Math.max(slowest, wait);
        }
        double mean = Math.max(total / 10, total + Math.sqrt(variance / packets) * random.nextGaussian());
        double tail = Math.log((double) packets) - Math.log(random.nextExponential()) - 1;
        return new Measurement(
                packets, (fixed + mean) * packets, fixed + mean / packets, fixed + mean + slowest * Math.max(0, tail));
    }

    private Measurement withBursts(Measurement queued, Incident bursts, double from, double to) {
        long packets = queued.packets();
        double share = BURST_SHARE * bursts.microsBetween(from, to) / bursts.micros();
        long hit = Math.min(packets, poisson(packets * share, random));
        double max = hit == 0 ? queued.max() : queued.max() + bursts.micros();
        return new Measurement(packets, queued.sum() + hit * bursts.micros(), queued.min(), max);
    }

    private double clock(int node, double from, double to) {
        double offset = clockOffsets[node]
                + clockRates[node] * from
                + clockWander * Math.sin(from / (1500 + 200 * node) + node);
        for (Incident incident : incidents) {
            if (incident.kind() == Kind.CLOCK_JUMP && incident.link().to() == node) {
                offset += incident.microsBetween(from, to);
            }
        }
        return offset;
    }

    private double wait(Link link, double from, double to) {
        return (queuedUntil(link, to) - queuedUntil(link, from)) / (to - from) * SLOT_SECONDS;
    }

    private double queuedUntil(Link link, double second) {
        double[] sums = queues[link.id()];
        int slot = (int) (second / SLOT_SECONDS);
        return sums[slot] + (second / SLOT_SECONDS - slot) * (sums[slot + 1] - sums[slot]);
    }

    /** Log-normal from slot to slot, with a rare spike, and perhaps a swell each evening that is never quite the same. */
    private double[] queue(Plan plan, double usual) {
        double[] sums = new double[(plan.to + Plan.HOUR) / SLOT_SECONDS];
        double calm = usual * random.nextDouble(0.4, 1.6);
        double swell = 0;
        for (int slot = 0; slot + 1 < sums.length; slot++) {
            int secondOfDay = slot * SLOT_SECONDS % Plan.DAY;
            if (plan.dailySwell && secondOfDay == 0) {
                swell = SWELL_MICROS * random.nextDouble(0.9, 1.1);
            }
            double fromPeak = (secondOfDay - 19.5 * Plan.HOUR) / (2 * Plan.HOUR);
            double mean = calm + (swell == 0 ? 0 : swell * Math.exp(-fromPeak * fromPeak));
            double spike = random.nextDouble(SLOTS_BETWEEN_SPIKES) < 1 ? usual * random.nextDouble(15, 70) : 0;
            sums[slot + 1] = sums[slot] + mean * Math.exp(0.3 * random.nextGaussian()) + spike;
        }
        return sums;
    }
}
