package io.pathdelay.store.duckdb;

import io.pathdelay.core.model.Dimension;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** Pieces a span of time together: from roll-ups where they hold, and from the records for the rest. */
final class Sources {
    /** Each piece is a scan to plan, so a roll-up that is full of gaps gives only its longest. */
    private static final int MOST_PIECES = 8;

    private static final String MEASURES = "time_ms, packets, sum_low, sum_high, min_ns, max_ns";

    private final Connection connection;
    private final Collection<Dimension> dimensions;
    private final Span span;
    private final Set<String> inUse;
    private final Map<Rollup, List<Span>> gaps = new HashMap<>();

    /** The connection must be in the transaction that will run the SQL. */
    Sources(Connection connection, Collection<Dimension> dimensions, Span span) throws SQLException {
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
        String columns = MEASURES + RecordTables.selectList(Columns.names(dimensions), inUse);
        StringJoiner union = new StringJoiner(" UNION ALL ", "(", ")");
        List<Span> open = List.of(span);
        for (Rollup rollup : Rollup.ALL) {
            if (rollup.answers(dimensions, interval)) {
                List<Span> taken = covered(rollup, open);
                taken.forEach(piece -> union.add(
                        "SELECT " + columns + ", record_count FROM " + rollup.table() + " WHERE " + piece.condition()));
                open = open.stream()
                        .flatMap(piece -> piece.without(taken).stream())
                        .toList();
            }
        }
        for (Span piece : union.length() > "()".length() ? open : List.of(span)) {
            union.add("SELECT " + columns + ", 1::BIGINT AS record_count FROM records WHERE suspicion IS NULL AND "
                    + piece.condition());
        }
        return union.toString();
    }

    private List<Span> covered(Rollup rollup, List<Span> open) throws SQLException {
        List<Span> whole = open.stream()
                .map(piece -> piece.shrunkTo(rollup.step()))
                .filter(piece -> piece.length() > 0)
                .toList();
        if (!whole.isEmpty() && !gaps.containsKey(rollup)) {
            gaps.put(rollup, Gaps.within(connection, rollup, span));
        }
        return whole.stream()
                .flatMap(piece -> piece.without(gaps.getOrDefault(rollup, List.of())).stream())
                .sorted(Comparator.comparingLong(Span::length).reversed())
                .limit(MOST_PIECES)
                .sorted(Comparator.comparingLong(Span::from))
                .toList();
    }
}
