package io.pathdelay.analysis.detect;

/**
 * What makes a shift. Noisy or thinly sampled series need more than this.
 *
 * @param share of the delay of the quickest path over the link, the least rise
 * @param minimumMicros the least rise on any path
 * @param intervals for how many intervals it must have lasted
 */
public record Sensitivity(double share, double minimumMicros, int intervals) {

    double leastChange(double pathMicros) {
        return Math.max(minimumMicros, share * pathMicros);
    }
}
