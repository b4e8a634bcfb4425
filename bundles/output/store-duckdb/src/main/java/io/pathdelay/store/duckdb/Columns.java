package io.pathdelay.store.duckdb;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.duckdb.DuckDBColumnType.BIGINT;
import static org.duckdb.DuckDBColumnType.UINTEGER;

import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.core.model.ExportContext;
import io.pathdelay.core.model.IpAddress;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a record lies in the table.
 *
 * <p>An address is two BIGINTs, since a 128-bit column could only be filled through BigInteger. Their top bits are
 * flipped, so that they sort as addresses do, and the high one is null where it is 0, which makes it free for IPv4. The
 * sum is {@code sum_high * 2^64 + sum_low}, both signed, so that adding up either column is exact.
 */
final class Columns {
    // What null stands for. Text is the dearest thing to write.
    static final String USUAL_PROFILE = "rfc9951";
    static final Delay.Basis USUAL_BASIS = Delay.Basis.SUM;

    static final List<Column> ALL =
            Stream.concat(fixed(), Dimension.ALL.stream().flatMap(Columns::of)).toList();

    private Columns() {}

    /** The column that is null exactly where the dimension has no value. */
    static String name(Dimension dimension) {
        return "d_" + dimension.fieldName();
    }

    static String high(Dimension dimension) {
        return "high_" + dimension.fieldName();
    }

    /** A dimension's columns, in the order in which they sort. */
    static List<String> names(Dimension dimension) {
        return of(dimension).map(Column::name).toList();
    }

    static List<String> names(Collection<Dimension> dimensions) {
        return dimensions.stream().flatMap(Columns::of).map(Column::name).toList();
    }

    /** How many columns the dimension has. */
    static int width(Dimension dimension) {
        return dimension.kind() == Dimension.Kind.ADDRESS ? 2 : 1;
    }

    /** Turns half of an address into what is stored, and back. */
    static long flip(long half) {
        return half ^ Long.MIN_VALUE;
    }

    static DelayRecord record(ResultSet row) throws SQLException {
        ExportContext context = new ExportContext(
                address(row, row.findColumn("exporter_high")),
                row.getInt("port"),
                row.getLong("observation_domain"),
                row.getInt("template"),
                row.getLong("export_ms"),
                row.getLong("sequence_number"),
                requireNonNullElse(row.getString("profile"), USUAL_PROFILE));
        String suspicion = row.getString("suspicion");
        long sumLow = row.getLong("sum_low");
        Delay delay = new Delay(
                row.getLong("packets"),
                row.getLong("sum_high") - (sumLow >>> 63),
                sumLow,
                bound(row, row.findColumn("min_ns")),
                bound(row, row.findColumn("max_ns")),
                Delay.Basis.valueOf(requireNonNullElse(row.getString("basis"), USUAL_BASIS.name())),
                suspicion == null ? null : Delay.Suspicion.valueOf(suspicion));
        DimensionValues.Builder values = DimensionValues.builder();
        for (Dimension dimension : Dimension.ALL) {
            Object value = value(row, row.findColumn(names(dimension).get(0)), dimension);
            boolean joined = value != null && dimension.kind() == Dimension.Kind.TEXT_SET;
            values.set(dimension, joined ? TextSets.split(String.valueOf(value)) : value);
        }
        return new DelayRecord(
                context,
                row.getInt("ordinal"),
                row.getLong("start_ms"),
                row.getLong("endless") == 0 ? row.getLong("time_ms") : DelayRecord.NO_TIME,
                row.getObject("sampling") instanceof Double sampling ? sampling : DelayRecord.NO_SAMPLING,
                delay,
                values.build(),
                null);
    }

    /** From the dimension's first column on. A set comes as the text that its column holds. */
    static @Nullable Object value(ResultSet row, int column, Dimension dimension) throws SQLException {
        return switch (dimension.kind()) {
            case ADDRESS -> address(row, column);
            case NUMBER -> {
                long number = row.getLong(column);
                yield row.wasNull() ? null : number;
            }
            case TEXT, TEXT_SET -> row.getString(column);
        };
    }

