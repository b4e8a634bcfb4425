package io.pathdelay.analysis.path;

import static java.util.Objects.requireNonNull;

import io.pathdelay.analysis.read.Sample;
import io.pathdelay.analysis.read.Station;
import io.pathdelay.core.model.IpAddress;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The delay that one link adds to the flows that cross it. */
public final class LinkProfile {

    /**
     * One flow on the link in one interval.
     *
     * @param drift by how much its delay before the link differs from that of the interval before
     * @param pathMicros the lowest delay that its whole path has had
     */
    public record Crossing(
            Passage passage, long time, double micros, double packets, double drift, double pathMicros) {}

    /** What sets the stretches before a first report apart: flows between other hosts may come from anywhere. */
    private record Stretch(
            LinkKey key,
            @Nullable IpAddress source,
            @Nullable IpAddress destination) {}

    private final Stretch stretch;
    private final List<Crossing> crossings = new ArrayList<>();
    private boolean direct = true;
    private boolean guessed = true;

    private LinkProfile(Stretch stretch) {
        this.stretch = stretch;
    }

    /** The links, and the stretches before first nodes that do not encapsulate. The slowest first. */
    public static List<LinkProfile> of(Collection<Passage> passages) {
        Map<Stretch, LinkProfile> links = new LinkedHashMap<>();
        for (Passage passage : passages) {
            List<Hop> hops = passage.itinerary().hops();
            double pathMicros = passage.observations().stream()
                    .map(Observation::last)
                    .filter(Objects::nonNull)
                    .mapToDouble(Sample::mean)
                    .min()
                    .orElse(Double.POSITIVE_INFINITY);
            for (int hop = hops.get(0).entry() ? 1 : 0; hop < hops.size(); hop++) {
                links.computeIfAbsent(stretch(passage, hop), LinkProfile::new).add(passage, hop, pathMicros);
            }
        }
        return links.values().stream()
                .filter(link -> !link.crossings.isEmpty())
                .map(link -> Map.entry(link, link.micros()))
                .sorted(Map.Entry.<LinkProfile, Double>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .toList();
    }

    public LinkKey key() {
        return stretch.key();
    }

    /** Tells it from all others, also those with the same key. Alarms store it. */
    public String identity() {
        return stretch.key() + " " + stretch.source() + " " + stretch.destination();
    }

    public List<Crossing> crossings() {
        return crossings;
    }

    /** False if silent nodes are known to lie between its ends. */
    public boolean isDirect() {
        return direct;
    }

    /** Whether nothing but the delay says that its ends follow each other. */
    public boolean isGuessed() {
        return guessed;
    }

    public double micros() {
        Mean mean = new Mean();
        crossings.forEach(crossing -> mean.add(crossing.micros(), crossing.packets()));
        return requireNonNull(mean.value());
    }

    public double packets() {
        return crossings.stream().mapToDouble(Crossing::packets).sum();
    }

    public long flows() {
        return crossings.stream()
                .map(crossing -> crossing.passage().flow())
                .distinct()
                .count();
    }

    public NavigableMap<Long, Mean> series(long step) {
        NavigableMap<Long, Mean> series = new TreeMap<>();
        crossings.forEach(crossing -> series.computeIfAbsent(crossing.time() / step * step, time -> new Mean())
                .add(crossing.micros(), crossing.packets()));
        return series;
    }

    private static Stretch stretch(Passage passage, int hop) {
        Station to = passage.itinerary().hops().get(hop).station();
        if (hop == 0) {
            return new Stretch(
                    new LinkKey(null, null, to.node(), to.ingress()),
                    passage.flow().source(),
                    passage.flow().destination());
        }
        Station from = passage.itinerary().hops().get(hop - 1).station();
        return new Stretch(new LinkKey(from.node(), from.egress(), to.node(), to.ingress()), null, null);
    }

    private void add(Passage passage, int hop, double pathMicros) {
        Hop end = passage.itinerary().hops().get(hop);
        direct &= !end.afterSilence();
        guessed &= end.orderedBy() == Evidence.DELAY;
        Double earlier = null;
        for (Observation seen : passage.observations()) {
            Double micros = hop == 0 ? seen.cumulative(0) : passage.added(seen, hop);
            Double upstream = hop == 0 ? null : seen.cumulative(hop - 1);
            Sample sample = seen.samples().get(hop);
            if (micros != null && sample != null) {
                double packets = passage.itinerary().parallel() ? passage.packets(seen) : sample.packets();
                double drift = earlier == null || upstream == null ? 0 : upstream - earlier;
                crossings.add(new Crossing(passage, seen.time(), micros, packets, drift, pathMicros));
            }
            earlier = upstream == null ? earlier : upstream;
        }
    }
}
