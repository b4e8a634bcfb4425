package io.pathdelay.analysis.detect;

import io.pathdelay.analysis.detect.Episode.Shape;
import java.util.Arrays;
import java.util.List;

/** Finds rises of the maximum at a link's far end that its near end lacks, and that hardly move the mean. */
final class Bursts {

    /** A maximum is one packet's delay, so it must rise by this many times the least rise of a mean. */
    private static final int COARSER = 5;

    /** An ordinary queue's longest wait is below this many times its mean wait. */
    private static final int PEAK_TO_MEAN = 25;

    /** The longest wait in a busy queue varies by a good part of itself. */
    private static final int LEAST_FACTOR = 2;

    private static final int INTERVALS_BEFORE = 30;

    private Bursts() {}

    static List<Episode> find(Series farMax, Series nearMax, Series hop, Sensitivity ofMeans, double pathMicros) {
        Sensitivity sensitivity =
                new Sensitivity(COARSER * ofMeans.share(), COARSER * ofMeans.minimumMicros(), ofMeans.intervals() + 1);
        SeriesPoints plain = new SeriesPoints(farMax, sensitivity, pathMicros);
        if (plain.isFlat()) {
            return List.of();
        }
        SeriesPoints points = new SeriesPoints(farMax.withSlack(inherited(farMax, nearMax)), sensitivity, pathMicros);
        return Steps.find(points).stream()
                .filter(rise -> rise.shape() == Shape.STEP || rise.shape() == Shape.RECURRING)
                .filter(rise -> rise.after() >= LEAST_FACTOR * rise.before())
                .filter(rise -> !showsInMean(rise, hop))
                .map(rise -> rise.as(Shape.BURST))
                .toList();
    }

    /** How far the near end's maximum is above its calm level, in each interval or in one next to it. */
    private static double[] inherited(Series farMax, Series nearMax) {
        double[] near = nearMax.micros();
        double calm =
                Quantiles.rough(Arrays.stream(near).filter(Double::isFinite).toArray(), 0.1);
        double[] inherited = new double[farMax.micros().length];
        for (int i = 0; i < inherited.length; i++) {
            long same = Math.floorDiv(farMax.time(i) - nearMax.start(), nearMax.step());
            for (long j = Math.max(0, same - 1); j <= same + 1 && j < near.length; j++) {
                if (near[(int) j] - calm > inherited[i]) {
                    inherited[i] = near[(int) j] - calm;
                }
            }
        }
        return inherited;
    }

    private static boolean showsInMean(Episode rise, Series hop) {
        double before = Quantiles.median(hop.between(rise.start() - INTERVALS_BEFORE * hop.step(), rise.start()));
        double[] during = hop.between(rise.start(), Math.min(rise.until(), hop.time(hop.micros().length)));
        return PEAK_TO_MEAN * (Quantiles.of(during, 0.75) - before) > rise.size();
    }
}
