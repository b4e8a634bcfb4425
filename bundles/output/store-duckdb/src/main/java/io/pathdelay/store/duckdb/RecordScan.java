package io.pathdelay.store.duckdb;

import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.totals.SignedDelay;
import io.pathdelay.core.totals.TooManyTotalsException;
import io.pathdelay.core.totals.TotalsLevel;
import io.pathdelay.core.totals.TotalsQuery;
import io.pathdelay.core.totals.packed.BlockReader;
import io.pathdelay.core.totals.packed.PackedTotals;
import io.pathdelay.core.totals.packed.Point;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/** Reads records for totals, with only the columns that those need. */
final class RecordScan {
    private static final String DELAY = "time_ms, " + Columns.DELAY;
    private static final int FIRST_KEY = 2 + Columns.DELAY_WIDTH;

    private static final String FIGURES = """
            min(time_ms), max(time_ms), count(*), sum(packets)::DOUBLE,
            coalesce(sum(sum_high), 0)::DOUBLE * pow(2, 64) + sum(sum_low)::DOUBLE, max(max_ns)""";

    private static final int FIRST_KEY_OF_GROUP = 7;

    private final Connection connection;
    private final Set<String> inUse;
    private final List<Dimension> dimensions;

    RecordScan(Connection connection, List<Dimension> wanted) throws SQLException {
        Set<String> columns = RecordTables.columnsInUse(connection);
        this.connection = connection;
        this.inUse = columns;
        this.dimensions = wanted.stream()
                .filter(dimension -> columns.contains(Columns.name(dimension)))
                .toList();
    }

    /** Adds every record of these writes. */
    void addAll(Collection<Long> writes, PackedTotals totals) throws SQLException, StoreException {
        Sql.of("SELECT " + DELAY + keys() + " FROM records WHERE " + Writes.among(writes))
                .forEach(connection, row -> {
                    SignedDelay delay = SignedDelay.of(Columns.delay(row, 2));
                    if (delay != null) {
                        totals.add(values(row), row.getLong(1), delay);
                    }
                });
    }

    /**
     * Adds the records that pass the query's filters and a condition. DuckDB adds up the sound ones. Those with a
     * negative delay come one by one, so that the rules for reading them stay in {@link SignedDelay}.
     */
    void addSelected(Queries.Session session, String condition, BlockReader reader)
            throws SQLException, StoreException {
        TotalsQuery query = reader.query();
        Conditions conditions = new Conditions();
        String selected = " FROM records WHERE " + condition + " AND " + conditions.of(query.selection());
        Point point = new Point();

        // Past this many groups there are too many points, unless the same set is stored in several orders.
        long mostGroups = 2L * query.maxPoints();
        String interval = query.stepMillis() == TotalsQuery.WHOLE_RANGE ? "0" : "time_ms // " + query.stepMillis();
        String groups = "SELECT " + FIGURES + keys(!query.fromRecords()) + ", " + interval + selected
                + " AND suspicion IS NULL GROUP BY ALL HAVING count(*) > 0 LIMIT " + (mostGroups + 1);
        long found = session.forEach(
                conditions.sql(groups),
                row -> reader.addSelected(Columns.values(row, FIRST_KEY_OF_GROUP, dimensions), read(row, point)));
        if (found > mostGroups) {
            throw new TooManyTotalsException(query.maxPoints());
        }
        if (inUse.contains("suspicion")) {
            String negatives = "SELECT " + DELAY + keys() + selected + " AND suspicion = 'NEGATIVE_DELAY'";
            session.forEach(conditions.sql(negatives), row -> {
                SignedDelay delay = SignedDelay.of(Columns.delay(row, 2));
                if (delay != null) {
                    reader.addSelected(values(row), point.set(row.getLong(1), delay));
                }
            });
        }
    }

    private String keys() {
        return keys(false);
    }

    /** For a select list: each column after a comma. */
    private String keys(boolean cutToPrefixes) {
        StringBuilder list = new StringBuilder();
        for (Dimension dimension : dimensions) {
            boolean cut = cutToPrefixes && TotalsLevel.isCut(dimension);
            list.append(", ").append(cut ? Columns.prefix(dimension) : String.join(", ", Columns.names(dimension)));
        }
        return list.toString();
    }

    private DimensionValues values(ResultSet row) throws SQLException {
        return Columns.values(row, FIRST_KEY, dimensions);
    }

    private static Point read(ResultSet row, Point point) throws SQLException {
        long max = Columns.bound(row, 6);
        return point.set(
                row.getLong(1),
                row.getLong(2),
                row.getLong(3),
                row.getDouble(4),
                row.getDouble(5),
                max == Delay.ABSENT ? Double.NaN : (double) max);
    }
}
