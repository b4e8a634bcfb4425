package io.pathdelay.dictionary;

import io.pathdelay.core.model.Delay;
import java.math.BigInteger;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a record's delay by the rules for numbers. */
final class DelayFields {
    private static final long ABSENT = Delay.ABSENT;

    /** Exporters truncate to microseconds, so a true mean can lie this far outside the exported bounds. */
    private static final long TOLERANCE_NANOS = 1000;

    private static final long SIGN_BIT_32 = 1L << 31;

    /** Far past any true delay, and far enough from overflow to add to. */
    private static final long CEILING_NANOS = 1L << 62;

    private final Slot[] mean;
    private final Slot[] min;
    private final Slot[] max;
    private final Slot[] sum;
    private final boolean allZeroIsUnmeasured;
    private final boolean zeroMinIsAbsent;
    private final long negativeFromNanos;

    DelayFields(FieldIndex index, Set<Profile.Quirk> quirks) {
        mean = index.byPreference(Profile.Statistic.MEAN);
        min = index.byPreference(Profile.Statistic.MIN);
        max = index.byPreference(Profile.Statistic.MAX);
        sum = index.byPreference(Profile.Statistic.SUM);
        allZeroIsUnmeasured = quirks.contains(Profile.Quirk.ALL_ZERO_IS_UNMEASURED);
        zeroMinIsAbsent = quirks.contains(Profile.Quirk.ZERO_MIN_IS_ABSENT);
        negativeFromNanos = quirks.contains(Profile.Quirk.SIGNED_NANOSECONDS) ? SIGN_BIT_32 : SIGN_BIT_32 * 1000;
    }

    /** Null, with the reason counted, if the record has no delay. {@code packets} may be absent. */
    @Nullable
    Delay read(RecordView record, long packets, ReadingCounts counts) {
        long meanNanos = nanos(record, mean);
        long minNanos = nanos(record, min);
        long maxNanos = nanos(record, max);
        Slot sumSlot = record.firstUsable(sum);
        long highest = Math.max(meanNanos, Math.max(minNanos, maxNanos));
        if (packets == 0 || (allZeroIsUnmeasured && isAllZero(record, highest, sumSlot))) {
            counts.unmeasured++;
            return null;
        }
        if (zeroMinIsAbsent && minNanos == 0 && maxNanos > 0) {
            minNanos = ABSENT;
        }

        if (packets > 0 && sumSlot != null) {
            return hasWrapped(record, sumSlot, packets, meanNanos, minNanos, maxNanos)
                    ? fromMean(Delay.Basis.MEAN_FOR_WRAPPED_SUM, packets, meanNanos, minNanos, maxNanos)
                    : fromSum(record, sumSlot, packets, highest, minNanos, maxNanos);
        }
        if (highest == ABSENT) {
            counts.unusable++;
            return null;
        }
        if (packets < 0 && (meanNanos != ABSENT || sumSlot != null)) {
            counts.withoutWeight++;
        }
        if (meanNanos == ABSENT) {
            return fromMean(Delay.Basis.BOUNDS_ONLY, 0, meanNanos, minNanos, maxNanos);
        }
        return packets > 0
                ? fromMean(Delay.Basis.MEAN, packets, meanNanos, minNanos, maxNanos)
                : fromMean(Delay.Basis.MEAN_WITHOUT_PACKETS, 1, meanNanos, minNanos, maxNanos);
    }

    /**
     * Checks packets that were worked out from running totals, and so are too many if an earlier report was missed.
     * Where the sum is too small for them, the count is sum / mean, or else absent.
     */
    long checkedPackets(RecordView record, long packets) {
        Slot sumSlot = record.firstUsable(sum);
        if (packets <= 0 || sumSlot == null) {
            return packets;
        }
        long meanNanos = nanos(record, mean);
        long minNanos = nanos(record, min);
        double sumNanos = (double) record.unsigned(sumSlot) * sumSlot.unitNanos();
        boolean tooMany = sumNanos >= 0 && sumNanos / packets < Math.max(meanNanos, minNanos) - TOLERANCE_NANOS;
        if (!tooMany || (meanNanos != ABSENT && lacksWholeTurns(record, sumSlot, meanNanos, packets))) {
            return packets;
        }
        return meanNanos > 0 ? Math.max(1, Math.round(sumNanos / meanNanos)) : RecordView.ABSENT;
    }

    private static boolean isAllZero(RecordView record, long highest, @Nullable Slot sumSlot) {
        return sumSlot == null ? highest == 0 : highest <= 0 && record.unsigned(sumSlot) == 0;
    }

