package io.pathdelay.analysis.report;

import io.pathdelay.analysis.change.Traffic;
import io.pathdelay.analysis.wiring.LinkKey;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.Customers;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.view.Labels;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The names of nodes and interfaces in one reply. */
public final class Naming {

    private final Labels labels;
    private final Customers customers;

    public Naming(NameSource names) {
        labels = new Labels(names, Selection.ALL);
        customers = names.customers();
    }

    /** Those that are known, by dimension. */
    public Map<Dimension, String> of(@Nullable IpAddress node, @Nullable Long ingress, @Nullable Long egress) {
        Map<Dimension, @Nullable Object> values = new EnumMap<>(Dimension.class);
        values.put(Dimension.NODE, node);
        values.put(Dimension.INGRESS_INTERFACE, ingress);
        values.put(Dimension.EGRESS_INTERFACE, egress);
        return labels.of(values);
    }

    public Map<Dimension, String> ofMember(IpAddress node, long ifIndex) {
        String name = of(node, ifIndex, null).get(Dimension.INGRESS_INTERFACE);
        return name == null ? Map.of() : Map.of(Dimension.EGRESS_PHYSICAL_INTERFACE, name);
    }

    /** Null if it has no name. */
    public @Nullable String customer(Traffic.Share share) {
        return customers.nameOf(share.dimension(), share.value()).orElse(null);
    }

    /** Its name, or else its address. */
    public String node(IpAddress node) {
        return of(node, null, null).getOrDefault(Dimension.NODE, node.toString());
    }

    /** Its name, or else its ifIndex. */
    public @Nullable String port(IpAddress node, @Nullable Long ifIndex) {
        return ifIndex == null
                ? null
                : of(node, ifIndex, null).getOrDefault(Dimension.INGRESS_INTERFACE, ifIndex.toString());
    }

    public String path(List<IpAddress> nodes) {
        return nodes.stream().map(this::node).collect(Collectors.joining(" > "));
    }

    public String link(LinkKey link) {
        IpAddress from = link.from();
        if (from == null) {
            return "the way to " + node(link.to());
        }
        String port = port(from, link.egress());
        return node(from) + " > " + node(link.to())
                + (port == null ? "" : " (out by " + (port.matches("\\d+") ? "ifIndex " : "") + port + ")");
    }
}
