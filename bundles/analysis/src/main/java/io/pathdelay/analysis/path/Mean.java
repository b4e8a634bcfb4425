package io.pathdelay.analysis.path;

import org.jspecify.annotations.Nullable;

/** A weighted mean in the making. */
public final class Mean {

    private double sum;
    private double weight;

    /** Null adds nothing. */
    public void add(@Nullable Double value, double packets) {
        if (value != null) {
            sum += value * packets;
            weight += packets;
        }
    }

    public @Nullable Double value() {
        return weight == 0 ? null : sum / weight;
    }

    public double weight() {
        return weight;
    }
}
