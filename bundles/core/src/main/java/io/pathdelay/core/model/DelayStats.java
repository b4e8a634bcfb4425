package io.pathdelay.core.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * The delay of any number of records. Merging is exact, so order and grouping never change a result.
 *
 * @param minNanos the lowest delay, or {@link Delay#ABSENT} if no record had one
 * @param maxNanos the highest delay, or {@link Delay#ABSENT}
 */
public record DelayStats(long records, BigInteger packets, BigInteger sumNanos, long minNanos, long maxNanos) {
    public static final DelayStats EMPTY =
            new DelayStats(0, BigInteger.ZERO, BigInteger.ZERO, Delay.ABSENT, Delay.ABSENT);

    private static final int NANOS_PER_MICRO_DIGITS = 3;

    public DelayStats merge(DelayStats other) {
        boolean bothHaveMin = minNanos != Delay.ABSENT && other.minNanos != Delay.ABSENT;
        return new DelayStats(
                records + other.records,
                packets.add(other.packets),
                sumNanos.add(other.sumNanos),
                bothHaveMin ? Math.min(minNanos, other.minNanos) : Math.max(minNanos, other.minNanos),
                Math.max(maxNanos, other.maxNanos));
    }

    /** The packet-weighted mean, rounded to a nanosecond; null if no record had a mean. */
    public @Nullable BigDecimal meanMicros() {
        return packets.signum() == 0 ? null : sumMicros().divide(new BigDecimal(packets), RoundingMode.HALF_EVEN);
    }

    public BigDecimal sumMicros() {
        return new BigDecimal(sumNanos, NANOS_PER_MICRO_DIGITS);
    }

    public @Nullable BigDecimal minMicros() {
        return micros(minNanos);
    }

    public @Nullable BigDecimal maxMicros() {
        return micros(maxNanos);
    }

    private static @Nullable BigDecimal micros(long nanos) {
        return nanos == Delay.ABSENT ? null : BigDecimal.valueOf(nanos, NANOS_PER_MICRO_DIGITS);
    }
}
