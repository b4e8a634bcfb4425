package io.pathdelay.analysis.wiring;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.topology.Topology;
import java.util.List;
import java.util.Set;

/**
 * The wiring that is known apart from the records.
 *
 * @param file the edges of the operator's file
 * @param host OpenNMS's edges and interface addresses
 */
public record Inventory(List<Topology.Edge> file, Topology host) {
    public static final Inventory NONE = new Inventory(List.of(), Topology.NONE);

    /** Gives the inventory for some exporters. */
    public interface Source {
        Inventory of(Set<IpAddress> exporters);
    }
}
