package io.pathdelay.analysis.report;

import io.pathdelay.analysis.read.FlowKey;
import io.pathdelay.analysis.read.Owners;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.model.IpPrefix;
import io.pathdelay.core.view.Tree;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Whose some flows are: by destination prefix, community, application and VRF, with the most flows first. */
public record Traffic(
        int flows, List<Share> prefixes, List<Share> communities, List<Share> applications, List<Share> vrfs) {

    private static final int MAX_LISTED = 20;
    private static final int MAX_NAMED = 4;

    public record Share(String value, int flows) {}

    public static Traffic of(Set<FlowKey> flows, Owners owners) {
        Function<Dimension, List<Share>> by = dimension -> ranked(flows.stream()
                .flatMap(flow -> owners.of(flow, dimension).stream())
                .collect(Collectors.toMap(value -> value, value -> 1, Integer::sum)));
        return new Traffic(
                flows.size(),
                prefixes(flows),
                by.apply(Dimension.COMMUNITY),
                by.apply(Dimension.APPLICATION),
                by.apply(Dimension.VRF));
    }

    public Tree tree() {
        return new Tree()
                .put("flows", flows)
                .put("prefixes", trees(prefixes))
                .put("communities", trees(communities))
                .put("applications", trees(applications))
                .put("vrfs", trees(vrfs))
                .put(
                        "truncated",
                        Stream.of(prefixes, communities, applications, vrfs)
                                .anyMatch(shares -> shares.size() > MAX_LISTED));
    }

    /** Like {@code 6 flows; to 203.0.113.0/25; communities 64500:100, 64500:400; applications https}. */
    public String words() {
        return flows
                + (flows == 1 ? " flow" : " flows")
                + words("to", prefixes)
                + words(communities.size() == 1 ? "community" : "communities", communities)
                + words("VRF", vrfs)
                + words(applications.size() == 1 ? "application" : "applications", applications);
    }

    private static String words(String label, List<Share> shares) {
        String more = shares.size() > MAX_NAMED ? " and " + (shares.size() - MAX_NAMED) + " more" : "";
        return shares.isEmpty()
                ? ""
                : shares.stream()
                        .limit(MAX_NAMED)
                        .map(Share::value)
                        .collect(Collectors.joining(", ", "; " + label + " ", more));
    }

    private static List<Tree> trees(List<Share> shares) {
        return shares.stream()
                .limit(MAX_LISTED)
                .map(share -> new Tree().put("value", share.value()).put("flows", share.flows()))
                .toList();
    }

    /** Records carry no routes, so this is the smallest prefix around the destinations in each /24 or /48. */
    private static List<Share> prefixes(Set<FlowKey> flows) {
        Map<IpPrefix, List<IpAddress>> blocks = flows.stream()
                .map(FlowKey::destination)
                .filter(Objects::nonNull)
                .collect(Collectors.groupingBy(address -> IpPrefix.of(address, address.isIpv4() ? 24 : 48)));
        return ranked(blocks.values().stream()
                .collect(Collectors.toMap(addresses -> around(addresses).toString(), List::size)));
    }

    private static IpPrefix around(List<IpAddress> addresses) {
        IpAddress lowest = Collections.min(addresses);
        IpAddress highest = Collections.max(addresses);
        int length = lowest.isIpv4() ? 32 : 128;
        while (!IpPrefix.of(lowest, length).contains(highest)) {
            length--;
        }
        return IpPrefix.of(lowest, length);
    }

    private static List<Share> ranked(Map<String, Integer> counts) {
        return counts.entrySet().stream()
                .map(count -> new Share(count.getKey(), count.getValue()))
                .sorted(Comparator.comparingInt(Share::flows).reversed().thenComparing(Share::value))
                .toList();
    }
}
