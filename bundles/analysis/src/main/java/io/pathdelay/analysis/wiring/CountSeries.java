package io.pathdelay.analysis.wiring;

import io.pathdelay.analysis.totals.Points;
import io.pathdelay.analysis.totals.Row;
import io.pathdelay.analysis.totals.Window;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The packets through a port in each interval, and how well they agree with those through another. */
final class CountSeries {

    /** Exporters with unlike timeouts agree only over several intervals. */
    private static final int LONG_STEP = 5;

    /** So many intervals, spread over the series, are compared. */
    private static final int COMPARED = 60;

    /** By these parts of an interval one node may export before or after the other. */
    private static final double[] LAGS = {0.2, -0.2, 0.4, -0.4, 0.6, -0.6, 0.8, -0.8, 1, -1};

    /** No lag explains a larger distance. */
    private static final double FAR_APART = 0.2;

    private static final int SMOOTHING = 3;
    private static final int ENOUGH_INTERVALS = 10;

    private final List<Row> rows;
    private final Points points;
    private @Nullable Points longPoints;

    CountSeries(List<Row> rows) {
        this.rows = rows;
        points = Points.of(rows, rows.get(0).step());
    }

    /** How far the counts are apart in a typical interval, as a share of the larger. Lost messages do not count. */
    double distance(CountSeries other) {
        double distance = distance(points, other.points);
        boolean unlikeTimeouts = points.size() > 2 * other.points.size()
                || other.points.size() > 2 * points.size()
                || hasGaps()
                || other.hasGaps();
        return unlikeTimeouts ? Math.min(distance, distance(longPoints(), other.longPoints())) : distance;
    }

    /** The same for the sums, without the first and last intervals, which are partial. This suits bursty traffic. */
    double distanceOfSums(CountSeries other) {
        Window inner = new Window(
                Math.min(points.time(0), other.points.time(0)) + points.step(), Math.max(last(), other.last()));
        return share(points.mean(inner).weight(), other.points.mean(inner).weight(), 0);
    }

    /** Whether the counts rise and fall together, from -1 to 1; 0 if they are too short or too even to tell. */
    double correlation(CountSeries other) {
        int size = points.size() - SMOOTHING - 1;
        if (size < ENOUGH_INTERVALS) {
            return 0;
        }
        // Sums over a few intervals hide that the nodes export at different moments.
        double[] x = new double[size];
        double[] y = new double[size];
        for (int i = 0; i < size; i++) {
            for (int point = i + 1; point <= i + SMOOTHING; point++) {
                x[i] += points.packets(point);
                y[i] += packetsAt(other.points, points.time(point));
            }
        }
        double spreads = Math.sqrt(covariance(x, x) * covariance(y, y));
        return spreads == 0 ? 0 : covariance(x, y) / spreads;
    }

    private static double covariance(double[] x, double[] y) {
        double meanX = Arrays.stream(x).average().orElse(0);
        double meanY = Arrays.stream(y).average().orElse(0);
        return IntStream.range(0, x.length)
                .mapToDouble(i -> (x[i] - meanX) * (y[i] - meanY))
                .sum();
    }

    private long last() {
        return points.time(points.size() - 1);
    }

    private boolean hasGaps() {
        return last() - points.time(0) > 2L * points.size() * points.step();
    }

    private Points longPoints() {
        if (longPoints == null) {
            longPoints = Points.of(rows, LONG_STEP * points.step());
        }
        return longPoints;
    }

    private static double distance(Points one, Points other) {
        Points longer = one.size() >= other.size() ? one : other;
        Points shorter = one.size() >= other.size() ? other : one;
        int size = Math.min(COMPARED, longer.size());
        int[] compared = new int[size];
        Arrays.setAll(compared, i -> i * longer.size() / size);
        double[] same = packetsAt(shorter, longer, compared, 0);
        double[] distances = new double[size];
        Arrays.setAll(distances, i -> share(longer.packets(compared[i]), same[i], longer.records(compared[i])));
        double least = medianIfBelow(distances, Double.POSITIVE_INFINITY);
        if (least > 0 && least < FAR_APART && shorter.size() >= ENOUGH_INTERVALS / 2) {
            double[] before = packetsAt(shorter, longer, compared, -longer.step());
            double[] after = packetsAt(shorter, longer, compared, longer.step());
            for (double lag : LAGS) {
                double[] aside = lag < 0 ? before : after;
                for (int i = 0; i < size; i++) {
                    double packets = (1 - Math.abs(lag)) * same[i] + Math.abs(lag) * aside[i];
                    distances[i] = share(longer.packets(compared[i]), packets, longer.records(compared[i]));
                }
                least = medianIfBelow(distances, least);
            }
        }
        return least;
    }

    /** Otherwise the limit. Counting spares most of the sorting, which is done for every two ports. */
    private static double medianIfBelow(double[] values, double limit) {
        int below = 0;
        for (double value : values) {
            below += value < limit ? 1 : 0;
        }
        if (below <= values.length / 2) {
            return limit;
        }
        Arrays.sort(values);
        return values[values.length / 2];
    }

    /** At the times of some points of another series, plus an offset. */
    private static double[] packetsAt(Points points, Points timed, int[] which, long offset) {
        double[] packets = new double[which.length];
        Arrays.setAll(packets, i -> packetsAt(points, timed.time(which[i]) + offset));
        return packets;
    }

    private static double packetsAt(Points points, long time) {
        int point = points.indexOf(time);
        return point < 0 ? 0 : points.packets(point);
    }

    /** Each record may have cut its flow one packet earlier or later. */
    private static double share(double one, double other, long records) {
        double larger = Math.max(one, other);
        double rounding = Math.min(Math.sqrt((double) records), larger / 100);
        return larger == 0 ? 1 : Math.max(0, Math.abs(one - other) - rounding) / larger;
    }
}
