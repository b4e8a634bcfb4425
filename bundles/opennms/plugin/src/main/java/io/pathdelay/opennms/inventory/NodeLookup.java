package io.pathdelay.opennms.inventory;

import io.pathdelay.core.model.IpAddress;
import java.util.Optional;

/** Finds OpenNMS's node for an exporter. It may ask the database, so call it from a thread of our own. */
public interface NodeLookup {
    Optional<InventoryNode> nodeOf(IpAddress exporter);
}
