package io.pathdelay.simulator.model;

import io.pathdelay.core.model.IpAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Nodes, the links between them, and shortest-path routing. */
public record Network(List<Node> nodes, List<Link> links) {
    private record Route(Node end, List<Link> links, long micros) {}

    public Network {
        nodes = List.copyOf(nodes);
        links = List.copyOf(links);
    }

    public Node node(String name) {
        return nodes.stream()
                .filter(node -> node.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    public Link link(String from, String to) {
        return linksFrom(node(from)).stream()
                .filter(link -> link.to().name().equals(to))
                .findFirst()
                .orElseThrow();
    }

    public List<Link> linksFrom(Node node) {
        return links.stream().filter(link -> link.from().equals(node)).toList();
    }

    /** A node's interface names by ifIndex. */
    public SortedMap<Integer, String> interfaces(Node node) {
        SortedMap<Integer, String> names = new TreeMap<>(Map.of(Node.ACCESS_INTERFACE, "xe-0/1/0"));
        linksFrom(node).forEach(link -> names.put(link.egressInterface(), "et-0/0/" + link.egressInterface()));
        return names;
    }

    /** The quickest way over usable links, if there is one. */
    public Optional<List<Link>> route(Node from, Node to, Predicate<Link> usable) {
        Queue<Route> open = new PriorityQueue<>(Comparator.comparingLong(Route::micros));
        Set<Node> reached = new HashSet<>();
        open.add(new Route(from, List.of(), 0));
        while (!open.isEmpty()) {
            Route route = open.remove();
            if (route.end().equals(to)) {
                return Optional.of(route.links());
            }
            if (reached.add(route.end())) {
                linksFrom(route.end()).stream()
                        .filter(usable)
                        .forEach(link -> open.add(new Route(
                                link.to(),
                                Stream.concat(route.links().stream(), Stream.of(link))
                                        .toList(),
                                route.micros() + link.micros())));
            }
        }
        return Optional.empty();
    }

    /** Numbers nodes and interfaces in the order in which they are first named. */
    public static final class Builder {
        /** 198.19.42.0: in the range for benchmarks, and away from its start, which labs like to use. */
        private static final int BASE_ADDRESS = 0xc6132a00;

        private final Map<String, Node> nodes = new LinkedHashMap<>();
        private final Map<Node, Integer> lastInterface = new HashMap<>();
        private final List<Link> links = new ArrayList<>();

        /** Adds a link in each direction. */
        public Builder connect(String oneName, String otherName, int micros) {
            Node one = node(oneName);
            Node other = node(otherName);
            int oneInterface = nextInterface(one);
            int otherInterface = nextInterface(other);
            links.add(new Link(one, oneInterface, other, otherInterface, micros));
            links.add(new Link(other, otherInterface, one, oneInterface, micros));
            return this;
        }

        public Network build() {
            return new Network(List.copyOf(nodes.values()), links);
        }

        private Node node(String name) {
            int id = nodes.size() + 1;
            return nodes.computeIfAbsent(name, key -> new Node(id, name, IpAddress.ofIpv4(BASE_ADDRESS + id)));
        }

        private int nextInterface(Node node) {
            return lastInterface.merge(node, Node.ACCESS_INTERFACE + 1, (last, first) -> last + 1);
        }
    }
}
