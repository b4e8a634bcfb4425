package io.pathdelay.analysis.network;

import static java.util.Objects.requireNonNullElse;

import io.pathdelay.analysis.link.KeyDelay;
import io.pathdelay.analysis.link.LagMembers;
import io.pathdelay.analysis.link.MeasuredLink;
import io.pathdelay.analysis.link.MeasuredLinks;
import io.pathdelay.analysis.path.Hop;
import io.pathdelay.analysis.path.TrafficRoute;
import io.pathdelay.analysis.totals.CoveringFilter;
import io.pathdelay.analysis.totals.Flows;
import io.pathdelay.analysis.totals.Resolution;
import io.pathdelay.analysis.totals.Row;
import io.pathdelay.analysis.totals.TotalsTable;
import io.pathdelay.analysis.totals.Window;
import io.pathdelay.analysis.wiring.Link;
import io.pathdelay.core.store.Filter;
import io.pathdelay.core.store.StoreException;
import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The delays of the selected traffic's links. If the network's own table has a point for each interval, it is the only
 * one. Otherwise finer tables are read where they are needed: of the interfaces, of the latest intervals, and around a
 * change.
 */
public final class Measurements {

    private static final int RECENT_INTERVALS = 24;
    private static final int LEAST_RECENT_POINTS = 12;
    private static final int MAX_CLOSER_LOOKS = 24;
    private static final int EARLIER_DAYS = 7;
    private static final long DAY = Duration.ofDays(1).toMillis();
    private static final long BEFORE_A_SWELL = Duration.ofHours(6).toMillis();

    private final SelectedTraffic selected;
    private final Network network;
    private final Resolution resolution;
    private final SelectedLinks links;
    private final MeasuredLinks own;
    private @Nullable MeasuredLinks detail;
    private @Nullable MeasuredLinks interfaces;
    private @Nullable List<MeasuredLinks> recent;
    private @Nullable List<MeasuredLinks> earlierDays;
    private @Nullable Flows flows;
    private int closerLooks;

    public Measurements(SelectedTraffic selected) {
        this.selected = selected;
        network = selected.network();
        resolution = new Resolution(network.reader(), network.interval());
        links = new SelectedLinks(selected);
        own = measure(network.table());
    }

    public Network network() {
        return network;
    }

    public SelectedTraffic selected() {
        return selected;
    }

    /** The links of the selected traffic, and the stretches before its first nodes. */
    public Set<Link> links() {
        return links.all();
    }

    public List<TrafficRoute> routesOver(Link link) {
        return links.routesOver(link);
    }

    /** In the network's own table, whose rows are those of the routes. */
    public MeasuredLinks own() {
        return own;
    }

    /** By the shared keys, over the whole window. */
    public MeasuredLinks detail() throws StoreException {
        if (detail == null) {
            detail = isFine(own) || !selected.filtered()
                    ? own
                    : read(network.table().window(), neededRows(), network.interval());
        }
        return detail;
    }

    /** All the selected traffic of a link, over the whole window, at the finest step that there is. */
    public MeasuredLink whole(Link link) throws StoreException {
        if (isFine(detail()) || selected.filtered() || !link.isPointToPoint()) {
            return detail().of(link);
        }
        if (interfaces == null) {
            interfaces = measure(readInterfaces());
        }
        return interfaces.table().step() < detail().table().step() ? interfaces.of(link) : detail().of(link);
    }

    private TotalsTable readInterfaces() throws StoreException {
        Window window = network.table().window();
        // Only both interfaces together show which records count the same packets.
        return network.extent().metersTwice()
                ? network.reader().interfacePairs(window, interfaceStep(), 4 * network.maxPoints())
                : network.reader().interfaces(window, interfaceStep(), 4 * network.maxPoints());
    }

    private long interfaceStep() {
        TotalsTable table = network.table();
        int series = network.extent().metersTwice()
                ? 2
                        * Row.group(table.rows(), row -> List.of(row.in(), row.out()))
                                .size()
                : table.leaving().size() + table.entering().size();
        return resolution.stepFor(table.window(), series, 2 * network.maxPoints());
    }

    /** The step of {@link #whole} for most links. */
    public long step() throws StoreException {
        long step = detail().table().step();
        return isFine(detail()) || selected.filtered() ? step : Math.min(step, interfaceStep());
    }

    /** A finer table of the latest intervals, if {@link #detail} is coarse and one fits. */
    public List<MeasuredLinks> recent() throws StoreException {
        if (recent == null) {
            recent = List.of();
            List<Row> rows = neededRows();
            for (long step = network.interval();
                    step < detail().table().step() && recent.isEmpty();
                    step = resolution.next(step)) {
                long length = Math.max(RECENT_INTERVALS * network.interval(), LEAST_RECENT_POINTS * step);
                Window all = network.table().window();
                Window window = new Window(Window.floor(all.to() - length, step), all.to()).intersect(all);
                if (resolution.stepFor(window, rows, step, network.maxPoints()) == step) {
                    recent = List.of(read(window, rows, step));
                }
            }
        }
        return recent;
    }

