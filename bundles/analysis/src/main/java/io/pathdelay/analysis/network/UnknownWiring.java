package io.pathdelay.analysis.network;

import io.pathdelay.analysis.totals.Attribute;
import io.pathdelay.analysis.totals.Row;
import io.pathdelay.analysis.wiring.Link;
import io.pathdelay.core.model.IpAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * The interfaces by which delayed traffic enters, and for which no link is known.
 *
 * @param advice what would make the links known; empty if all are
 */
public record UnknownWiring(int interfaces, String advice) {

    public static final UnknownWiring NONE = new UnknownWiring(0, "");

    private static final int NAMED = 3;

    public static UnknownWiring of(Network network, Function<IpAddress, String> names) {
        List<Link> stretches = network.wiring().links().stream()
                .filter(link -> !link.hasNearEnd())
                .toList();
        if (stretches.isEmpty()) {
            return NONE;
        }
        List<String> nodes = stretches.stream()
                .map(link -> link.key().to())
                .distinct()
                .sorted()
                .map(names)
                .toList();
        String where = "No link is known into " + String.join(", ", nodes.subList(0, Math.min(NAMED, nodes.size())))
                + (nodes.size() > NAMED ? " and " + (nodes.size() - NAMED) + " more nodes" : "")
                + ", so a rise before them cannot be put down to a hop. ";
        List<Row> rows = network.table().rows();
        if (stretches.size() == network.wiring().links().size() && rows.stream().noneMatch(Row::isEncapsulating)) {
            return new UnknownWiring(
                    stretches.size(),
                    where + "That is normal in passport mode; to see hops, have every node export its delay.");
        }
        List<String> missing = new ArrayList<>();
        if (rows.stream()
                .anyMatch(row -> row.in().ifIndex() == null || row.out().ifIndex() == null)) {
            missing.add("their interfaces (elements 10 and 14)");
        }
        if (rows.stream()
                .anyMatch(row -> row.out().neighbour() == null
                        && network.wiring().from(row.out()).isEmpty())) {
            missing.add("the next hop (15 or 62)");
        }
        if (network.table().hasPrefixes() && rows.stream().anyMatch(row -> row.get(Attribute.TTL) == null)) {
            missing.add("the TTL (192, or 200 for MPLS)");
        }
        return new UnknownWiring(
                stretches.size(),
                where + "Have the nodes before them export their delay"
                        + (missing.isEmpty() ? "" : " with " + String.join(", ", missing))
                        + ", or list the links in etc/pathdelay-links.csv.");
    }
}
