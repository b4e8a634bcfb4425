package io.pathdelay.opennms.graphs;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.names.NodeInterface;
import io.pathdelay.core.topology.LinkDelays.LinkDelay;
import io.pathdelay.core.topology.Topology;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * One point of a graph: the delay from an interface to the next node that reports.
 *
 * @param correctedMicros NaN if the clocks' offset is not known, which OpenNMS stores as a gap
 */
record LinkSample(
        Topology.Port from, IpAddress to, double delayMicros, double correctedMicros, double packetsPerSecond) {
    private record Ends(Topology.Port from, IpAddress to) {}

    /** Links that differ only in the far end's interface share a graph, weighted by their packets. */
    static List<LinkSample> of(List<LinkDelay> links, Duration period) {
        return links.stream()
                .filter(link -> link.packets() > 0)
                .collect(Collectors.groupingBy(
                        link -> new Ends(link.from(), link.to().node()), LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(group -> merged(group.getKey(), group.getValue(), period))
                .toList();
    }

    /** The resource's name, which becomes a folder. It holds no names, so renaming a node does not break the series. */
    String instance() {
        return Objects.toString(from.ifIndex(), "any") + "-" + to.toString().replace(':', '_');
    }

    /** Names can come from routers, and OpenNMS puts the label into its pages, so it holds no markup or quotes. */
    String label(NameSource names) {
        Long ifIndex = from.ifIndex();
        String port = ifIndex == null
                ? "Any interface"
                : names.interfaceName(new NodeInterface(from.node(), ifIndex)).orElse("ifIndex " + ifIndex);
        return (port + " to " + names.nodeName(to).orElseGet(to::toString)).replaceAll("[^\\p{L}\\p{N} ./:_-]", "_");
    }

    private static LinkSample merged(Ends ends, List<LinkDelay> links, Duration period) {
        double packets = sum(links, LinkDelay::packets);
        double delay = sum(links, link -> link.packets() * link.hopMicros());
        double corrected =
                sum(links, link -> link.packets() * Objects.requireNonNullElse(link.correctedMicros(), Double.NaN));
        return new LinkSample(
                ends.from(), ends.to(), delay / packets, corrected / packets, packets / (double) period.toSeconds());
    }

    private static double sum(List<LinkDelay> links, ToDoubleFunction<LinkDelay> term) {
        return links.stream().mapToDouble(term).sum();
    }
}
