package io.pathdelay.core.topology;

import io.pathdelay.core.model.IpAddress;
import java.util.Set;

/** A service that knows the wiring from an inventory, as OpenNMS does. */
public interface TopologySource {

    /**
     * What is known about these exporters. It is called for every analysis, so it answers from memory and never throws;
     * what it has yet to look up comes with a later call.
     */
    Topology topology(Set<IpAddress> exporters);
}
