package io.pathdelay.store.duckdb;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.duckdb.DuckDBColumnType;
import org.duckdb.DuckDBWritableVector;
import org.jspecify.annotations.Nullable;

/** One column of the records table, and how a record fills it. */
sealed interface Column {
    String name();

    DuckDBColumnType type();

    /** Whether any record of the batch may have a value here. If none has, the column is not filled. */
    Predicate<Batch> needed();

    void fill(DuckDBWritableVector vector, DelayRecord[] records);

    /** A number that every record has. */
    record LongColumn(String name, ToLongFunction<DelayRecord> value) implements Column {
        @Override
        public DuckDBColumnType type() {
            return DuckDBColumnType.BIGINT;
        }

        @Override
        public Predicate<Batch> needed() {
            return batch -> true;
        }

        @Override
        public void fill(DuckDBWritableVector vector, DelayRecord[] records) {
            for (int row = 0; row < records.length; row++) {
                vector.setLong(row, value.applyAsLong(records[row]));
            }
        }
    }

    /** A BIGINT or UINTEGER that is null where {@code has} fails. */
    record OptionalColumn(
            String name,
            DuckDBColumnType type,
            Predicate<Batch> needed,
            Predicate<DelayRecord> has,
            ToLongFunction<DelayRecord> value)
            implements Column {
        @Override
        public void fill(DuckDBWritableVector vector, DelayRecord[] records) {
            for (int row = 0; row < records.length; row++) {
                if (!has.test(records[row])) {
                    vector.setNull(row);
                } else if (type == DuckDBColumnType.UINTEGER) {
                    vector.setUint32(row, value.applyAsLong(records[row]));
                } else {
                    vector.setLong(row, value.applyAsLong(records[row]));
                }
            }
        }
    }

    /** A dimension's number, or the low half of its address. Half of all columns are these, so they call no lambdas. */
    record DimensionColumn(String name, Dimension dimension) implements Column {
        @Override
        public DuckDBColumnType type() {
            return dimension.kind() == Dimension.Kind.NUMBER ? DuckDBColumnType.UINTEGER : DuckDBColumnType.BIGINT;
        }

        @Override
        public Predicate<Batch> needed() {
            return batch -> batch.has(dimension);
        }

        @Override
        public void fill(DuckDBWritableVector vector, DelayRecord[] records) {
            boolean isNumber = dimension.kind() == Dimension.Kind.NUMBER;
            for (int row = 0; row < records.length; row++) {
                DimensionValues values = records[row].values();
                if (!values.has(dimension)) {
                    vector.setNull(row);
                } else if (isNumber) {
                    vector.setUint32(row, values.number(dimension));
                } else {
                    vector.setLong(row, Columns.flip(values.addressLow(dimension)));
                }
            }
        }
    }

    record DoubleColumn(String name, Predicate<Batch> needed, ToDoubleFunction<DelayRecord> value) implements Column {
        @Override
        public DuckDBColumnType type() {
            return DuckDBColumnType.DOUBLE;
        }

        @Override
        public void fill(DuckDBWritableVector vector, DelayRecord[] records) {
            for (int row = 0; row < records.length; row++) {
                vector.setDouble(row, value.applyAsDouble(records[row]));
            }
        }
    }

    record TextColumn(String name, Predicate<Batch> needed, Function<DelayRecord, @Nullable String> value)
            implements Column {
        @Override
        public DuckDBColumnType type() {
            return DuckDBColumnType.VARCHAR;
        }

        @Override
        public void fill(DuckDBWritableVector vector, DelayRecord[] records) {
            @Nullable String[] texts = new String[records.length];
            for (int row = 0; row < records.length; row++) {
                texts[row] = value.apply(records[row]);
            }
            vector.setStrings(0, texts);
        }
    }
}
