package io.pathdelay.analysis.read;

import io.pathdelay.core.model.DelayStats;

/**
 * The delay that some packets had gathered at one node.
 *
 * @param maxMicros negative if no record had a maximum
 */
public record Sample(double packets, double sumMicros, double maxMicros) {

    static Sample of(DelayStats stats) {
        return new Sample(
                stats.packets().doubleValue(), stats.sumNanos().doubleValue() / 1000, stats.maxNanos() / 1000.0);
    }

    public Sample plus(Sample other) {
        return new Sample(packets + other.packets, sumMicros + other.sumMicros, Math.max(maxMicros, other.maxMicros));
    }

    public double mean() {
        return sumMicros / packets;
    }
}
