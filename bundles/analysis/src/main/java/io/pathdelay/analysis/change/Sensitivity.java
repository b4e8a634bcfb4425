package io.pathdelay.analysis.change;

/**
 * What makes a shift.
 *
 * @param share of the delay of the quickest path over the link, the least rise
 * @param minimumMicros the least rise on any path
 * @param intervals for how many intervals it must have lasted
 */
public record Sensitivity(double share, double minimumMicros, int intervals) {}
