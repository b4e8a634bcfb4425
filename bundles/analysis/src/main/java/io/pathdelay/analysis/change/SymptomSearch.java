package io.pathdelay.analysis.change;

import io.pathdelay.analysis.clock.ClockOffsets;
import io.pathdelay.analysis.detect.Detector;
import io.pathdelay.analysis.detect.Episode;
import io.pathdelay.analysis.detect.Sensitivity;
import io.pathdelay.analysis.detect.Series;
import io.pathdelay.analysis.link.HopSeries;
import io.pathdelay.analysis.link.MeasuredLink;
import io.pathdelay.analysis.link.MeasuredLinks;
import io.pathdelay.analysis.network.Measurements;
import io.pathdelay.analysis.path.TrafficRoute;
import io.pathdelay.analysis.totals.Mean;
import io.pathdelay.analysis.totals.Points;
import io.pathdelay.analysis.totals.Row;
import io.pathdelay.analysis.wiring.Link;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.text.Text;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Runs the detector over every link and every class of its traffic, and keeps one symptom for each thing that happened. */
final class SymptomSearch {

    /** There are many classes, so one must stand out by this many times the least that counts. */
    private static final double CLASS_SCORE = 1.5;

    private final Measurements measurements;
    private final ClockOffsets offsets;
    private final Detector detector;
    private final Map<Row, Double> lowest = new HashMap<>();

    SymptomSearch(Measurements measurements, ClockOffsets offsets, Sensitivity sensitivity) {
        this.measurements = measurements;
        this.offsets = offsets;
        this.detector = new Detector(sensitivity);
    }

    List<Symptom> find() throws StoreException {
        List<List<Symptom>> byLink = new ArrayList<>();
        try {
            for (Link link : measurements.links()) {
                byLink.add(onLink(link));
            }
        } catch (UncheckedIOException e) {
            throw new StoreException(Text.causeOf(e), e);
        }
        SideEffects sideEffects = new SideEffects(measurements, clearest(byLink));
        byLink.forEach(symptoms -> symptoms.removeIf(sideEffects::isSideEffect));
        return clearest(byLink);
    }

    private static List<Symptom> clearest(List<List<Symptom>> byLink) {
        List<Symptom> found = new ArrayList<>();
        for (List<Symptom> all : byLink) {
            if (!all.isEmpty()) {
                found.addAll(all.get(0).link().hasNearEnd() ? distinct(all) : withoutRecoveries(all));
            }
        }
        return found;
    }

    private List<Symptom> onLink(Link link) throws StoreException {
        List<Symptom> found = new ArrayList<>();
        double path = quickestPath(link);
        if (link.hasNearEnd()) {
            MeasuredLink whole = measurements.whole(link);
            detect(whole, SeriesId.ALL, whole.series(), path, found);
        }
        List<MeasuredLinks> tables = new ArrayList<>(measurements.recent());
        tables.add(measurements.detail());
        for (MeasuredLinks table : tables) {
            MeasuredLink measured = table.of(link);
            if (link.hasNearEnd() && !measured.equals(measurements.whole(link))) {
                detect(measured, SeriesId.ALL, measured.series(), path, found);
            }
            SeriesId.classes(measured)
                    .forEach((name, parts) -> detect(measured, name, measured.series(parts), path, found));
        }
        return found;
    }

    private void detect(
            MeasuredLink measured, String trafficClass, HopSeries series, double path, List<Symptom> found) {
        Link link = measured.link();
        List<Episode> episodes =
                new ArrayList<>(detector.shifts(series.means(), path, () -> earlierDays(link, trafficClass)));
        if (trafficClass.isEmpty() || !link.hasNearEnd()) {
            episodes.addAll(detector.bursts(series.farPeaks(), series.nearPeaks(), series.means(), path));
        }
        for (Episode episode : episodes) {
            boolean standsOut = trafficClass.isEmpty() || !link.hasNearEnd() || episode.score() >= CLASS_SCORE;
            Symptom symptom =
                    new Symptom(link, trafficClass, series, measured.table().step(), episode);
            if (standsOut && link.validity().contains(episode.start()) && !symptom.mayBeSpike()) {
                found.add(symptom);
            }
        }
    }

    private List<Series> earlierDays(Link link, String trafficClass) {
        try {
            List<Series> days = new ArrayList<>();
            for (MeasuredLinks table : measurements.earlierDays()) {
                MeasuredLink measured = table.of(link);
                days.add(SeriesId.find(SeriesId.of(link.key(), trafficClass), measured)
                        .orElseGet(measured::series)
                        .means());
            }
            return days;
        } catch (StoreException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The usual delay of the quickest path over the link. NaN lets each series go by its own level. */
    private double quickestPath(Link link) {
        if (!link.hasNearEnd()) {
            return Double.NaN;
        }
        double quickest = measurements.routesOver(link).stream()
                .mapToDouble(this::usual)
                .filter(Double::isFinite)
                .min()
                .orElse(Double.NaN);
        // An offset between clocks can make a path look quicker than one of its links.
        return quickest > 0 ? quickest : Double.NaN;
    }

    /** Without the offset between the clocks at its ends, where that is known. */
    private double usual(TrafficRoute route) {
        double offset = route.first().row().isEncapsulating()
                ? offsets.between(route.first().node(), route.last().node())
                : Double.NaN;
        return lowest.computeIfAbsent(route.last().row(), SymptomSearch::usualAt) - (Double.isNaN(offset) ? 0 : offset);
    }

    private static double usualAt(Row row) {
        Points points = Points.of(List.of(row), row.step());
        return Mean.quantile(IntStream.range(0, points.size()).mapToDouble(points::micros), 0.25);
    }

    /** Of the symptoms of one link, the clearest for each cause. */
    private static List<Symptom> distinct(List<Symptom> all) {
        List<Symptom> ranked = new ArrayList<>(withoutRecoveries(all));
        ranked.sort(Comparator.comparingLong(Symptom::tableStep)
                .thenComparingDouble(symptom -> -symptom.episode().score() * (symptom.isWholeLink() ? 2 : 1)));
        List<Symptom> kept = new ArrayList<>();
        for (Symptom symptom : ranked) {
            if (kept.stream().noneMatch(other -> repeats(symptom, other))) {
                kept.add(symptom);
            }
        }
        return kept;
    }

    private static boolean repeats(Symptom symptom, Symptom kept) {
        return !symptom.series().equals(kept.series())
                && symptom.kind() == kept.kind()
                && (symptom.coincides(kept)
                        || (symptom.overlaps(kept)
                                && Math.abs(symptom.episode().size())
                                        <= 1.5 * Math.abs(kept.episode().size())));
    }

    /** A series that starts within a rise takes its end for a drop, and the reverse. */
    private static List<Symptom> withoutRecoveries(List<Symptom> all) {
        return all.stream()
                .filter(symptom -> symptom.isBurst() || all.stream().noneMatch(earlier -> isEndOf(earlier, symptom)))
                .toList();
    }

    private static boolean isEndOf(Symptom earlier, Symptom symptom) {
        Long end = earlier.episode().end();
        return end != null
                && !earlier.isBurst()
                && !earlier.series().equals(symptom.series())
                && earlier.kind() != symptom.kind()
                && earlier.start() < symptom.start()
                && symptom.startsNear(end, earlier.step());
    }
}
