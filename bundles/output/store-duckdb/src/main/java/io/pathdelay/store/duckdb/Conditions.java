package io.pathdelay.store.duckdb;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.model.IpPrefix;
import io.pathdelay.core.store.Filter;
import io.pathdelay.core.store.Selection;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Writes selections as SQL, and collects the texts in them as numbered parameters. */
final class Conditions {
    private static final IpPrefix ALL_IPV4 = IpPrefix.parse("0.0.0.0/0");

    private final List<String> parameters = new ArrayList<>();

    Sql sql(String text) {
        return new Sql(text, parameters);
    }

    /** The filters, without the range. */
    String of(Selection selection) {
        StringJoiner all = new StringJoiner(" AND ").setEmptyValue("true");
        for (Filter filter : selection.filters()) {
            all.add(anyOf(filter.dimension(), filter.anyOf(), filter.dimension().kind() == Dimension.Kind.TEXT_SET));
        }
        return all.toString();
    }

    /** What the filter looks at. */
    static Stream<Dimension> dimensions(Filter filter) {
        return filter.anyOf().stream().anyMatch(Filter.OnNode.class::isInstance)
                ? Stream.of(filter.dimension(), Dimension.NODE)
                : Stream.of(filter.dimension());
    }

    /** For a set that has been taken apart: whether one of the selection's filters asks for the member. */
    String ofMember(Selection selection, Dimension dimension) {
        List<Filter.Match> matches = selection.filters().stream()
                .filter(filter -> filter.dimension() == dimension)
                .flatMap(filter -> filter.anyOf().stream())
                .toList();
        return matches.isEmpty() ? "true" : anyOf(dimension, matches, false);
    }

    private String anyOf(Dimension dimension, List<Filter.Match> matches, boolean joined) {
        StringJoiner any = new StringJoiner(" OR ", "(", ")").setEmptyValue("false");
        // DuckDB looks a value up in a list, but tries alternatives one by one.
        Map<String, StringJoiner> lists = new LinkedHashMap<>();
        String column = Columns.name(dimension);
        for (Filter.Match match : matches) {
            Object value = match instanceof Filter.Is is ? is.value() : null;
            if (value instanceof IpAddress address) {
                String high =
                        Columns.high(dimension) + (address.high() == 0 ? " IS NULL" : " = " + half(address.high()));
                lists.computeIfAbsent(high + " AND " + column, key -> new StringJoiner(", "))
                        .add(half(address.low()));
            } else if (value instanceof Number number) {
                lists.computeIfAbsent(column, key -> new StringJoiner(", ")).add(number.toString());
            } else {
                any.add(match(dimension, match, joined));
            }
        }
        lists.forEach((subject, values) -> any.add(subject + " IN (" + values + ")"));
        return any.toString();
    }

    private String match(Dimension dimension, Filter.Match match, boolean joined) {
        String column = Columns.name(dimension);
        if (match instanceof Filter.Within within) {
            return within(dimension, within.prefix());
        }
        if (match instanceof Filter.OnNode on) {
            return between(Dimension.NODE, on.node(), on.node()) + " AND " + column + " = " + on.ifIndex();
        }
        if (!(match instanceof Filter.Is is)) {
            return column + " IS NULL";
        }
        String text = (String) is.value();
        return joined
                ? "contains(',' || " + column + " || ',', " + parameter("," + TextSets.escape(text) + ",") + ")"
                : column + " = " + parameter(text);
    }

    private static String within(Dimension dimension, IpPrefix prefix) {
        String inside = between(dimension, prefix.first(), prefix.last());
        // IPv4 addresses are kept in their mapped form, which lies inside some IPv6 prefixes.
        return prefix.first().isIpv4()
                ? inside
                : inside + " AND NOT (" + between(dimension, ALL_IPV4.first(), ALL_IPV4.last()) + ")";
    }

    /** Compares the halves on their own, which is right for the ends of a prefix. */
    private static String between(Dimension dimension, IpAddress first, IpAddress last) {
        String high = Columns.high(dimension);
        String highFits = high + between(first.high(), last.high());
        if (first.high() == 0) {
            highFits = last.high() == 0 ? high + " IS NULL" : "(" + high + " IS NULL OR " + highFits + ")";
        }
        return highFits + " AND " + Columns.name(dimension) + between(first.low(), last.low());
    }

    private static String between(long first, long last) {
        return " BETWEEN " + half(first) + " AND " + half(last);
    }

    private static String half(long bits) {
        return Columns.bigint(Columns.flip(bits));
    }

    private String parameter(String text) {
        parameters.add(text);
        return "$" + parameters.size() + "::VARCHAR";
    }
}
