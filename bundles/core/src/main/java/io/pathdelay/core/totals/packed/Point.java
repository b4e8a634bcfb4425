package io.pathdelay.core.totals.packed;

import io.pathdelay.core.totals.SignedDelay;

/** The totals of one key in one interval, on their way from one place to another. It is reused, as there are millions. */
public final class Point {
    private static final long MINUTE_MILLIS = BlockStep.MINUTE.millis();
    private static final int HAS_MAX = 1;
    private static final int HAS_NEGATIVE = 2;
    private static final int FLAG_BITS = 2;

    long firstMillis;
    long lastMillis;
    long records;
    double packets;
    double sumNanos;
    double maxNanos;
    double negativePackets;
    double negativeSumNanos;

    /**
     * Sound records that a store has added up itself.
     *
     * @param max NaN if none of them has a maximum
     */
    public Point set(long first, long last, long recordCount, double packetCount, double sum, double max) {
        firstMillis = first;
        lastMillis = last;
        records = recordCount;
        packets = packetCount;
        sumNanos = sum;
        maxNanos = max;
        negativePackets = 0;
        negativeSumNanos = 0;
        return this;
    }

    /** One record. */
    public Point set(long timeMillis, SignedDelay delay) {
        set(timeMillis, timeMillis, 1, delay.packets(), delay.sumNanos(), delay.maxNanos());
        if (delay.negative()) {
            negativePackets = packets;
            negativeSumNanos = sumNanos;
        }
        return this;
    }

    /** Adds a point that comes later. */
    void add(Point later) {
        lastMillis = later.lastMillis;
        records += later.records;
        packets += later.packets;
        sumNanos += later.sumNanos;
        maxNanos = higher(maxNanos, later.maxNanos);
        negativePackets += later.negativePackets;
        negativeSumNanos += later.negativeSumNanos;
    }

    /** NaN stands for no maximum. */
    static double higher(double one, double other) {
        return Double.isNaN(one) || other > one ? other : one;
    }

    /**
     * Writes the minute of the first record, that of the last unless the interval is a minute, the number of records
     * with two flags, packets, sum, and then what the flags announce: the maximum, and the negative packets and sum.
     */
    void write(ByteWriter out, long hourMillis, BlockStep resolution) {
        out.varint((firstMillis - hourMillis) / MINUTE_MILLIS);
        if (resolution != BlockStep.MINUTE) {
            out.varint((lastMillis - hourMillis) / MINUTE_MILLIS);
        }
        boolean hasMax = !Double.isNaN(maxNanos);
        boolean hasNegative = negativePackets != 0;
        out.varint(records << FLAG_BITS | (hasMax ? HAS_MAX : 0) | (hasNegative ? HAS_NEGATIVE : 0));
        out.figure(packets);
        out.figure(sumNanos);
        if (hasMax) {
            out.figure(maxNanos);
        }
        if (hasNegative) {
            out.figure(negativePackets);
            out.figure(negativeSumNanos);
        }
    }

    Point read(ByteReader in, long hourMillis, BlockStep resolution) {
        firstMillis = hourMillis + in.varint() * MINUTE_MILLIS;
        lastMillis = resolution == BlockStep.MINUTE ? firstMillis : hourMillis + in.varint() * MINUTE_MILLIS;
        long recordsAndFlags = in.varint();
        records = recordsAndFlags >>> FLAG_BITS;
        packets = in.figure();
        sumNanos = in.figure();
        maxNanos = (recordsAndFlags & HAS_MAX) == 0 ? Double.NaN : in.figure();
        boolean hasNegative = (recordsAndFlags & HAS_NEGATIVE) != 0;
        negativePackets = hasNegative ? in.figure() : 0;
        negativeSumNanos = hasNegative ? in.figure() : 0;
        return this;
    }
}
