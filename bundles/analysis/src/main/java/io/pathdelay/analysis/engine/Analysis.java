package io.pathdelay.analysis.engine;

import io.pathdelay.analysis.change.Change;
import io.pathdelay.analysis.change.ChangeFinder;
import io.pathdelay.analysis.change.SeriesId;
import io.pathdelay.analysis.clock.ClockOffsets;
import io.pathdelay.analysis.detect.Sensitivity;
import io.pathdelay.analysis.link.HopSeries;
import io.pathdelay.analysis.link.MeasuredLink;
import io.pathdelay.analysis.link.MeasuredLinks;
import io.pathdelay.analysis.network.EndToEnd;
import io.pathdelay.analysis.network.Measurements;
import io.pathdelay.analysis.network.Network;
import io.pathdelay.analysis.network.SelectedTraffic;
import io.pathdelay.analysis.network.UnknownWiring;
import io.pathdelay.analysis.path.PathDelay;
import io.pathdelay.analysis.path.PathMeter;
import io.pathdelay.analysis.path.RouteFilter;
import io.pathdelay.analysis.path.TrafficRoute;
import io.pathdelay.analysis.totals.Flows;
import io.pathdelay.analysis.totals.Row;
import io.pathdelay.analysis.totals.Window;
import io.pathdelay.analysis.wiring.Link;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.store.Filter;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.text.Durations;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The paths, links and changes of the selected traffic. Each is worked out when it is first asked for. Not thread-safe. */
public final class Analysis {

    /** About so many records show the paths where totals cannot. */
    private static final int PATH_RECORDS = 10_000;

    /** Gives the changes of all traffic in the same range. */
    interface Unfiltered {
        List<Change> changes() throws StoreException;
    }

    /** The paths, with the step of their series. */
    public record Paths(List<PathDelay> paths, @Nullable Long step) {}

    private final List<Filter> filters;
    private final Measurements measurements;
    private final Network network;
    private final Sensitivity sensitivity;
    private final @Nullable Unfiltered unfiltered;
    private final LinkSummaries summaries;

    private @Nullable Measurements forPaths;
    private @Nullable ClockOffsets clocks;
    private @Nullable List<LinkSummary> links;
    private @Nullable List<Change> changes;

    Analysis(List<Filter> filters, SelectedTraffic selected, Sensitivity sensitivity, @Nullable Unfiltered unfiltered) {
        this.filters = filters;
        this.measurements = new Measurements(selected);
        this.network = selected.network();
        this.sensitivity = sensitivity;
        this.unfiltered = unfiltered;
        this.summaries = new LinkSummaries(measurements);
    }

    Measurements measurements() {
        return measurements;
    }

    /** The length of the intervals in which links are compared, in milliseconds. */
    public long step() throws StoreException {
        return measurements.step();
    }

    /** The step of a series: whole intervals. */
    public long wholeIntervals(Duration asked) throws StoreException {
        return Math.max(1, (asked.toMillis() + step() - 1) / step()) * step();
    }

    /** Whether some of the selected traffic may be missing. */
    public boolean isIncomplete() {
        return measurements.selected().incomplete();
    }

    public Coverage coverage() throws StoreException {
        List<String> notes = new ArrayList<>(measurements.selected().notes());
        if (step() > network.interval()) {
            notes.add("This range is read in intervals of " + Durations.format(Duration.ofMillis(step()))
                    + ". What is briefer than three of them may not show; shorten the range to see it.");
        }
        if (network.extent().withoutNode() > 0) {
            notes.add(network.extent().withoutNode()
                    + " records are left out because they name no node, as those of an IPFIX file.");
        }
        if (measurements.selected().incomplete()) {
            notes.add(
                    "Some nodes have more kinds of traffic than the totals keep apart, so the quietest of the selected"
                            + " traffic may be missing. Add a filter on a protocol, a port or an address to read it from the records.");
        }
        return coverage(measurements.selected().incomplete(), notes);
    }

    /** For changes, which are also looked for in each class of traffic. */
    public Coverage coverageOfChanges() throws StoreException {
        Coverage coverage = coverage();
        long classStep = measurements.detail().table().step();
        if (classStep <= coverage.interval()) {
            return coverage;
        }
        String latest = measurements.recent().stream()
                .map(recent -> ", and in intervals of "
                        + Durations.format(Duration.ofMillis(recent.table().step())) + " for the last "
                        + Durations.format(
                                Duration.ofMillis(recent.table().window().length())))
                .collect(Collectors.joining());
        return withNote(
                coverage,
                false,
                "Single customers are compared in intervals of " + Durations.format(Duration.ofMillis(classStep))
                        + latest + "; add a filter to see one more finely.");
    }

    public Coverage coverageOfPaths() throws StoreException {
        Measurements used = forPaths();
        if (used.equals(measurements)) {
            return coverage();
        }
        Window sample = used.network().range();
        return withNote(
                coverage(),
                true,
                "The totals cannot tell where this traffic goes, so these are the paths of the flows of "
                        + Durations.format(Duration.ofSeconds(Math.max(1, sample.length() / 1000)))
                        + " near the end of the range. Add a filter to cover more of it.");
    }

    public Coverage coverageOfLinks(Function<IpAddress, String> names) throws StoreException {
        UnknownWiring unknown = UnknownWiring.of(network, names);
        return unknown.interfaces() == 0 || !filters.isEmpty()
                ? coverage()
                : withNote(coverage(), false, unknown.advice());
    }

    private Coverage withNote(Coverage coverage, boolean sampled, String note) throws StoreException {
        return coverage(
                coverage.sampled() || sampled,
                Stream.concat(coverage.notes().stream(), Stream.of(note)).toList());
    }

