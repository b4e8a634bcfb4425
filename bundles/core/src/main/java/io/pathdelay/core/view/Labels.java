package io.pathdelay.core.view;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.Customers;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.names.NodeInterface;
import io.pathdelay.core.query.Protocols;
import io.pathdelay.core.store.Filter;
import io.pathdelay.core.store.Selection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The names that go with the values in one reply. Each is looked up once. */
public final class Labels {
    private final NameSource names;
    private final Customers customers;
    private final @Nullable IpAddress onlyNode;
    private final Map<Object, Optional<String>> found = new HashMap<>();

    /** A selection of one node gives its interfaces their names, even in rows that are not grouped by node. */
    public Labels(NameSource names, Selection selection) {
        this.names = names;
        this.customers = names.customers();
        this.onlyNode = onlyNode(selection).orElse(null);
    }

    /** The one node that a selection's records can come from, if there is only one. */
    public static Optional<IpAddress> onlyNode(Selection selection) {
        for (Filter filter : selection.filters()) {
            Object match = filter.anyOf().size() == 1 ? filter.anyOf().get(0) : "";
            if (filter.dimension() == Dimension.NODE && match instanceof Filter.Is is) {
                return Optional.of((IpAddress) is.value());
            }
            if (match instanceof Filter.OnNode onNode) {
                return Optional.of(onNode.node());
            }
        }
        return Optional.empty();
    }

    /** Whether values of the dimension can have names. */
    public static boolean hasNames(Dimension dimension) {
        return dimension == Dimension.NODE || dimension == Dimension.PROTOCOL || dimension.isInterface();
    }

    /** Whether values of the dimension can have names, counting those that the operator has given to customers. */
    public boolean canName(Dimension dimension) {
        return hasNames(dimension) || customers.covers(dimension);
    }

    /** A name for each of the values that has one. */
    public Map<Dimension, String> of(Map<Dimension, ?> values) {
        IpAddress node = values.get(Dimension.NODE) instanceof IpAddress own ? own : onlyNode;
        Map<Dimension, String> labels = new EnumMap<>(Dimension.class);
        values.forEach(
                (dimension, value) -> name(dimension, value, node).ifPresent(name -> labels.put(dimension, name)));
        return labels;
    }

    private Optional<String> name(Dimension dimension, @Nullable Object value, @Nullable IpAddress node) {
        if (dimension == Dimension.NODE && value instanceof IpAddress address) {
            return found.computeIfAbsent(address, key -> names.nodeName(address));
        }
        if (dimension.isInterface() && node != null && value instanceof Long ifIndex) {
            NodeInterface nodeInterface = new NodeInterface(node, ifIndex);
            return found.computeIfAbsent(nodeInterface, key -> names.interfaceName(nodeInterface));
        }
        if (value != null && customers.covers(dimension)) {
            return customers.nameOf(dimension, value);
        }
        return dimension == Dimension.PROTOCOL && value instanceof Long number
                ? Protocols.nameOf(number)
                : Optional.empty();
    }
}
