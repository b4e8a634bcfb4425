package io.pathdelay.analysis.engine;

import static java.util.Objects.requireNonNull;

import io.pathdelay.analysis.change.Traffic;
import io.pathdelay.analysis.clock.ClockOffsets;
import io.pathdelay.analysis.link.HopSeries;
import io.pathdelay.analysis.link.LagMembers;
import io.pathdelay.analysis.network.Measurements;
import io.pathdelay.analysis.totals.Flows;
import io.pathdelay.analysis.totals.Mean;
import io.pathdelay.analysis.totals.Row;
import io.pathdelay.analysis.totals.TotalsTable;
import io.pathdelay.analysis.totals.Window;
import io.pathdelay.analysis.wiring.Link;
import io.pathdelay.analysis.wiring.LinkKey;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.store.StoreException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Sums up the links of an analysis. */
final class LinkSummaries {

    /** Members are measured from records, so only in the intervals of the link's latest figure. */
    private static final int MEMBER_INTERVALS = 3;

    private final Measurements measurements;
    private final Window range;

    LinkSummaries(Measurements measurements) {
        this.measurements = measurements;
        this.range = measurements.network().range();
    }

    ClockOffsets fitClocks() throws StoreException {
        List<ClockOffsets.Direction> directions = new ArrayList<>();
        for (Link link : measurements.links()) {
            if (link.isDirect()) {
                directions.add(new ClockOffsets.Direction(
                        requireNonNull(link.key().from()),
                        link.key().to(),
                        measurements.whole(link).series().means()));
            }
        }
        return ClockOffsets.fit(directions, range.from(), range.to());
    }

    /** Those with a figure in the range, the slowest first. */
    List<LinkSummary> all(ClockOffsets clocks, Flows flows) throws StoreException {
        Set<LinkKey> keys = measurements.links().stream().map(Link::key).collect(Collectors.toSet());
        List<LinkSummary> links = new ArrayList<>();
        for (Link link : measurements.links()) {
            Window window = range.intersect(link.validity());
            HopSeries series = link.hasNearEnd() ? measurements.whole(link).series() : null;
            if (series != null && !series.latest(window).isEmpty()) {
                links.add(summary(link, series, window, clocks, flows, keys));
            }
        }
        links.sort(Comparator.comparingDouble((LinkSummary link) -> -link.micros())
                .thenComparing(link -> link.key().toString()));
        return links;
    }

    private LinkSummary summary(
            Link link, HopSeries series, Window window, ClockOffsets clocks, Flows flows, Set<LinkKey> keys)
            throws StoreException {
        LinkKey key = link.key();
        IpAddress from = requireNonNull(key.from());
        LinkKey back = new LinkKey(key.to(), key.ingress(), from, key.egress());
        Mean mean = series.mean(window);
        Window latest = series.latest(window);
        TotalsTable table = measurements.whole(link).table();
        // Sampled traffic that only one end saw is on the link all the same.
        boolean wholePort = link.isPointToPoint() && !measurements.selected().filtered();
        List<Row> near = nearRows(link);
        return new LinkSummary(
                link,
                mean.value(),
                mean.value() - clocks.between(from, key.to()),
                series.usual(),
                series.mean(latest).value(),
                series.peak(window),
                wholePort ? Row.packets(table.entering(link.far()), window) : mean.weight(),
                Math.max(1, flows.count(near, window)),
                Math.min(latest.to(), range.to()),
                keys.contains(back) ? back : null,
                LagMembers.packets(near, window).entrySet().stream()
                        .map(member -> new LinkSummary.Member(member.getKey(), member.getValue(), Double.NaN))
                        .toList(),
                List.of(),
                null);
    }

    private List<Row> nearRows(Link link) {
        return link.isPointToPoint() && !measurements.selected().filtered()
                ? measurements.network().table().leaving(link.near())
                : measurements.own().of(link).parts().stream()
                        .flatMap(part -> part.nearRows().stream())
                        .toList();
    }

    /** With its series if there is a step; with {@code users}, also its customers and what each member adds. */
    LinkSummary inDetail(LinkSummary summary, @Nullable Long step, boolean users) throws StoreException {
        Link link = summary.link();
        Window window = range.intersect(link.validity());
        List<HopSeries.Point> series =
                step == null ? List.of() : measurements.whole(link).series().points(window, step);
        if (!users) {
            return summary.with(summary.members(), series, null);
        }
        long length = MEMBER_INTERVALS * measurements.whole(link).step();
        Map<Long, List<LagMembers.Sample>> samples = summary.members().isEmpty()
                ? Map.of()
                : measurements.members(
                        link, window.intersect(new Window(summary.lastSeen() - length, summary.lastSeen())));
        return summary.with(
                summary.members().stream()
                        .map(member -> new LinkSummary.Member(
                                member.ifIndex(),
                                member.packets(),
                                LagMembers.mean(samples.getOrDefault(member.ifIndex(), List.of()))))
                        .toList(),
                series,
                Traffic.of(
                        measurements.own().of(link).rows(),
                        measurements.routesOver(link),
                        window,
                        measurements.flows()));
    }
}
