package io.pathdelay.web.internal;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.Customer;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.query.Parameters;
import io.pathdelay.core.query.QueryParser;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.status.StatusReport;
import io.pathdelay.core.text.Text;
import io.pathdelay.core.view.Tree;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds named customers and nodes. It answers from memory, because the dashboard asks at every key. */
final class Search {
    private static final int MAX_LIMIT = 1000;

    private final Monitor monitor;
    private final NameSource names;

    private record Match(String title, Tree tree) {}

    Search(Monitor monitor, NameSource names) {
        this.monitor = monitor;
        this.names = names;
    }

    Tree answer(Parameters parameters) {
        parameters.allowOnly(List.of("q", "limit"));
        int limit = QueryParser.limit(parameters, MAX_LIMIT);
        String text = parameters
                .one("q", Text::trim)
                .filter(typed -> !typed.isEmpty())
                .orElseThrow(() -> new InvalidInputException("q: give part of a name or of an address"));
        List<Tree> customers = closestFirst(customers(text), text);
        List<Tree> nodes = closestFirst(nodes(text), text);
        return new Tree()
                .put("truncated", customers.size() > limit || nodes.size() > limit)
                .put("customers", customers.stream().limit(limit).toList())
                .put("nodes", nodes.stream().limit(limit).toList());
    }

    private Stream<Match> customers(String text) {
        Map<String, List<String>> filtersByName = names.customers().all().stream()
                .filter(customer -> holds(customer.name(), text) || holds(customer.value(), text))
                .collect(groupingBy(Customer::name, mapping(Customer::filter, toList())));
        return filtersByName.entrySet().stream()
                .map(entry -> new Match(
                        entry.getKey(), new Tree().put("name", entry.getKey()).put("filters", entry.getValue())));
    }

    /** A source of names cannot be listed, so a node that has not exported is found by its whole name only. */
    private Stream<Match> nodes(String text) {
        Stream<IpAddress> heard = monitor.report().exporters().stream().map(StatusReport.Exporter::address);
        return Stream.concat(names.nodesNamed(text).stream(), heard).distinct().flatMap(node -> {
            Optional<String> name = names.nodeName(node);
            String title = name.orElse(node.toString());
            Tree tree = new Tree()
                    .put("node", node)
                    .put("names", name.map(known -> Map.of("node", known)).orElse(Map.of()));
            return holds(title, text) || holds(node.toString(), text) ? Stream.of(new Match(title, tree)) : Stream.of();
        });
    }

    /** Titles that start with the text come first, and the shortest of those is the closest. */
    private static List<Tree> closestFirst(Stream<Match> matches, String text) {
        return matches.sorted(Comparator.comparing(
                                (Match match) -> !match.title().regionMatches(true, 0, text, 0, text.length()))
                        .thenComparing(match -> match.title().length())
                        .thenComparing(Match::title))
                .map(Match::tree)
                .toList();
    }

    private static boolean holds(String whole, String part) {
        return whole.toLowerCase(Locale.ROOT).contains(part.toLowerCase(Locale.ROOT));
    }
}
