package io.pathdelay.core.totals;

import io.pathdelay.core.model.Delay;
import org.jspecify.annotations.Nullable;

/**
 * What a record adds to totals. A node whose clock is behind measures negative delays, and exports them wrapped around
 * as huge unsigned numbers; these are read as the negative numbers they are.
 *
 * @param maxNanos NaN if the record has no maximum
 * @param negative whether the record is suspect for a negative delay
 */
public record SignedDelay(double packets, double sumNanos, double maxNanos, boolean negative) {

    /** Where 32 bits wrap: of microseconds as in RFC 9951, and of nanoseconds as in some older exporters. */
    private static final double MICROS_WRAP = 0x1p32 * 1000;

    private static final double NANOS_WRAP = 0x1p32;

    /** Exporters truncate to microseconds, so a true mean can lie this far outside the exported bounds. */
    private static final double TOLERANCE_NANOS = 1000;

    /** Null if the record stays out of totals: its figures contradict each other, even when read as signed. */
    public static @Nullable SignedDelay of(Delay delay) {
        if (!delay.isSuspect()) {
            return new SignedDelay((double) delay.packets(), unsignedSum(delay), orNaN(delay.maxNanos()), false);
        }
        if (delay.suspicion() != Delay.Suspicion.NEGATIVE_DELAY || delay.packets() == 0) {
            return null;
        }
        // A negative sum of 64 bits keeps its sign in the low word when it is scaled to nanoseconds.
        boolean sumIsSigned = delay.basis() == Delay.Basis.SUM && delay.sumLow() < 0;
        double packets = (double) delay.packets();
        double sum = sumIsSigned ? (double) delay.sumLow() : unsignedSum(delay);
        double highest = Math.max(sum / packets, (double) Math.max(delay.minNanos(), delay.maxNanos()));
        double wrap = highest >= MICROS_WRAP / 2 ? MICROS_WRAP : NANOS_WRAP;

        double mean = signed(sum / packets, wrap);
        double min = signed(orNaN(delay.minNanos()), wrap);
        double max = signed(orNaN(delay.maxNanos()), wrap);
        if (mean < min - TOLERANCE_NANOS || mean > max + TOLERANCE_NANOS || Math.abs(mean) > MICROS_WRAP / 2) {
            return null;
        }
        return new SignedDelay(packets, sum / packets >= wrap / 2 ? mean * packets : sum, max, true);
    }

    private static double signed(double nanos, double wrap) {
        return nanos >= wrap / 2 ? nanos - wrap : nanos;
    }

    private static double unsignedSum(Delay delay) {
        return delay.sumHigh() == 0 && delay.sumLow() >= 0
                ? (double) delay.sumLow()
                : delay.sumNanos().doubleValue();
    }

    private static double orNaN(long nanos) {
        return nanos == Delay.ABSENT ? Double.NaN : (double) nanos;
    }
}
