package io.pathdelay.analysis.path;

import io.pathdelay.analysis.read.FlowKey;
import io.pathdelay.analysis.read.Sample;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A flow for as long as it kept to one way.
 *
 * @param step the length of its intervals in milliseconds, which the slowest exporter on the way decides
 */
public record Passage(FlowKey flow, Itinerary itinerary, long step, List<Observation> observations) {

    public long start() {
        return observations.get(0).time();
    }

    public long end() {
        return observations.get(observations.size() - 1).time() + step;
    }

    /** The intervals that reach into the range, if there are any. */
    public Optional<Passage> between(long from, long to) {
        List<Observation> within = observations.stream()
                .filter(seen -> seen.time() + step > from && seen.time() < to)
                .toList();
        return within.isEmpty() ? Optional.empty() : Optional.of(with(within));
    }

    public Passage with(List<Observation> others) {
        return new Passage(flow, itinerary, step, others);
    }

    /** The only place where delays are subtracted: two nodes' means for one flow in one interval. */
    public @Nullable Double added(Observation seen, int hop) {
        if (hop == 0 || itinerary.hops().get(hop).joinsBranches()) {
            return null;
        }
        Double before = seen.cumulative(hop - 1);
        Double here = seen.cumulative(hop);
        return before == null || here == null ? null : here - before;
    }

    /**
     * The one weight of all its hops, so that they add up although the nodes sample differently: the packets that the
     * last node observed, or for a branch the fewest.
     */
    public double packets(Observation seen) {
        double packets = 0;
        for (Sample sample : seen.samples()) {
            if (sample != null) {
                packets = itinerary.parallel() && packets > 0 ? Math.min(packets, sample.packets()) : sample.packets();
            }
        }
        return packets;
    }

    public double packets() {
        return observations.stream().mapToDouble(this::packets).sum();
    }

    public static List<Passage> between(Collection<Passage> passages, long from, long to) {
        return passages.stream()
                .flatMap(passage -> passage.between(from, to).stream())
                .toList();
    }
}
