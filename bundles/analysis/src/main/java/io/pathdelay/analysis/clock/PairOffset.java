package io.pathdelay.analysis.clock;

import io.pathdelay.analysis.detect.Quantiles;
import io.pathdelay.analysis.detect.Series;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How far one node's clock is ahead of its neighbour's: half the difference of the two directions. A queue in one
 * direction would look the same, but it lengthens the round trip, which clocks do not. So only calm periods count.
 */
final class PairOffset {

    private static final int PERIODS_IN_RANGE = 48;

    /** A round trip is calm within this share of the calm level, or within three times its noise. */
    private static final double CALM_SHARE = 0.03;

    /** If the range has no calm period, so many of the latest before it count. */
    private static final int EARLIER_PERIODS = 10;

    private final long length;
    private final long origin;
    private final int firstInRange;
    private final int count;

    private PairOffset(List<Series> all, long from, long to) {
        long step = all.stream().mapToLong(Series::step).max().orElseThrow();
        long earliest = all.stream().mapToLong(Series::start).min().orElseThrow();
        long latest = all.stream()
                .mapToLong(series -> series.time(series.micros().length))
                .max()
                .orElseThrow();
        long start = Math.floorDiv(Math.max(from, earliest), step) * step;
        long span = Math.max(0, Math.min(to, latest) - start);
        length = step * Math.max(1, span / step / PERIODS_IN_RANGE);
        firstInRange = (int) Math.max(0, (start - earliest + length - 1) / length);
        origin = start - firstInRange * length;
        count = firstInRange + (int) ((span + length - 1) / length);
    }

    /**
     * In microseconds; NaN if the two directions never had traffic at the same time.
     *
     * @param towards the links from the neighbour to the node
     */
    static double of(List<Series> towards, List<Series> back, long from, long to) {
        PairOffset periods =
                new PairOffset(Stream.concat(towards.stream(), back.stream()).toList(), from, to);
        return periods.fit(periods.quickest(towards), periods.quickest(back));
    }

    private double fit(double[] towards, double[] back) {
        int[] measured = IntStream.range(0, count)
                .filter(i -> Double.isFinite(towards[i] + back[i]))
                .toArray();
        double[] roundTrips =
                Arrays.stream(measured).mapToDouble(i -> towards[i] + back[i]).toArray();
        if (measured.length == 0) {
            return Double.NaN;
        }
        double[] sorted = Arrays.stream(roundTrips).sorted().toArray();
        double calm = sorted[sorted.length / 10];
        double tolerance = Math.max(CALM_SHARE * Math.abs(calm), 3 * noise(roundTrips));
        int[] calmPeriods = Arrays.stream(measured)
                .filter(i -> Math.abs(towards[i] + back[i] - calm) <= tolerance)
                .toArray();
        // The mean over the range, so that it fits the mean delay even if a clock jumped within it.
        int earlier =
                (int) Arrays.stream(calmPeriods).filter(i -> i < firstInRange).count();
        int first = earlier < calmPeriods.length ? earlier : Math.max(0, earlier - EARLIER_PERIODS);
        return Arrays.stream(calmPeriods, first, calmPeriods.length)
                .mapToDouble(i -> (towards[i] - back[i]) / 2)
                .average()
                .orElseThrow();
    }

    private static double noise(double[] values) {
        double[] differences = new double[values.length - 1];
        Arrays.setAll(differences, i -> Math.abs(values[i + 1] - values[i]));
        return differences.length < 2 ? 0 : Quantiles.median(differences);
    }

    /** For each period, the mean of the quickest of the parallel links; infinite if none had traffic. */
    private double[] quickest(List<Series> links) {
        double[] quickest = new double[count];
        Arrays.fill(quickest, Double.POSITIVE_INFINITY);
        for (Series link : links) {
            double[] sums = new double[count];
            double[] packets = new double[count];
            double[] weights = link.weights();
            for (int i = 0; i < link.micros().length; i++) {
                long period = (link.time(i) - origin) / length;
                double weight = weights == null ? 1 : weights[i];
                if (period < count && weight > 0 && Double.isFinite(link.micros()[i])) {
                    sums[(int) period] += weight * link.micros()[i];
                    packets[(int) period] += weight;
                }
            }
            for (int period = 0; period < count; period++) {
                if (packets[period] > 0) {
                    quickest[period] = Math.min(quickest[period], sums[period] / packets[period]);
                }
            }
        }
        return quickest;
    }
}
