package io.pathdelay.analysis.change;

import io.pathdelay.analysis.detect.Episode;
import io.pathdelay.analysis.link.HopSeries;
import io.pathdelay.analysis.totals.Window;
import io.pathdelay.analysis.wiring.Link;
import java.util.Comparator;

/**
 * An episode in one series of one link. One cause often shows in several.
 *
 * @param trafficClass see {@link SeriesId}
 * @param tableStep that of the table in which it was found, which may be shorter than the series' own
 */
record Symptom(Link link, String trafficClass, HopSeries series, long tableStep, Episode episode) {

    /** Levels before and during an episode are taken from so many intervals. */
    private static final int COMPARED = 30;

    private static final int SPIKE_TO_MEAN = 4;

    long start() {
        return episode.start();
    }

    long step() {
        return series.step();
    }

    boolean isWholeLink() {
        return trafficClass.isEmpty();
    }

    boolean isBurst() {
        return episode.shape() == Episode.Shape.BURST;
    }

    /** A spike of seconds can touch the last two intervals. It raises the slowest packets far more than the mean. */
    boolean mayBeSpike() {
        return episode.shape() == Episode.Shape.STEP
                && episode.end() == null
                && series.points(window()).size() <= 2
                && series.peakExcess(window()) - series.peakExcess(before(step())) > SPIKE_TO_MEAN * episode.size();
    }

    /** Whether its start is hard to date. */
    boolean isGradual() {
        return episode.shape() != Episode.Shape.STEP && episode.shape() != Episode.Shape.DROP;
    }

    Change.Kind kind() {
        if (isBurst()) {
            return Change.Kind.BURST;
        }
        return episode.size() > 0 ? Change.Kind.SHIFT : Change.Kind.DROP;
    }

    boolean overlaps(Symptom other) {
        return episode.overlaps(other.start(), other.episode.until());
    }

    boolean startsNear(long time, long otherStep) {
        return Math.abs(start() - time) <= 3 * Math.max(step(), otherStep);
    }

    /** Whether the two may have begun together. */
    boolean coincides(Symptom other) {
        return startsNear(other.start(), other.step()) || (overlaps(other) && (isGradual() || other.isGradual()));
    }

    boolean hasSizeOf(Symptom other, double factor) {
        double ratio = episode.size() / other.episode.size();
        return ratio <= factor && ratio >= 1 / factor;
    }

    /** Whether this is the rise that takes a series back to where it was before a drop. */
    boolean undoes(Symptom drop) {
        return drop.kind() == Change.Kind.DROP
                && kind() == Change.Kind.SHIFT
                && link.equals(drop.link)
                && start() > drop.start()
                && Math.abs(episode.size() + drop.episode.size()) < 0.35 * episode.size();
    }

    /** The whole episode. */
    Window window() {
        return new Window(start(), Math.min(episode.until(), Window.ALWAYS.to()));
    }

    /** Some intervals before it, without the one in which it may have begun. */
    Window before(long interval) {
        return new Window(start() - step() - length(interval), start() - step());
    }

    /** Some intervals in which it is at its height. */
    Window during(long interval) {
        long from = start() + step();
        if (episode.shape() == Episode.Shape.DRIFT) {
            long peak = series.points(window()).stream()
                    .max(Comparator.comparingDouble(point -> point.micros() * Math.signum(episode.size())))
                    .map(HopSeries.Point::time)
                    .orElse(from);
            from = Math.max(from, peak - length(interval) / 3);
        }
        // The interval in which it ended is a mixture too.
        long last = episode.end() == null ? window().to() : Math.max(from + step(), episode.until() - step());
        return new Window(from, Math.min(last, from + length(interval)));
    }

    private long length(long interval) {
        return Math.max(COMPARED * interval, 3 * step());
    }

    Change.Recovery recovery() {
        // A level says nothing of rises that come and go, or of the maximum.
        boolean hasLevel = !isBurst() && episode.shape() != Episode.Shape.RECURRING;
        String id = SeriesId.of(link.key(), hasLevel ? trafficClass : SeriesId.WITHOUT_LEVEL);
        return new Change.Recovery(id, episode.normal(), episode.size() > 0);
    }
}
