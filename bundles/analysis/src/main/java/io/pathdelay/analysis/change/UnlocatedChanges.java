package io.pathdelay.analysis.change;

import static java.util.Objects.requireNonNullElse;

import io.pathdelay.analysis.detect.Episode;
import io.pathdelay.analysis.link.KeyDelay;
import io.pathdelay.analysis.network.Measurements;
import io.pathdelay.analysis.path.TrafficRoute;
import io.pathdelay.analysis.totals.Mean;
import io.pathdelay.analysis.totals.Row;
import io.pathdelay.analysis.totals.Window;
import io.pathdelay.analysis.wiring.Link;
import io.pathdelay.analysis.wiring.LinkKey;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.store.StoreException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Changes on the way to a node that no link is known for, as in passport mode. Those that began together have one cause,
 * so they are one change, which names all traffic that shows it.
 */
final class UnlocatedChanges {

    /** Traffic that is spread over equal-cost paths shows only a part of the change. */
    private static final double AFFECTED = 0.35;

    /** Sparse traffic may show a change this many intervals late. */
    private static final int LATE = 10;

    private final Measurements measurements;
    private final long interval;

    UnlocatedChanges(Measurements measurements) {
        this.measurements = measurements;
        this.interval = measurements.network().interval();
    }

    /** The symptoms by their cause, each group with the clearest first. */
    static List<List<Symptom>> byCause(List<Symptom> symptoms) {
        List<Symptom> left = new ArrayList<>(symptoms);
        left.sort(Comparator.comparingLong(Symptom::tableStep)
                .thenComparingDouble(symptom -> -symptom.episode().score()));
        List<List<Symptom>> causes = new ArrayList<>();
        while (!left.isEmpty()) {
            Symptom clearest = left.get(0);
            List<Symptom> same =
                    left.stream().filter(other -> hasCauseOf(clearest, other)).toList();
            left.removeAll(same);
            causes.add(same);
        }
        return causes;
    }

    private static boolean hasCauseOf(Symptom clearest, Symptom other) {
        if (other.series().equals(clearest.series())) {
            return other.equals(clearest);
        }
        boolean late = other.overlaps(clearest)
                && (other.hasSizeOf(clearest, 1.5)
                        || Math.abs(other.start() - clearest.start()) <= LATE * clearest.step());
        return other.kind() == clearest.kind() && (other.coincides(clearest) || late);
    }

    Change of(List<Symptom> symptoms) throws StoreException {
        Symptom clearest = symptoms.get(0);
        List<Link> stretches =
                measurements.links().stream().filter(link -> !link.hasNearEnd()).toList();
        List<Row> all = stretches.stream()
                .flatMap(link -> measurements.own().of(link).rows().stream())
                .toList();
        Comparison comparison = Comparison.of(measurements, clearest.before(interval), clearest.during(interval), all);

        Set<Row> rows = new LinkedHashSet<>();
        for (Symptom symptom : symptoms) {
            List<KeyDelay> parts =
                    SeriesId.classes(measurements.own().of(symptom.link())).get(symptom.trafficClass());
            requireNonNullElse(parts, List.<KeyDelay>of()).forEach(part -> rows.addAll(part.farRows()));
        }
        if (!clearest.isBurst()) {
            stretches.forEach(link -> rows.addAll(belowThreshold(link, clearest, comparison)));
        }
        Map<IpAddress, List<Row>> byNode = Row.group(rows, Row::node);
        Symptom busiest = Collections.max(
                symptoms,
                Comparator.comparingDouble(symptom ->
                        Row.packets(byNode.getOrDefault(symptom.link().key().to(), List.of()), clearest.window())));
        List<TrafficRoute> routes = stretches.stream()
                .flatMap(link -> measurements.routesOver(link).stream())
                .filter(route -> route.first().rows().stream().anyMatch(rows::contains))
                .toList();

        Episode episode = busiest.episode();
        LinkKey link = busiest.link().key();
        // Sparse series date it late, and a noisy one early.
        long time = (long) Mean.quantile(symptoms.stream().mapToDouble(Symptom::start), 0.25);
        boolean lasts = 2
                        * symptoms.stream()
                                .filter(symptom -> symptom.episode().end() == null)
                                .count()
                >= symptoms.size();
        Long end = lasts
                ? null
                : (long) Mean.median(symptoms.stream()
                        .mapToDouble(symptom -> symptom.window().to()));
        return new Change(
                clearest.kind(),
                clearest.kind() == Change.Kind.SHIFT ? clearest.episode().shape() : null,
                time,
                end,
                clearest.step(),
                link.to(),
                symptoms.stream()
                        .map(symptom -> LinkChanges.place(symptom.link().key()))
                        .collect(Collectors.toCollection(TreeSet::new)),
                busiest.isBurst()
                        ? LinkChanges.burst(busiest, comparison)
                        : new Change.HopChange(
                                link, null, false, episode.before(), episode.after(), Double.NaN, busiest.recovery()),
                null,
                comparison.impact(
                        measurements,
                        routes,
                        rows,
                        new Window(time, clearest.window().to()),
                        clearest.step()));
    }

    /** Once the time and the size are known, a change shows also in traffic that is too sparse or too slow to find it in. */
    private List<Row> belowThreshold(Link link, Symptom clearest, Comparison comparison) {
        double expected = clearest.series().mean(comparison.after()).value()
                - clearest.episode().before();
        return comparison.later().of(link).parts().stream()
                .flatMap(part -> comparison.response(link, part, expected, Double.NaN).stream())
                .filter(response -> response.share() >= AFFECTED && !(response.share() < 3 * response.error()))
                .flatMap(response -> Stream.ofNullable(
                        measurements.own().of(link).part(response.part().key())))
                .flatMap(KeyDelay::rows)
                .toList();
    }
}
