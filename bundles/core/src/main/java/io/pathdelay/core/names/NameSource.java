package io.pathdelay.core.names;

import io.pathdelay.core.model.IpAddress;
import java.util.List;
import java.util.Optional;

/**
 * Knows some names. Publish one as a service to have them shown and accepted. Look-ups come from threads that serve a
 * person, never from an input. Names are other people's text: show them as text.
 */
public interface NameSource {
    Optional<String> nodeName(IpAddress node);

    Optional<String> interfaceName(NodeInterface nodeInterface);

    /** The addresses of the nodes with that name, in any letter case. */
    List<IpAddress> nodesNamed(String name);

    /** The interfaces with that name, in any letter case, on any node. */
    List<NodeInterface> interfacesNamed(String name);

    default Customers customers() {
        return Customers.NONE;
    }
}
