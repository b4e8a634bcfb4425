package io.pathdelay.analysis.detect;

import io.pathdelay.analysis.detect.Episode.Shape;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;

/**
 * Finds the episodes of a series, the oldest first. Start the series some hours before the range of interest, and keep
 * the episodes that overlap the range: so drifts are found, and rises that began earlier.
 */
public final class Detector {

    private static final Comparator<Episode> BY_START = Comparator.comparingLong(Episode::start);

    private final Sensitivity sensitivity;

    public Detector(Sensitivity sensitivity) {
        this.sensitivity = sensitivity;
    }

    public List<Episode> shifts(Series hop, double pathMicros) {
        return shifts(hop, pathMicros, List::of);
    }

    /**
     * The rises and drops of a mean. The end of a rise is no drop, and a step on top of a rise is an episode of its own.
     *
     * @param pathMicros the usual delay of the quickest path over the link; NaN to go by the series' own level
     * @param earlierDays the same series on up to seven days before, in true times and at any step. It is asked for only
     *     if there is a drift, which is left out if it comes every day. A sudden rise is never left out.
     */
    public List<Episode> shifts(Series hop, double pathMicros, Supplier<List<Series>> earlierDays) {
        SeriesPoints points = new SeriesPoints(hop, sensitivity, pathMicros);
        if (points.isFlat()) {
            return List.of();
        }
        List<Episode> episodes = new ArrayList<>(Steps.find(points));
        for (Episode drift : Drifts.find(points, episodes)) {
            addDrift(drift, episodes, hop.step());
        }
        if (episodes.stream().anyMatch(episode -> episode.shape() == Shape.DRIFT)) {
            DailyPattern pattern = new DailyPattern(earlierDays.get());
            long now = hop.time(hop.micros().length);
            episodes.removeIf(episode -> episode.shape() == Shape.DRIFT && pattern.explains(episode, now));
        }
        episodes.sort(BY_START);
        return episodes;
    }

    /**
     * The rises of the maximum that arise on a link, and that its mean does not show.
     *
     * @param nearMax the maxima of the same traffic where it enters the link; all NaN if there are none
     */
    public List<Episode> bursts(Series farMax, Series nearMax, Series hop, double pathMicros) {
        List<Episode> bursts = new ArrayList<>(Bursts.find(farMax, nearMax, hop, sensitivity, pathMicros));
        if (!bursts.isEmpty()) {
            for (Episode shift : shifts(hop, pathMicros)) {
                bursts.removeIf(burst -> shift.size() > 0 && Math.abs(burst.start() - shift.start()) <= 3 * hop.step());
            }
        }
        bursts.sort(BY_START);
        return bursts;
    }

    /** A drift replaces its own steep part, and the drop that ends it. */
    private static void addDrift(Episode drift, List<Episode> episodes, long step) {
        episodes.removeIf(other -> switch (other.shape()) {
            case DRIFT -> other.overlaps(drift.start(), drift.until());
            case DROP -> other.start() > drift.start() && other.start() - 3 * step <= drift.until();
            default -> false;
        });
        episodes.add(drift);
    }
}