    static long bound(ResultSet row, int column) throws SQLException {
        long nanos = row.getLong(column);
        return row.wasNull() ? Delay.ABSENT : nanos;
    }

    static long sumHigh(Delay delay) {
        return delay.sumHigh() + (delay.sumLow() >>> 63);
    }

    private static @Nullable IpAddress address(ResultSet row, int highColumn) throws SQLException {
        long low = row.getLong(highColumn + 1);
        if (row.wasNull()) {
            return null;
        }
        long high = row.getLong(highColumn);
        return new IpAddress(row.wasNull() ? 0 : flip(high), flip(low));
    }

    private static Stream<Column> fixed() {
        return Stream.of(
                always("time_ms", DelayRecord::timeMillis),
                always("start_ms", DelayRecord::startMillis),
                new Column.Whole(
                        "endless", UINTEGER, Batch::isUnusual, r -> r.endMillis() == DelayRecord.NO_TIME, r -> 1),
                always("packets", r -> r.delay().packets()),
                always("sum_low", r -> r.delay().sumLow()),
                new Column.Whole(
                        "sum_high", BIGINT, Batch::isUnusual, r -> sumHigh(r.delay()) != 0, r -> sumHigh(r.delay())),
                where(
                        "min_ns",
                        r -> r.delay().minNanos() != Delay.ABSENT,
                        r -> r.delay().minNanos()),
                where(
                        "max_ns",
                        r -> r.delay().maxNanos() != Delay.ABSENT,
                        r -> r.delay().maxNanos()),
                new Column.Words(
                        "basis", Batch::hasOtherBasis, r -> r.delay().basis().name()),
                new Column.Words("suspicion", Batch::isUnusual, Columns::suspicion),
                new Column.Whole(
                        "exporter_high",
                        BIGINT,
                        Batch::hasIpv6Exporter,
                        r -> r.context().exporter() != null && exporter(r).high() != 0,
                        r -> flip(exporter(r).high())),
                where(
                        "exporter",
                        r -> r.context().exporter() != null,
                        r -> flip(exporter(r).low())),
                always("port", r -> r.context().port()),
                always("observation_domain", r -> r.context().domain()),
                always("template", r -> r.context().templateId()),
                always("export_ms", r -> r.context().exportTimeMillis()),
                always("sequence_number", r -> r.context().sequenceNumber()),
                always("ordinal", DelayRecord::ordinal),
                new Column.Words(
                        "profile", Batch::hasOtherProfile, r -> r.context().profile()),
                new Column.Real("sampling", Batch::isSampled, DelayRecord::samplingInterval));
    }

    static Stream<Column> of(Dimension d) {
        Predicate<Batch> needed = batch -> batch.has(d);
        Predicate<DelayRecord> has = r -> r.values().has(d);
        return switch (d.kind()) {
            case ADDRESS ->
                Stream.of(
                        new Column.Whole(
                                high(d),
                                BIGINT,
                                batch -> batch.hasHighBits(d),
                                r -> r.values().addressHigh(d) != 0,
                                r -> flip(r.values().addressHigh(d))),
                        new Column.Whole(
                                name(d),
                                BIGINT,
                                needed,
                                has,
                                r -> flip(r.values().addressLow(d))));
            case NUMBER ->
                Stream.of(new Column.Whole(
                        name(d), UINTEGER, needed, has, r -> r.values().number(d)));
            case TEXT ->
                Stream.of(new Column.Words(name(d), needed, r -> r.values().text(d)));
            case TEXT_SET ->
                Stream.of(new Column.Words(
                        name(d), needed, r -> TextSets.join(r.values().textSet(d))));
        };
    }

    private static Column always(String name, ToLongFunction<DelayRecord> value) {
        return where(name, r -> true, value);
    }

    private static Column where(String name, Predicate<DelayRecord> has, ToLongFunction<DelayRecord> value) {
        return new Column.Whole(name, BIGINT, batch -> true, has, value);
    }

    private static IpAddress exporter(DelayRecord record) {
        return requireNonNull(record.context().exporter());
    }

    private static @Nullable String suspicion(DelayRecord record) {
        Delay.Suspicion suspicion = record.delay().suspicion();
        return suspicion == null ? null : suspicion.name();
    }
}
