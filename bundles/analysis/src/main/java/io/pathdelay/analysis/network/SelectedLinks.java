package io.pathdelay.analysis.network;

import io.pathdelay.analysis.path.Hop;
import io.pathdelay.analysis.path.TrafficRoute;
import io.pathdelay.analysis.wiring.Link;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The links that the selected traffic takes, with its routes and its shared keys on each. */
final class SelectedLinks {
    private final SelectedTraffic selected;
    private final Map<Link, List<TrafficRoute>> routesByLink = new LinkedHashMap<>();
    private final Map<Link, Set<List<?>>> selectedKeys = new HashMap<>();

    SelectedLinks(SelectedTraffic selected) {
        this.selected = selected;
        if (!selected.filtered()) {
            selected.network().wiring().links().forEach(link -> routesByLink.put(link, new ArrayList<>()));
        }
        for (TrafficRoute route : selected.routes()) {
            route.hops().forEach(hop -> into(hop).forEach(link -> add(link, hop, route)));
        }
    }

    Set<Link> all() {
        return routesByLink.keySet();
    }

    List<TrafficRoute> routesOver(Link link) {
        return routesByLink.getOrDefault(link, List.of());
    }

    boolean carriesSelected(Link link, List<?> sharedKey) {
        return !selected.filtered() || selectedKeys.getOrDefault(link, Set.of()).contains(sharedKey);
    }

    List<Link> into(Hop hop) {
        Link link = hop.link();
        if (link != null) {
            return List.of(link);
        }
        return hop.row().isEncapsulating()
                ? List.of()
                : selected.network().wiring().into(hop.row().in());
    }

    private void add(Link link, Hop hop, TrafficRoute route) {
        routesByLink.computeIfAbsent(link, any -> new ArrayList<>()).add(route);
        if (selected.filtered()) {
            Set<List<?>> keys = selectedKeys.computeIfAbsent(link, any -> new HashSet<>());
            hop.rows().forEach(row -> keys.add(link.sharedKey().far(row)));
        }
    }
}
