package io.pathdelay.core.names;

import static java.util.Objects.requireNonNull;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpPrefix;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The names of customers, by community, VRF or prefix. Immutable. */
public final class Customers {
    public static final List<Dimension> DIMENSIONS = List.of(
            Dimension.COMMUNITY,
            Dimension.EXTENDED_COMMUNITY,
            Dimension.LARGE_COMMUNITY,
            Dimension.VRF,
            Dimension.DESTINATION);

    public static final Customers NONE = new Customers(List.of());

    private final List<Customer> all;
    private final Map<Dimension, Map<String, String>> byValue = new EnumMap<>(Dimension.class);
    private final Map<IpPrefix, String> byPrefix = new HashMap<>();
    private final SortedSet<Integer> prefixLengths = new TreeSet<>(Comparator.reverseOrder());

    public Customers(List<Customer> all) {
        this.all = List.copyOf(all);
        for (Customer customer : all) {
            byValue.computeIfAbsent(customer.dimension(), key -> new HashMap<>())
                    .put(customer.value(), customer.name());
            if (customer.dimension() == Dimension.DESTINATION) {
                IpPrefix prefix = IpPrefix.parse(customer.value());
                byPrefix.put(prefix, customer.name());
                prefixLengths.add(prefix.length());
            }
        }
    }

    /** In the order of the names file. */
    public List<Customer> all() {
        return all;
    }

    /** Whether any value of the dimension has a name. */
    public boolean covers(Dimension dimension) {
        return byValue.containsKey(listedAs(dimension));
    }

    /** The name of a dimension's value. An address, or a prefix, has that of the longest prefix around it. */
    public Optional<String> nameOf(Dimension dimension, Object value) {
        if (!covers(dimension)) {
            return Optional.empty();
        }
        if (listedAs(dimension) != Dimension.DESTINATION) {
            return Optional.ofNullable(
                    requireNonNull(byValue.get(listedAs(dimension))).get(value.toString()));
        }
        IpPrefix asked = IpPrefix.parse(value.toString());
        return prefixLengths.stream()
                .filter(length -> length <= asked.length())
                .flatMap(length -> Stream.ofNullable(byPrefix.get(IpPrefix.of(asked.first(), length))))
                .findFirst();
    }

    /** The name that goes with a filter of one value, like {@code community=64500:100}. */
    public Optional<String> nameOfFilter(String filter) {
        String[] parts = filter.split("=", 2);
        try {
            return parts.length < 2
                    ? Optional.empty()
                    : Dimension.find(parts[0]).flatMap(dimension -> nameOf(dimension, parts[1]));
        } catch (InvalidInputException notOnePrefix) {
            return Optional.empty();
        }
    }

    /** The entries with that name, in any letter case, that can filter the dimension. */
    public List<Customer> named(String name, Dimension dimension) {
        return all.stream()
                .filter(customer -> customer.dimension() == listedAs(dimension)
                        && customer.name().equalsIgnoreCase(name))
                .toList();
    }

    /** What a name alone selects by. Filters cannot join two dimensions with "or", so its first entry decides. */
    public Optional<Dimension> dimensionOf(String name) {
        return all.stream()
                .filter(customer -> customer.name().equalsIgnoreCase(name))
                .map(Customer::dimension)
                .findFirst();
    }

    /** The entries whose name holds the text, in any letter case. */
    public List<Customer> search(String part) {
        String sought = part.toLowerCase(Locale.ROOT);
        return all.stream()
                .filter(customer -> customer.name().toLowerCase(Locale.ROOT).contains(sought))
                .toList();
    }

    private static Dimension listedAs(Dimension dimension) {
        return switch (dimension) {
            case SOURCE -> Dimension.DESTINATION;
            case SOURCE_COMMUNITY -> Dimension.COMMUNITY;
            default -> dimension;
        };
    }
}