    private Delay fromSum(RecordView record, Slot sumSlot, long packets, long highest, long minNanos, long maxNanos) {
        long rawSum = record.unsigned(sumSlot);
        long unit = sumSlot.unitNanos();
        // The second term makes the signed product an unsigned one.
        long sumHigh = Math.multiplyHigh(rawSum, unit) + ((rawSum >> 63) & unit);
        long sumLow = rawSum * unit;
        long meanFloor = quotient(sumHigh, sumLow, packets);
        long meanCeiling = meanFloor * packets == sumLow ? meanFloor : meanFloor + 1;
        Delay.Suspicion suspicion = suspicion(Math.max(highest, meanFloor), meanFloor, meanCeiling, minNanos, maxNanos);
        return new Delay(packets, sumHigh, sumLow, minNanos, maxNanos, Delay.Basis.SUM, suspicion);
    }

    private Delay fromMean(Delay.Basis basis, long weight, long meanNanos, long minNanos, long maxNanos) {
        long highest = Math.max(meanNanos, Math.max(minNanos, maxNanos));
        return new Delay(
                weight,
                Math.multiplyHigh(meanNanos, weight),
                meanNanos * weight,
                minNanos,
                maxNanos,
                basis,
                suspicion(highest, meanNanos, meanNanos, minNanos, maxNanos));
    }

    /** Whether the sum is a short one that has wrapped, while the exported mean is fit to replace it. */
    private boolean hasWrapped(
            RecordView record, Slot sumSlot, long packets, long meanNanos, long minNanos, long maxNanos) {
        if (record.length(sumSlot) == Long.BYTES
                || meanNanos == ABSENT
                || isOutside(meanNanos, meanNanos, minNanos, maxNanos)) {
            return false;
        }
        long rawSum = record.unsigned(sumSlot);
        long unit = sumSlot.unitNanos();
        return quotient(Math.multiplyHigh(rawSum, unit), rawSum * unit, packets) < minNanos
                || lacksWholeTurns(record, sumSlot, meanNanos, packets);
    }

    private Delay.@Nullable Suspicion suspicion(
            long highest, long meanFloor, long meanCeiling, long minNanos, long maxNanos) {
        if (highest >= negativeFromNanos) {
            return Delay.Suspicion.NEGATIVE_DELAY;
        }
        if (maxNanos != ABSENT && minNanos > maxNanos) {
            return Delay.Suspicion.MIN_ABOVE_MAX;
        }
        return meanFloor != ABSENT && isOutside(meanFloor, meanCeiling, minNanos, maxNanos)
                ? Delay.Suspicion.MEAN_OUTSIDE_BOUNDS
                : null;
    }

    private static boolean isOutside(long meanFloor, long meanCeiling, long minNanos, long maxNanos) {
        return meanFloor < minNanos - TOLERANCE_NANOS
                || (maxNanos != ABSENT && meanCeiling > maxNanos + TOLERANCE_NANOS);
    }

    /**
     * A wrapped sum need not fall below min x packets, as when the minimum is near 0. It still shows: it falls short of
     * mean x packets by a whole number of turns of its counter, give or take the mean's rounding.
     */
    private boolean lacksWholeTurns(RecordView record, Slot sumSlot, long meanNanos, long packets) {
        double unit = (double) sumSlot.unitNanos();
        double turn = Math.scalb(unit, Byte.SIZE * record.length(sumSlot));
        double shortfall = (double) meanNanos * packets - unit * record.unsigned(sumSlot);
        double rounding = (double) packets * mean[0].unitNanos() + unit;
        return shortfall > Math.max(rounding, turn / 2) && Math.abs(Math.IEEEremainder(shortfall, turn)) <= rounding;
    }

    private static long quotient(long sumHigh, long sumLow, long packets) {
        if (sumHigh == 0 && sumLow >= 0) {
            return Math.min(sumLow / packets, CEILING_NANOS);
        }
        BigInteger sumNanos = new Delay(packets, sumHigh, sumLow, ABSENT, ABSENT, Delay.Basis.SUM, null).sumNanos();
        return sumNanos.divide(BigInteger.valueOf(packets))
                .min(BigInteger.valueOf(CEILING_NANOS))
                .longValue();
    }

    private static long nanos(RecordView record, Slot[] slots) {
        Slot slot = record.firstUsable(slots);
        if (slot == null) {
            return ABSENT;
        }
        long value = record.unsigned(slot);
        long nanos = value * slot.unitNanos();
        return Math.multiplyHigh(value, slot.unitNanos()) != 0 || nanos < 0
                ? CEILING_NANOS
                : Math.min(nanos, CEILING_NANOS);
    }
}
