package io.pathdelay.analysis.report;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.Customers;
import io.pathdelay.core.text.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The traffic that someone means by a name, an address, a prefix, a community or some filters.
 *
 * @param name the customer's, if it has one
 */
record CustomerQuery(String typed, @Nullable String name, List<Part> parts) {

    /** A name or a value may hold spaces, so it ends only where the next filter starts. */
    private static final String BEFORE_A_FILTER = "\\s+(?=[\\w-]+=)";

    /** Some of the traffic, in words like {@code to 203.0.113.0/24} and as filters. */
    record Part(String words, Map<String, String> filters) {
        static Part of(String words, Dimension dimension, String value) {
            return new Part(words, Map.of(dimension.key(), value));
        }

        Part with(String more) {
            Map<String, String> all = new LinkedHashMap<>(filters);
            CustomerQuery.filters(more).forEach((key, value) -> {
                if (all.putIfAbsent(key, value) != null) {
                    throw new InvalidInputException("The customer is a filter by " + key + " already; give only one");
                }
            });
            return new Part(words + " with " + more, all);
        }
    }

    static CustomerQuery parse(String text, Customers customers) {
        String typed = Text.trim(text);
        String[] halves = typed.split(BEFORE_A_FILTER, 2);
        if (halves.length == 2
                && !halves[0].contains("=")
                && customers.dimensionOf(typed).isEmpty()) {
            CustomerQuery customer = parse(halves[0], customers);
            return new CustomerQuery(
                    typed,
                    customer.name,
                    customer.parts.stream().map(part -> part.with(halves[1])).toList());
        }
        Optional<Dimension> named = customers.dimensionOf(typed);
        if (named.isPresent()) {
            String name = customers.named(typed, named.get()).get(0).name();
            // In a filter, a comma would separate two values.
            String value = name.contains(",") ? '"' + name + '"' : name;
            return new CustomerQuery(
                    typed,
                    name,
                    named.get() == Dimension.DESTINATION
                            ? bothWays(name, value)
                            : List.of(Part.of("of " + name, named.get(), value)));
        }
        if (typed.contains("=")) {
            String name = customers.nameOfFilter(typed).orElse(null);
            return new CustomerQuery(typed, name, List.of(new Part("with " + with(typed, name), filters(typed))));
        }
        if (IpAddress.tryParse(typed.replaceFirst("/.*", "")).isPresent()) {
            String name = customers.nameOf(Dimension.DESTINATION, typed).orElse(null);
            return new CustomerQuery(typed, name, bothWays(with(typed, name), typed));
        }
        Dimension kind = communityKind(typed);
        String name = customers.nameOf(kind, typed).orElse(null);
        return new CustomerQuery(typed, name, List.of(Part.of("of community " + with(typed, name), kind, typed)));
    }

    private static String with(String typed, @Nullable String name) {
        return name == null ? typed : typed + " (" + name + ")";
    }

    private static List<Part> bothWays(String words, String value) {
        return List.of(
                Part.of("to " + words, Dimension.DESTINATION, value),
                Part.of("from " + words, Dimension.SOURCE, value));
    }

    private static Map<String, String> filters(String typed) {
        Map<String, String> filters = new LinkedHashMap<>();
        for (String filter : typed.split(BEFORE_A_FILTER, -1)) {
            String[] parts = filter.split("=", 2);
            if (parts.length < 2) {
                throw new InvalidInputException(Text.quoted(filter) + " is not a filter; write dimension=value");
            }
            String key = Text.sameName(parts[0], "customer")
                    ? "customer"
                    : Dimension.parse(parts[0]).key();
            filters.merge(key, parts[1], (one, other) -> one + "," + other);
        }
        return filters;
    }

    private static Dimension communityKind(String typed) {
        if (typed.matches("\\d+:\\d+")) {
            return Dimension.COMMUNITY;
        }
        if (typed.matches("\\d+:\\d+:\\d+")) {
            return Dimension.LARGE_COMMUNITY;
        }
        if (typed.matches("[A-Za-z]+:[\\d.]+:\\d+")) {
            return Dimension.EXTENDED_COMMUNITY;
        }
        throw new InvalidInputException(
                Text.quoted(typed) + " is not a customer's name, an address, a prefix or a community;"
                        + " write it like 203.0.113.0/24, 64500:100, rt:64500:100 or vrf=blue");
    }
}