    /** The finest table that has these rows in the window. Only so many are read for one question. */
    public MeasuredLinks around(Window asked, Collection<Row> rows) throws StoreException {
        Window window = asked.intersect(network.table().window());
        MeasuredLinks best = detail();
        for (MeasuredLinks latest : requireNonNullElse(recent, List.<MeasuredLinks>of())) {
            best = latest.table().window().from() <= window.from() ? latest : best;
        }
        if (isFine(best) || window.isEmpty() || rows.isEmpty() || closerLooks++ >= MAX_CLOSER_LOOKS) {
            return best;
        }
        return read(window.aligned(network.interval()), rows, network.interval());
    }

    /** A table that starts with the range, and has these rows at the step or else the finest one above it that fits. */
    public MeasuredLinks inRange(Collection<Row> rows, long step) throws StoreException {
        Window window = network.range().intersect(network.table().window());
        return isFine(own) || window.isEmpty() || rows.isEmpty() ? own : read(window, rows, step);
    }

    /** The same times on the days before, coarsely. */
    public List<MeasuredLinks> earlierDays() throws StoreException {
        if (earlierDays == null) {
            Window window = network.table().window();
            Window week =
                    new Window(window.from() - EARLIER_DAYS * DAY - BEFORE_A_SWELL, window.to() - DAY + BEFORE_A_SWELL);
            long step = 10 * network.interval();
            Window before =
                    new Window(Math.max(0, week.from()), Math.max(1, Math.min(week.to(), window.to()))).aligned(step);
            int rows = network.table().rows().size();
            if (resolution.stepFor(before, rows, network.maxPoints()) <= step || selected.filtered()) {
                earlierDays = List.of(read(before, neededRows(), step));
            } else {
                int ports = network.table().leaving().size()
                        + network.table().entering().size();
                long fitting = Math.max(step, resolution.stepFor(before, ports, network.maxPoints()));
                earlierDays = List.of(measure(network.reader().interfaces(before, fitting, 4 * network.maxPoints())));
            }
        }
        return earlierDays;
    }

    public Flows flows() throws StoreException {
        if (flows == null) {
            flows = FlowRecords.inRange(network);
        }
        return flows;
    }

    /** What each member of a bundled link added in the window, by single flows if there are records of them. */
    public Map<Long, List<LagMembers.Sample>> members(Link link, Window window) throws StoreException {
        List<Row> rows = own.of(link).rows();
        Map<Long, List<LagMembers.Sample>> members = closerLooks++ < MAX_CLOSER_LOOKS
                ? LagMembers.byFlows(link, FlowRecords.atNodesOf(rows, network, window))
                : Map.of();
        return members.size() > 1
                ? members
                : LagMembers.byKeys(around(window, rows).of(link), window);
    }

    /** The rows of the routes, and those that their links' figures are made of. */
    public List<Row> rowsBehind(Collection<TrafficRoute> routes) {
        Set<Row> rows = new LinkedHashSet<>();
        Set<KeyDelay> parts = new HashSet<>();
        for (TrafficRoute route : routes) {
            for (Hop hop : route.hops()) {
                hop.branches().forEach(branch -> rows.addAll(branch.rows()));
                for (Link link : links.into(hop)) {
                    hop.rows().stream()
                            .map(own.of(link)::partOf)
                            .filter(Objects::nonNull)
                            .forEach(parts::add);
                }
            }
        }
        parts.forEach(part -> part.rows().forEach(rows::add));
        return List.copyOf(rows);
    }

    private List<Row> neededRows() {
        return selected.filtered()
                ? rowsBehind(selected.routes().stream()
                        .flatMap(route -> route.alternatives().stream())
                        .distinct()
                        .toList())
                : network.table().rows();
    }

    private boolean isFine(MeasuredLinks measured) {
        return measured.table().step() <= network.interval();
    }

    private MeasuredLinks read(Window window, Collection<Row> rows, long shortest) throws StoreException {
        TotalsTable table = network.table();
        if (rows.isEmpty()) {
            return own;
        }
        List<Filter> filters = rows.size() == table.rows().size() ? List.of() : CoveringFilter.of(table, rows);
        return measure(new Resolution(network.reader().where(filters), network.interval())
                .series(
                        window,
                        table.dimensions(),
                        CoveringFilter.apply(filters, table),
                        shortest,
                        network.maxPoints()));
    }

    private MeasuredLinks measure(TotalsTable table) {
        return new MeasuredLinks(table, network.table(), links::carriesSelected);
    }
}
