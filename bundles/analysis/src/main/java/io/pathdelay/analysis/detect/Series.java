package io.pathdelay.analysis.detect;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A delay for each of a row of intervals. The arrays are not copied.
 *
 * @param start of the first interval, in milliseconds
 * @param step the length of an interval, in milliseconds
 * @param micros NaN where nothing was measured
 * @param weights the packets behind each value; null if there are plenty
 * @param slack by how much each value may be off for a known reason, such as nodes that export at different moments
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Series(long start, long step, double[] micros, double @Nullable [] weights, double @Nullable [] slack) {

    public Series {
        if (step <= 0) {
            throw new IllegalArgumentException("The step must be positive, but is " + step);
        }
        if ((weights != null && weights.length != micros.length) || (slack != null && slack.length != micros.length)) {
            throw new IllegalArgumentException("Weights and slack need one entry for each of the values");
        }
    }

    public static Series of(long start, long step, double[] micros) {
        return new Series(start, step, micros, null, null);
    }

    public Series withWeights(double[] packets) {
        return new Series(start, step, micros, packets, slack);
    }

    public Series withSlack(double[] slackMicros) {
        return new Series(start, step, micros, weights, slackMicros);
    }

    public long time(int interval) {
        return start + interval * step;
    }

    /** The values of the intervals that overlap the range, without the gaps. */
    double[] between(long from, long to) {
        int first = (int) Math.min(micros.length, Math.max(0, Math.floorDiv(from - start, step)));
        int last = (int) Math.min(micros.length - 1L, Math.max(-1, Math.floorDiv(to - 1 - start, step)));
        return Arrays.stream(micros, first, Math.max(first, last + 1))
                .filter(Double::isFinite)
                .toArray();
    }
}
