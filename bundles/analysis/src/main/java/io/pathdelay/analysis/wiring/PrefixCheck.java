package io.pathdelay.analysis.wiring;

import io.pathdelay.analysis.totals.Attribute;
import io.pathdelay.analysis.totals.Port;
import io.pathdelay.analysis.totals.Row;
import io.pathdelay.analysis.totals.TotalsTable;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.totals.TotalsLevel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Two ports may report the same prefixes and still other traffic, as two exits do towards one customer. This keeps the
 * successions that are more than that.
 */
final class PrefixCheck {

    /** So much of what passes a link's port must be found again. */
    private static final double MOST = 0.8;

    private final TotalsTable table;
    private final Wiring.Records records;
    private final Map<Port, Double> foundLater;
    private final Map<Port, Double> foundEarlier;

    private PrefixCheck(List<PortOrder.Succession> all, TotalsTable table, Wiring.Records records) {
        this.table = table;
        this.records = records;
        foundLater = shares(all.stream().map(PortOrder.Succession::near).toList(), table.leaving());
        foundEarlier = shares(all.stream().map(PortOrder.Succession::far).toList(), table.entering());
    }

    static List<PortOrder.Succession> credible(
            List<PortOrder.Succession> all, TotalsTable table, Wiring.Records records) throws StoreException {
        PrefixCheck check = new PrefixCheck(all, table, records);
        Map<List<Port>, Boolean> verdicts = new HashMap<>();
        List<PortOrder.Succession> kept = new ArrayList<>();
        for (PortOrder.Succession step : all) {
            List<Port> ports = List.of(step.near().port, step.far().port);
            Boolean credible = verdicts.get(ports);
            if (credible == null) {
                credible = check.isCredible(step.near(), step.far());
                verdicts.put(ports, credible);
            }
            if (credible) {
                kept.add(step);
            }
        }
        return kept;
    }

    private boolean isCredible(PortTraffic near, PortTraffic far) throws StoreException {
        if (near.rows.get(0).get(Attribute.OUTER_SOURCE) == null) {
            // Without a source, the counts had to agree already.
            return true;
        }
        boolean mostLeft = foundLater.getOrDefault(near.port, 0.0) >= MOST;
        boolean mostEntered = foundEarlier.getOrDefault(far.port, 0.0) >= MOST;
        if (!hasOneHeader(near) || !hasOneHeader(far)) {
            return mostLeft || mostEntered;
        }
        return mostLeft && mostEntered && !haveOtherHosts(near.port, far.port);
    }

    /** Nodes that sample may miss each other's hosts by chance. */
    private boolean haveOtherHosts(Port near, Port far) throws StoreException {
        if (!table.hasPrefixes()) {
            return false;
        }
        Set<IpAddress> left = hosts(records.flows().leaving(List.of(near)));
        Set<IpAddress> entered = hosts(records.flows().entering(List.of(far)));
        return !left.isEmpty()
                && !entered.isEmpty()
                && Collections.disjoint(left, entered)
                && records.samplingInterval(near.node()) <= 1
                && records.samplingInterval(far.node()) <= 1;
    }

    /** None for flows that the exporter has aggregated by prefix. */
    private static Set<IpAddress> hosts(List<Row> flows) {
        Set<IpAddress> hosts = new HashSet<>();
        for (Row flow : flows) {
            IpAddress destination = flow.key().address(Dimension.DESTINATION);
            if (destination != null
                    && !TotalsLevel.prefixOf(destination).first().equals(destination)) {
                hosts.add(destination);
            }
        }
        return hosts;
    }

    private static boolean hasOneHeader(PortTraffic traffic) {
        Row row = traffic.rows.get(0);
        return row.get(Attribute.DESTINATION) != null && row.get(Dimension.OUTER_DESTINATION) == null;
    }

    /** For each port, the share of its packets that is among the joined traffic. */
    private static Map<Port, Double> shares(List<PortTraffic> joined, Map<Port, List<Row>> all) {
        Map<Port, Set<Row>> byPort = joined.stream()
                .collect(Collectors.groupingBy(
                        traffic -> traffic.port,
                        Collectors.flatMapping(traffic -> traffic.rows.stream(), Collectors.toSet())));
        Map<Port, Double> shares = new HashMap<>();
        byPort.forEach((port, rows) -> shares.put(
                port,
                Row.packets(rows)
                        / Row.packets(all.getOrDefault(port, List.of()).stream()
                                .filter(row -> !row.isFolded())
                                .toList())));
        return shares;
    }
}
