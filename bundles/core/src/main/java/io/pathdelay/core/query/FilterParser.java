package io.pathdelay.core.query;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.model.IpPrefix;
import io.pathdelay.core.names.Customer;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.names.NodeInterface;
import io.pathdelay.core.store.Filter;
import io.pathdelay.core.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the values that one dimension is filtered by. */
final class FilterParser {
    private static final int MAX_MATCHES = 1000;
    private static final long MAX_UNSIGNED_32 = 0xffffffffL;

    /** Only commas separate values, for names have spaces. Double quotes keep a comma, or the word null, as text. */
    private static final Pattern VALUE = Pattern.compile("\\s*\"([^\"]*)\"\\s*(?=,|$)|[^,]+");

    private final NameSource names;

    FilterParser(NameSource names) {
        this.names = names;
    }

    Filter parse(Dimension dimension, List<String> lists) {
        List<Filter.Match> matches = new ArrayList<>();
        for (String list : lists) {
            Matcher value = VALUE.matcher(list);
            while (value.find()) {
                String bare = Text.trim(value.group());
                if (value.group(1) != null) {
                    matches.addAll(matches(dimension, value.group(1)));
                } else if (bare.equalsIgnoreCase("null")) {
                    matches.add(new Filter.Absent());
                } else if (!bare.isEmpty()) {
                    matches.addAll(matches(dimension, bare));
                }
            }
        }
        if (matches.isEmpty()) {
            throw new InvalidInputException("give a value, or null for the records that have none");
        }
        if (matches.size() > MAX_MATCHES) {
            throw new InvalidInputException("a filter stands for at most " + MAX_MATCHES + " values");
        }
        return new Filter(dimension, matches.stream().distinct().toList());
    }

    private List<? extends Filter.Match> matches(Dimension dimension, String text) {
        if (dimension == Dimension.NODE && !looksLikeAddress(text)) {
            return nodesNamed(text);
        }
        if (dimension.isInterface() && !text.matches("[-+]?\\d+")) {
            return interfacesNamed(text);
        }
        List<Customer> customers = names.customers().named(text, dimension);
        if (!customers.isEmpty()) {
            Stream<String> values = customers.stream().map(Customer::value);
            // A VRF may really have that name too.
            return (dimension == Dimension.VRF ? Stream.concat(values, Stream.of(text)) : values)
                    .map(value -> match(dimension, value))
                    .toList();
        }
        return List.of(match(dimension, text));
    }

    private static Filter.Match match(Dimension dimension, String text) {
        return switch (dimension.kind()) {
            case ADDRESS ->
                text.contains("/") ? new Filter.Within(IpPrefix.parse(text)) : new Filter.Is(IpAddress.parse(text));
            case NUMBER -> new Filter.Is(number(dimension, text));
            case TEXT, TEXT_SET -> new Filter.Is(asStored(dimension, text));
        };
    }

    private static boolean looksLikeAddress(String text) {
        return IpAddress.tryParse(text.replaceFirst("/.*", "")).isPresent();
    }

    private List<Filter.Is> nodesNamed(String name) {
        List<IpAddress> nodes = names.nodesNamed(name);
        if (nodes.isEmpty()) {
            throw new InvalidInputException(
                    Text.quoted(name) + " is not an address, a prefix or the name of a known node");
        }
        return nodes.stream().map(Filter.Is::new).toList();
    }

    private List<Filter.OnNode> interfacesNamed(String name) {
        List<NodeInterface> interfaces = names.interfacesNamed(name);
        if (interfaces.isEmpty()) {
            throw new InvalidInputException(Text.quoted(name) + " is not an ifIndex or the name of a known interface");
        }
        return interfaces.stream()
                .map(found -> new Filter.OnNode(found.node(), found.ifIndex()))
                .toList();
    }

    private static long number(Dimension dimension, String text) {
        return switch (dimension) {
            case PROTOCOL -> Protocols.parse(text);
            case SOURCE_PORT, DESTINATION_PORT -> Text.wholeNumber(text, 0, 65_535);
            case DSCP -> Text.wholeNumber(text, 0, 63);
            default -> Text.wholeNumber(text, 0, MAX_UNSIGNED_32);
        };
    }

    static String asStored(Dimension dimension, String text) {
        return switch (dimension) {
            case COMMUNITY, SOURCE_COMMUNITY -> Communities.standard(text);
            case EXTENDED_COMMUNITY -> Communities.extended(text);
            case LARGE_COMMUNITY -> Communities.large(text);
            case SEGMENT_LIST ->
                Text.items(text).stream()
                        .map(segment -> IpAddress.parse(segment).toString())
                        .collect(Collectors.joining(" "));
            default -> text;
        };
    }
}
