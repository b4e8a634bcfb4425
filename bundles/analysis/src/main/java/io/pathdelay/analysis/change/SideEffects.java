package io.pathdelay.analysis.change;

import io.pathdelay.analysis.link.HopSeries;
import io.pathdelay.analysis.network.Measurements;
import io.pathdelay.analysis.path.Hop;
import io.pathdelay.analysis.totals.Mean;
import io.pathdelay.analysis.wiring.Link;
import java.util.Arrays;
import java.util.List;

/** Finds the symptoms that are only what a long wait on one link does to the figures of the links after it. */
final class SideEffects {

    /** The mean hardly shows a burst, and one queue's longest wait may be this many times the link's mean. */
    private static final double PEAK_TO_MEAN = 25;

    /** The noise that a queue adds to later links stays below this share of its wait. */
    private static final double NOISE = 2 / 3.0;

    /** A change within that noise must hold for so many intervals, by so many of its standard errors. */
    private static final int STEADY_INTERVALS = 5;

    private static final double STANDARD_ERRORS = 10;

    /** A whole link with so many packets in an interval has little of that noise. */
    private static final int PLENTY = 1000;

    private final Measurements measurements;
    private final List<Symptom> causes;

    SideEffects(Measurements measurements, List<Symptom> causes) {
        this.causes = causes;
        this.measurements = measurements;
    }

    boolean isSideEffect(Symptom symptom) {
        return causes.stream()
                .anyMatch(cause -> symptom.isBurst() ? explainsBurst(cause, symptom) : explainsNoise(cause, symptom));
    }

    /** The two ends of a link never count quite the same packets, which matters more once these differ in delay. */
    private boolean explainsNoise(Symptom cause, Symptom symptom) {
        return !cause.isBurst()
                && !cause.link().equals(symptom.link())
                && symptom.link().hasNearEnd()
                && Math.abs(symptom.episode().size()) < NOISE * cause.episode().size()
                && (cause.window().contains(symptom.start()) || cause.startsNear(symptom.start(), symptom.step()))
                && isBefore(cause.link(), symptom.link())
                && !isSteady(symptom);
    }

    private static boolean isSteady(Symptom symptom) {
        List<HopSeries.Point> points = symptom.series().points(symptom.window());
        if (symptom.isWholeLink() && Mean.median(points.stream().mapToDouble(HopSeries.Point::packets)) >= PLENTY) {
            return true;
        }
        double[] values =
                points.stream().skip(1).mapToDouble(HopSeries.Point::micros).toArray();
        double change = Arrays.stream(values).average().orElse(Double.NaN)
                - symptom.episode().before();
        return values.length >= STEADY_INTERVALS
                && Math.signum(symptom.episode().size()) * change > STANDARD_ERRORS * Comparison.standardError(values);
    }

    /** A long wait on a link raises the maximum there, and at every later node. */
    private boolean explainsBurst(Symptom cause, Symptom burst) {
        double wait = Math.abs(cause.episode().size()) * (cause.isBurst() ? 2 : PEAK_TO_MEAN);
        boolean during = cause.window().contains(burst.start()) || cause.coincides(burst);
        boolean sameStart = cause.link().equals(burst.link()) && cause.startsNear(burst.start(), burst.step());
        if (cause.equals(burst) || !during || (wait < burst.episode().size() && !sameStart)) {
            return false;
        }
        if (cause.link().equals(burst.link()) || !burst.link().hasNearEnd()) {
            return !cause.isBurst();
        }
        return isBefore(cause.link(), burst.link()) && !(cause.isBurst() && isBefore(burst.link(), cause.link()));
    }

    /** Traffic whose way there is unknown may have come over any link. */
    private boolean isBefore(Link earlier, Link later) {
        boolean adjacent = earlier.key().to().equals(later.key().from())
                && !later.key().to().equals(earlier.key().from());
        return adjacent
                || measurements.routesOver(later).stream()
                        .anyMatch(route -> route.startsMidway()
                                || route.hops().stream()
                                        .map(Hop::link)
                                        .takeWhile(link -> !later.equals(link))
                                        .anyMatch(earlier::equals));
    }
}
