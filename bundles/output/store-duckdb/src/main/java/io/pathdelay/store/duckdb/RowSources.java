package io.pathdelay.store.duckdb;

import io.pathdelay.core.model.Dimension;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Pieces a span of time together: from roll-ups where they hold, and from the records for the rest. */
final class RowSources {
    /** Each piece is a scan to plan, so a roll-up that has many stale periods gives only its longest pieces. */
    private static final int MOST_PIECES = 8;

    private static final String MEASURES = "time_ms, packets, sum_low, sum_high, min_ns, max_ns";

    private final Connection connection;
    private final Collection<Dimension> dimensions;
    private final Span span;
    private final Set<String> inUse;
    private final Map<Rollup, List<Span>> stale = new HashMap<>();

    /** The connection must be in the transaction that will run the SQL. */
    RowSources(Connection connection, Collection<Dimension> dimensions, Span span) throws SQLException {
        this.connection = connection;
        this.inUse = RecordTables.columnsInUse(connection);
        this.dimensions = dimensions;
        this.span = span;
    }

    /** Grouping by a column that no record has would cost time and change nothing. */
    Set<String> columnsInUse() {
        return inUse;
    }

    /**
     * A subquery whose rows add up to the span's sound records.
     *
     * @param interval no row may straddle a multiple of this; 0 if any may
     */
    String sql(long interval) throws SQLException {
        String select = "SELECT " + MEASURES + RecordTables.selectList(Columns.names(dimensions), inUse);
        List<String> selects = new ArrayList<>();
        List<Span> uncovered = List.of(span);
        for (Rollup rollup : Rollup.ALL) {
            if (rollup.answers(dimensions, interval)) {
                List<Span> covered = covered(rollup, uncovered);
                for (Span piece : covered) {
                    selects.add(select + ", record_count FROM " + rollup.table() + " WHERE " + piece.condition());
                }
                uncovered = uncovered.stream()
                        .flatMap(piece -> piece.without(covered).stream())
                        .toList();
            }
        }
        // With no roll-up in use, read the whole span, even an empty one: the UNION needs one SELECT.
        List<Span> fromRecords = selects.isEmpty() ? List.of(span) : uncovered;
        for (Span piece : fromRecords) {
            selects.add(select + ", 1::BIGINT AS record_count FROM records WHERE suspicion IS NULL AND "
                    + piece.condition());
        }
        return "(" + String.join(" UNION ALL ", selects) + ")";
    }

    /** The parts of the spans that the roll-up can answer for, in order of time. */
    private List<Span> covered(Rollup rollup, List<Span> spans) throws SQLException {
        List<Span> whole = spans.stream()
                .map(piece -> piece.shrunkTo(rollup.step()))
                .filter(piece -> piece.length() > 0)
                .toList();
        if (!whole.isEmpty() && !stale.containsKey(rollup)) {
            stale.put(rollup, StaleRollups.within(connection, rollup, span));
        }
        return whole.stream()
                .flatMap(piece -> piece.without(stale.getOrDefault(rollup, List.of())).stream())
                .sorted(Comparator.comparingLong(Span::length).reversed())
                .limit(MOST_PIECES)
                .sorted(Comparator.comparingLong(Span::from))
                .toList();
    }
}
