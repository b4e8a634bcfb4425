package io.pathdelay.store.duckdb;

import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.core.model.IpAddress;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The records of one write, and what one pass over them tells about the columns that they need. */
@SuppressWarnings("EnumOrdinal") // Ordinals index memory only.
final class Batch {
    private static final Dimension[] DIMENSIONS = Dimension.values();

    private final List<DelayRecord> records;
    private final int refused;
    private long present;
    private long highBits;
    private boolean unusual;
    private boolean otherBasis;
    private boolean otherProfile;
    private boolean sampled;
    private boolean ipv6Exporter;
    private final Set<Long> periods = new HashSet<>();
    private long fingerprint;
    private long lastPeriod = Long.MIN_VALUE;

    Batch(List<DelayRecord> offered) {
        records = new ArrayList<>(offered.size());
        for (DelayRecord record : offered) {
            if (inspect(record)) {
                records.add(record);
            }
        }
        refused = offered.size() - records.size();
    }

    List<DelayRecord> records() {
        return records;
    }

    /** Records with a number that no column can hold. Each would fail the write, and every retry. */
    int refused() {
        return refused;
    }

    boolean has(Dimension dimension) {
        return (present & 1L << dimension.ordinal()) != 0;
    }

    boolean hasHighBits(Dimension dimension) {
        return (highBits & 1L << dimension.ordinal()) != 0;
    }

    /** Whether a record is suspect, has no end time or has a huge sum. */
    boolean isUnusual() {
        return unusual;
    }

    boolean hasOtherBasis() {
        return otherBasis;
    }

    boolean hasOtherProfile() {
        return otherProfile;
    }

    boolean isSampled() {
        return sampled;
    }

    boolean hasIpv6Exporter() {
        return ipv6Exporter;
    }

    /** A time in each of the roll-ups' periods that the records fall into. */
    Set<Long> periods() {
        return periods;
    }

    /** The same for the same records in the same order, in any run of the program. */
    long fingerprint() {
        return fingerprint;
    }

    /** The text that every record has in the column, if they agree. */
    Optional<String> commonText(Column.TextColumn column) {
        String first = column.value().apply(records.get(0));
        for (DelayRecord record : records) {
            if (first == null || !first.equals(column.value().apply(record))) {
                return Optional.empty();
            }
        }
        return Optional.ofNullable(first);
    }

    /** Notes what the record needs, and says whether it can be stored. */
    private boolean inspect(DelayRecord record) {
        DimensionValues values = record.values();
        present |= values.presentBits();
        for (long left = values.presentBits(); left != 0; left &= left - 1) {
            Dimension dimension = DIMENSIONS[Long.numberOfTrailingZeros(left)];
            if (dimension.kind() == Dimension.Kind.ADDRESS && values.addressHigh(dimension) != 0) {
                highBits |= 1L << dimension.ordinal();
            } else if (dimension.kind() == Dimension.Kind.NUMBER && values.number(dimension) >>> 32 != 0) {
                return false;
            }
        }
        Delay delay = record.delay();
        unusual |= delay.isSuspect() || Columns.sumHigh(delay) != 0 || record.endMillis() == DelayRecord.NO_TIME;
        otherBasis |= delay.basis() != Columns.USUAL_BASIS;
        otherProfile |= !record.context().profile().equals(Columns.USUAL_PROFILE);
        sampled |= record.samplingInterval() != DelayRecord.NO_SAMPLING;
        IpAddress exporter = record.context().exporter();
        ipv6Exporter |= exporter != null && exporter.high() != 0;
        mix(record.timeMillis());
        mix(record.context().sequenceNumber() << Integer.SIZE | record.ordinal());
        mix(exporter == null ? 0 : exporter.low());
        mix(delay.sumLow());
        long period = record.timeMillis() - record.timeMillis() % Rollup.SHORTEST_PERIOD;
        if (period != lastPeriod) {
            periods.add(period);
            lastPeriod = period;
        }
        return true;
    }

    private void mix(long value) {
        fingerprint = (Long.rotateLeft(fingerprint, 29) ^ value) * 0x9e3779b97f4a7c15L + 1;
    }
}
