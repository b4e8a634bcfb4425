package io.pathdelay.core.model;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * What one record says about the delay from the encapsulating node to the reporting node.
 *
 * @param packets the record's weight in a mean: packets as observed, 1 for a mean alone, 0 for bounds alone
 * @param sumHigh bits 64 to 127 of the sum in nanoseconds, nearly always 0
 * @param sumLow bits 0 to 63 of that sum, unsigned
 * @param minNanos the lowest delay, or {@link #ABSENT}
 * @param maxNanos the highest delay, or {@link #ABSENT}
 * @param basis how the sum was arrived at
 * @param suspicion why the record stays out of aggregates; null if it is sound
 */
public record Delay(
        long packets,
        long sumHigh,
        long sumLow,
        long minNanos,
        long maxNanos,
        Basis basis,
        @Nullable Suspicion suspicion) {
    public static final long ABSENT = -1;

    private static final BigInteger LOW_BITS = BigInteger.ONE.shiftLeft(64).subtract(BigInteger.ONE);

    /** Where sum and weight came from. Stores keep {@link #name()}. */
    public enum Basis {
        /** The exported sum and packet count. */
        SUM,
        /** The exported mean times the packet count. */
        MEAN,
        /** The exported mean times the packet count, because the exported sum had wrapped. */
        MEAN_FOR_WRAPPED_SUM,
        /** The exported mean, weighing 1 for want of a packet count. */
        MEAN_WITHOUT_PACKETS,
        /** No mean can be had: the record adds to minimum and maximum only. */
        BOUNDS_ONLY
    }

    /** Why a record cannot be believed. Stores keep {@link #name()}. */
    public enum Suspicion {
        /** A value so large that it is a negative one, from an offset between clocks. */
        NEGATIVE_DELAY,
        MIN_ABOVE_MAX,
        MEAN_OUTSIDE_BOUNDS
    }

    public static Delay of(
            long packets,
            BigInteger sumNanos,
            long minNanos,
            long maxNanos,
            Basis basis,
            @Nullable Suspicion suspicion) {
        return new Delay(
                packets,
                sumNanos.shiftRight(64).longValue(),
                sumNanos.longValue(),
                minNanos,
                maxNanos,
                basis,
                suspicion);
    }

    public boolean isSuspect() {
        return suspicion != null;
    }

    public BigInteger sumNanos() {
        return BigInteger.valueOf(sumHigh)
                .shiftLeft(64)
                .or(BigInteger.valueOf(sumLow).and(LOW_BITS));
    }

    /** This record as an aggregate of one. */
    public DelayStats stats() {
        return new DelayStats(1, BigInteger.valueOf(packets), sumNanos(), minNanos, maxNanos);
    }
}
