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
import io.pathdelay.core.totals.TotalsLevel;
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

    // Results are read by position, which is much faster than by name.
    static final String DELAY = "packets, sum_low, sum_high, min_ns, max_ns, basis, suspicion";
    static final int DELAY_WIDTH = 7;
    static final String RECORD =
            "exporter_high, exporter, port, observation_domain, template, export_ms, sequence_number,"
                    + " profile, ordinal, start_ms, endless, time_ms, sampling, " + DELAY + ", "
                    + String.join(", ", names(Dimension.ALL));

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

    /** From the columns of {@link #RECORD}. */
    static DelayRecord record(ResultSet row) throws SQLException {
        ExportContext context = new ExportContext(
                address(row, 1),
                row.getInt(3),
                row.getLong(4),
                row.getInt(5),
                row.getLong(6),
                row.getLong(7),
                requireNonNullElse(row.getString(8), USUAL_PROFILE));
        return new DelayRecord(
                context,
                row.getInt(9),
                row.getLong(10),
                row.getLong(11) == 0 ? row.getLong(12) : DelayRecord.NO_TIME,
                row.getObject(13) instanceof Double sampling ? sampling : DelayRecord.NO_SAMPLING,
                delay(row, 14),
                values(row, 14 + DELAY_WIDTH, Dimension.ALL),
                null);
    }

    /** From the columns of {@link #DELAY}, which start at that one. */
    static Delay delay(ResultSet row, int first) throws SQLException {
        long sumLow = row.getLong(first + 1);
        String basis = row.getString(first + 5);
        String suspicion = row.getString(first + 6);
        return new Delay(
                row.getLong(first),
                row.getLong(first + 2) - (sumLow >>> 63),
                sumLow,
                bound(row, first + 3),
                bound(row, first + 4),
                basis == null ? USUAL_BASIS : Delay.Basis.valueOf(basis),
                suspicion == null ? null : Delay.Suspicion.valueOf(suspicion));
    }

    /** From the columns of the dimensions, which start at that one. */
    static DimensionValues values(ResultSet row, int first, List<Dimension> dimensions) throws SQLException {
        DimensionValues.Builder values = DimensionValues.builder();
        int column = first;
        for (Dimension dimension : dimensions) {
            Object value = value(row, column, dimension);
            boolean joined = value != null && dimension.kind() == Dimension.Kind.TEXT_SET;
            values.set(dimension, joined ? TextSets.split(String.valueOf(value)) : value);
            column += width(dimension);
        }
        return values.build();
    }

    /** SQL for the two columns of the first address of an address's {@link TotalsLevel#prefixOf prefix}. */
    static String prefix(Dimension dimension) {
        IpAddress ipv4Mask = TotalsLevel.prefixOf(IpAddress.ofIpv4(-1)).first();
        IpAddress ipv6Mask = TotalsLevel.prefixOf(new IpAddress(-1, -1)).first();
        // The masks keep the top bit, which is stored flipped.
        return "%1$s & %3$s, CASE WHEN %1$s IS NULL AND %2$s >> 32 = %4$s THEN %2$s & %5$s ELSE %2$s & 0 | %6$s END"
                .formatted(
                        high(dimension),
                        name(dimension),
                        bigint(ipv6Mask.high()),
                        bigint(flip(ipv4Mask.low()) >> 32),
                        bigint(flip(ipv4Mask.low())),
                        bigint(flip(0)));
    }

    static String bigint(long value) {
        return "'" + value + "'::BIGINT";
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
                new Column.OptionalColumn(
                        "endless", UINTEGER, Batch::isUnusual, r -> r.endMillis() == DelayRecord.NO_TIME, r -> 1),
                always("packets", r -> r.delay().packets()),
                always("sum_low", r -> r.delay().sumLow()),
                new Column.OptionalColumn(
                        "sum_high", BIGINT, Batch::isUnusual, r -> sumHigh(r.delay()) != 0, r -> sumHigh(r.delay())),
                where(
                        "min_ns",
                        r -> r.delay().minNanos() != Delay.ABSENT,
                        r -> r.delay().minNanos()),
                where(
                        "max_ns",
                        r -> r.delay().maxNanos() != Delay.ABSENT,
                        r -> r.delay().maxNanos()),
                new Column.TextColumn(
                        "basis", Batch::hasOtherBasis, r -> r.delay().basis().name()),
                new Column.TextColumn("suspicion", Batch::isUnusual, Columns::suspicion),
                new Column.OptionalColumn(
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
                new Column.TextColumn(
                        "profile", Batch::hasOtherProfile, r -> r.context().profile()),
                new Column.DoubleColumn("sampling", Batch::isSampled, DelayRecord::samplingInterval));
    }

    static Stream<Column> of(Dimension d) {
        Predicate<Batch> needed = batch -> batch.has(d);
        return switch (d.kind()) {
            case ADDRESS ->
                Stream.of(
                        new Column.OptionalColumn(
                                high(d),
                                BIGINT,
                                batch -> batch.hasHighBits(d),
                                r -> r.values().addressHigh(d) != 0,
                                r -> flip(r.values().addressHigh(d))),
                        new Column.DimensionColumn(name(d), d));
            case NUMBER -> Stream.of(new Column.DimensionColumn(name(d), d));
            case TEXT ->
                Stream.of(new Column.TextColumn(name(d), needed, r -> r.values().text(d)));
            case TEXT_SET ->
                Stream.of(new Column.TextColumn(
                        name(d), needed, r -> TextSets.join(r.values().textSet(d))));
        };
    }

    private static Column always(String name, ToLongFunction<DelayRecord> value) {
        return new Column.LongColumn(name, value);
    }

    private static Column where(String name, Predicate<DelayRecord> has, ToLongFunction<DelayRecord> value) {
        return new Column.OptionalColumn(name, BIGINT, batch -> true, has, value);
    }

    private static IpAddress exporter(DelayRecord record) {
        return requireNonNull(record.context().exporter());
    }

    private static @Nullable String suspicion(DelayRecord record) {
        Delay.Suspicion suspicion = record.delay().suspicion();
        return suspicion == null ? null : suspicion.name();
    }
}
