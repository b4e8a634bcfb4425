package io.pathdelay.store.duckdb;

import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The records of one write, and what one pass over them tells about the columns that they need. */
@SuppressWarnings("EnumOrdinal") // Ordinals index memory only.
final class Batch {
    private static final Dimension[] DIMENSIONS = Dimension.values();

    private final List<DelayRecord> records;
    private final int refused;
    private long present;
    private long highBits;
    private boolean unusual;

    Batch(List<DelayRecord> offered) {
        records = new ArrayList<>(offered.size());
        for (DelayRecord record : offered) {
            if (survey(record)) {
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

    /** The text that every record has in the column, if they agree. */
    Optional<String> commonText(Column.Words column) {
        String first = column.value().apply(records.get(0));
        for (DelayRecord record : records) {
            if (first == null || !first.equals(column.value().apply(record))) {
                return Optional.empty();
            }
        }
        return Optional.ofNullable(first);
    }

    private boolean survey(DelayRecord record) {
        DimensionValues values = record.values();
        for (Dimension dimension : DIMENSIONS) {
            if (values.has(dimension)) {
                present |= 1L << dimension.ordinal();
                if (dimension.kind() == Dimension.Kind.ADDRESS && values.addressHigh(dimension) != 0) {
                    highBits |= 1L << dimension.ordinal();
                } else if (dimension.kind() == Dimension.Kind.NUMBER && values.number(dimension) >>> 32 != 0) {
                    return false;
                }
            }
        }
        Delay delay = record.delay();
        unusual |= delay.isSuspect() || Columns.sumHigh(delay) != 0 || record.endMillis() == DelayRecord.NO_TIME;
        return true;
    }
}
