package io.pathdelay.store.duckdb;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.model.IpPrefix;
import io.pathdelay.core.store.Filter;
import io.pathdelay.core.store.Selection;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Writes selections as SQL, and collects the texts in them as numbered parameters. */
final class Conditions {
    private static final IpPrefix ALL_IPV4 = IpPrefix.parse("0.0.0.0/0");

    private final List<String> parameters = new ArrayList<>();

    Sql sql(String text) {
        return new Sql(text, parameters);
    }

    String of(Selection selection) {
        StringJoiner all = new StringJoiner(" AND ");
        all.add("time_ms >= " + selection.range().fromMillis());
        all.add("time_ms < " + selection.range().toMillis());
        for (Filter filter : selection.filters()) {
            all.add(anyOf(filter.dimension(), filter.anyOf(), filter.dimension().kind() == Dimension.Kind.TEXT_SET));
        }
        return all.toString();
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
        matches.forEach(match -> any.add(match(dimension, match, joined)));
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
        return switch (dimension.kind()) {
            case ADDRESS -> between(dimension, (IpAddress) is.value(), (IpAddress) is.value());
            case NUMBER -> column + " = " + ((Number) is.value()).longValue();
            case TEXT, TEXT_SET ->
                joined
                        ? "contains(',' || " + column + " || ',', "
                                + parameter("," + TextSets.escape((String) is.value()) + ",") + ")"
                        : column + " = " + parameter((String) is.value());
        };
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
        return " BETWEEN '" + Columns.flip(first) + "'::BIGINT AND '" + Columns.flip(last) + "'::BIGINT";
    }

    private String parameter(String text) {
        parameters.add(text);
        return "$" + parameters.size() + "::VARCHAR";
    }
}
