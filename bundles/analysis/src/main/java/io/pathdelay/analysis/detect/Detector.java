package io.pathdelay.analysis.detect;

import io.pathdelay.analysis.detect.Episode.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Finds the episodes of a series, the oldest first. Start the series some hours before the range of interest, and keep
 * the episodes that overlap the range: so drifts are found, and rises that began earlier.
 */
public final class Detector {

    private static final Comparator<Episode> BY_START = Comparator.comparingLong(Episode::start);

    /** A jump of so many times the jitter of the points before it is no part of a swell. */
    private static final int CLEAR_JUMP = 10;

    private static final int JITTER_POINTS = 15;

    /** A jump keeps its height over so many points, while a swell goes on climbing. */
    private static final int SETTLING_POINTS = 10;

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
     *     if there is an episode that is no clear jump, which is left out if it comes every day.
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
        List<Episode> gradual = episodes.stream()
                .filter(episode -> !isClearJump(episode, points))
                .toList();
        if (!gradual.isEmpty()) {
            DailyPattern pattern = new DailyPattern(hop, earlierDays.get());
            episodes.removeAll(gradual.stream().filter(pattern::explains).toList());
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

    /** A baseline lags behind a swell, so noise can carry the swell past the threshold. That looks like a step too. */
    private static boolean isClearJump(Episode episode, SeriesPoints points) {
        if (episode.shape() == Shape.DRIFT) {
            return false;
        }
        int start = points.at(episode.start());
        int soon = Math.max(start + 2, points.at(episode.start() + Steps.SUDDEN));
        double before = points.median(Math.max(0, start - 3), start);
        double sign = Math.signum(episode.size());
        double[] moved = IntStream.range(start, Math.min(points.at(episode.until()), soon + SETTLING_POINTS))
                .mapToDouble(point -> sign * (points.value(point) - before))
                .toArray();
        double jump = heldHeight(moved, soon - start);
        double[] later = Arrays.copyOfRange(moved, Math.min(moved.length, soon - start), moved.length);
        boolean holds =
                later.length == 0 || (Quantiles.of(later, 0.25) > jump / 2 && Quantiles.of(later, 0.75) < 2 * jump);
        double jitter = points.jitter(Math.max(0, start - JITTER_POINTS), start);
        double crept = Math.abs(before - episode.before());
        return holds && jump > Math.max(CLEAR_JUMP * jitter, Math.abs(episode.size()) / 2) && crept < jump / 2;
    }

    /** The most that three points in a row reach, from one of the first few on. A spike touches only two. */
    private static double heldHeight(double[] moved, int firstFew) {
        int length = Math.min(3, moved.length);
        return IntStream.range(0, Math.min(firstFew, moved.length - length + 1))
                .mapToDouble(
                        from -> Arrays.stream(moved, from, from + length).min().orElse(Double.NaN))
                .max()
                .orElse(Double.NaN);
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