    private Coverage coverage(boolean sampled, List<String> notes) throws StoreException {
        return new Coverage(
                network.range().toRange(),
                step(),
                !nodes().isEmpty(),
                sampled,
                measurements.flows().isEstimate(),
                notes);
    }

    /** Every node that reported the selected traffic in the range. */
    public List<IpAddress> nodes() {
        Stream<Row> rows = measurements.selected().filtered()
                ? measurements.selected().routes().stream().flatMap(TrafficRoute::rows)
                : network.table().rows().stream();
        return rows.filter(row -> row.span().overlaps(network.range()))
                .map(Row::node)
                .distinct()
                .sorted()
                .toList();
    }

    /** OpenNMS's id for each node that has one. */
    public Map<IpAddress, Long> nodeIds() {
        Map<IpAddress, Long> ids = new HashMap<>();
        for (Row row : network.table().rows()) {
            if (row.get(Dimension.NODE_ID) instanceof Long id) {
                ids.putIfAbsent(row.node(), id);
            }
        }
        return ids;
    }

    /** The slowest first, without series. */
    public List<PathDelay> paths() throws StoreException {
        Measurements used = forPaths();
        List<TrafficRoute> routes = used.selected().routes();
        List<Row> rows = used.selected().filtered()
                ? used.rowsBehind(routes)
                : used.network().table().rows();
        // A sample of flows covers its own range exactly, so it need not be read again.
        MeasuredLinks table =
                used.equals(measurements) ? used.inRange(rows, network.table().step()) : used.own();
        PathMeter meter = new PathMeter(table, used.flows());
        return PathMeter.byNodes(routes).stream()
                .flatMap(same -> meter.measure(same, used.network().range()).stream())
                .sorted(Comparator.comparingDouble(
                        (PathDelay path) -> Double.isNaN(path.total()) ? Double.MAX_VALUE : -path.total()))
                .toList();
    }

    /** The same paths with their series, at the step or else the finest one above it that fits. */
    public Paths withSeries(List<PathDelay> paths, long step) throws StoreException {
        Measurements used = forPaths();
        Map<List<IpAddress>, List<TrafficRoute>> byNodes =
                used.selected().routes().stream().collect(Collectors.groupingBy(TrafficRoute::nodes));
        List<TrafficRoute> routes = paths.stream()
                .flatMap(path -> byNodes.getOrDefault(path.nodes(), List.of()).stream())
                .toList();
        MeasuredLinks table = used.inRange(used.rowsBehind(routes), step);
        long length = used.equals(measurements) ? Math.max(step, table.table().step()) : step;
        PathMeter meter = new PathMeter(table, Flows.estimated(network.interval()));
        return new Paths(
                paths.stream()
                        .map(path -> path.withSeries(
                                meter.series(byNodes.getOrDefault(path.nodes(), List.of()), path.seen(), length)))
                        .toList(),
                length);
    }

    private Measurements forPaths() throws StoreException {
        if (forPaths == null) {
            List<Filter> ofTraffic = filters.stream()
                    .filter(filter -> !RouteFilter.isPlace(filter))
                    .toList();
            List<Filter> ofPlace = filters.stream().filter(RouteFilter::isPlace).toList();
            Optional<Network> sample =
                    network.isFragmented() ? network.ofSampledFlows(ofTraffic, PATH_RECORDS) : Optional.empty();
            forPaths = sample.map(flows -> new Measurements(SelectedTraffic.among(flows, ofPlace, List.of())))
                    .orElse(measurements);
        }
        return forPaths;
    }

    public ClockOffsets clocks() throws StoreException {
        if (clocks == null) {
            clocks = summaries.fitClocks();
        }
        return clocks;
    }

    /** The slowest first, without series. */
    public List<LinkSummary> links() throws StoreException {
        if (links == null) {
            links = summaries.all(clocks(), measurements.flows());
        }
        return links;
    }

    /** The same without reading any record, and so with an estimate of their flows. */
    List<LinkSummary> linksFromTotals() throws StoreException {
        return summaries.all(clocks(), Flows.estimated(network.interval()));
    }

    /** With its series if there is a step; with {@code users}, also its customers and what each member adds. */
    public LinkSummary inDetail(LinkSummary link, @Nullable Long step, boolean users) throws StoreException {
        return summaries.inDetail(link, step, users);
    }

    /** Those that happened in the range or lasted into it, the newest first. */
    public List<Change> changes() throws StoreException {
        if (changes == null) {
            List<Change> found = ChangeFinder.find(measurements, clocks(), sensitivity);
            boolean mayBeClock = found.stream()
                    .anyMatch(change -> change.kind() == Change.Kind.SHIFT || change.kind() == Change.Kind.DROP);
            changes = unfiltered != null && mayBeClock ? ChangeFinder.withClocksOf(unfiltered.changes(), found) : found;
        }
        return changes;
    }

    /** The series that an alarm watches; empty if its link or its traffic has gone. See {@link SeriesId}. */
    public Optional<HopSeries> series(String id) throws StoreException {
        for (Link link : measurements.links()) {
            if (id.startsWith(link.key().toString())) {
                List<MeasuredLink> candidates = new ArrayList<>(List.of(measurements.whole(link)));
                measurements.recent().forEach(recent -> candidates.add(recent.of(link)));
                candidates.add(measurements.detail().of(link));
                Optional<HopSeries> found = candidates.stream()
                        .flatMap(measured -> SeriesId.find(id, measured).stream())
                        .findFirst();
                if (found.isPresent()) {
                    return found;
                }
            }
        }
        return Optional.empty();
    }

    /** The delay at the last node of the selected traffic's routes, in each step of the range. */
    public EndToEnd.Timeline endToEnd(long step) throws StoreException {
        return EndToEnd.of(measurements, Math.max(1, step / network.interval()) * network.interval());
    }
}
