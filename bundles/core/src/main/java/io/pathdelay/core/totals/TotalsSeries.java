package io.pathdelay.core.totals;

import io.pathdelay.core.model.DimensionValues;

/**
 * One key's totals over time. The arrays have one element for each interval that has records, oldest first. They are
 * shared, not copied, so nobody may change them.
 *
 * <p>Records with a negative delay count, signed, as {@link SignedDelay} reads them. Other suspect records do not.
 *
 * @param folded whether this is traffic beyond the bound of a {@link TotalsLevel}, whose key has only its interfaces
 * @param firstMillis the time of the first record; a store may round it down to the minute
 * @param lastMillis the time of the last record, likewise
 * @param times the start of each interval
 * @param packets the weight of the mean, as in {@link io.pathdelay.core.model.Delay#packets()}
 * @param maxNanos NaN where no record had a maximum
 * @param negativePackets the part of {@code packets} that is in records with a negative delay; empty if all are 0
 * @param negativeSumNanos their part of {@code sumNanos}; empty when {@code negativePackets} is
 */
@SuppressWarnings("ArrayRecordComponent") // A day has millions of points, too many for an object each.
public record TotalsSeries(
        DimensionValues key,
        boolean folded,
        long firstMillis,
        long lastMillis,
        long[] times,
        long[] records,
        double[] packets,
        double[] sumNanos,
        double[] maxNanos,
        double[] negativePackets,
        double[] negativeSumNanos) {

    public int size() {
        return times.length;
    }

    public double negativePacketsAt(int point) {
        return negativePackets.length == 0 ? 0 : negativePackets[point];
    }

    public double negativeSumNanosAt(int point) {
        return negativeSumNanos.length == 0 ? 0 : negativeSumNanos[point];
    }
}
