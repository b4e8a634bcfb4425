package io.pathdelay.store.duckdb;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.model.DelayStats;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.store.DelayQuery;
import io.pathdelay.core.store.DelayRow;
import io.pathdelay.core.store.Page;
import io.pathdelay.core.store.Selection;
import java.math.BigInteger;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers one {@link DelayQuery}. */
final class Aggregation {
    static final String TOTALS =
            "sum(record_count) AS record_count, sum(packets) AS packets, sum(sum_low) AS sum_low, sum(sum_high) AS sum_high,"
                    + " min(min_ns) AS min_ns, max(max_ns) AS max_ns";

    /** Every result starts with these, so that they can be read by position, which is much faster than by name. */
    private static final String FIGURES = "record_count, packets, sum_low, sum_high, min_ns, max_ns";

    private static final int FIRST_KEY = 7;

    // In a series, these come before the keys.
    private static final int INTERVAL = 7;
    private static final int PLACE = 8;
    private static final int GROUP_COUNT = 9;

    private final DelayQuery query;
    private final RowSources sources;
    private final List<String> keys;
    private final String keyList;
    private final Conditions conditions = new Conditions();
    private final Map<Integer, List<@Nullable Object>> keysByPlace = new HashMap<>();
    private boolean truncated;

    private Aggregation(DelayQuery query, RowSources sources) {
        List<String> names = Columns.names(query.groupBy());
        this.query = query;
        this.sources = sources;
        this.keys = names.stream().filter(sources.columnsInUse()::contains).toList();
        this.keyList = RecordTables.selectList(names, sources.columnsInUse());
    }

    static Page<DelayRow> run(DelayQuery query, Queries.Session session) throws SQLException {
        Selection selection = query.selection();
        List<Dimension> needed = Stream.concat(
                        query.groupBy().stream(), selection.filters().stream().flatMap(Conditions::dimensions))
                .distinct()
                .toList();
        return new Aggregation(query, new RowSources(session.connection(), needed, Span.of(selection.range())))
                .run(session);
    }

    private Page<DelayRow> run(Queries.Session session) throws SQLException {
        String filters = conditions.of(query.selection());
        Duration step = query.step();
        if (step == null) {
            Sql totals = conditions.sql("SELECT " + FIGURES + keyList + " " + topGroups(filters));
            return Page.first(
                    query.limit(), session.query(totals, row -> new DelayRow(null, key(row, FIRST_KEY), stats(row))));
        }
        String timed = "(SELECT *, time_ms - time_ms %% %s AS interval_ms FROM %s WHERE %s)"
                .formatted(step.toMillis(), sources.sql(step.toMillis()), filters);
        String series = keys.isEmpty() ? oneSeries(timed) : seriesOfTopGroups(timed, filters);
        List<DelayRow> rows = session.query(conditions.sql(series + " LIMIT " + (DelayQuery.MAX_ROWS + 1)), this::cell);
        if (rows.size() > DelayQuery.MAX_ROWS) {
            throw new InvalidInputException(
                    "The series has more than " + DelayQuery.MAX_ROWS + " rows; use a longer step or a lower limit");
        }
        return new Page<>(rows, truncated);
    }

    /** One group more than the limit, which shows whether any were left out. */
    private String topGroups(String filters) throws SQLException {
        String selected = "(FROM " + sources.sql(0) + " WHERE " + filters + ")";
        return groups(selected, keys) + " ORDER BY " + order() + " LIMIT " + (query.limit() + 1);
    }

    private String oneSeries(String timed) {
        return "SELECT %s, interval_ms, 1 AS place, 1 AS group_count %s FROM (%s) ORDER BY interval_ms"
                .formatted(FIGURES, keyList, groups(timed, List.of("interval_ms")));
    }

    /** Leaving out the other groups' rows early keeps memory in step with the answer, however many groups there are. */
    private String seriesOfTopGroups(String timed, String filters) throws SQLException {
        List<String> keysButSets = keys.stream()
                .filter(key -> sets().map(Columns::name).noneMatch(key::equals))
                .toList();
        List<String> keysAndInterval =
                Stream.concat(keys.stream(), Stream.of("interval_ms")).toList();
        return """
                WITH ranked AS MATERIALIZED (
                    SELECT *, row_number() OVER (ORDER BY %s) AS place, count(*) OVER () AS group_count FROM (%s)),
                wanted AS (SELECT cell.* FROM %s cell SEMI JOIN ranked ON %s),
                cells AS (SELECT cell.*, place, group_count FROM (%s) cell JOIN ranked ON %s)
                SELECT %s, interval_ms, place, group_count %s FROM cells
                WHERE place <= %s ORDER BY interval_ms, place
                """.formatted(
                        order(),
                        topGroups(filters),
                        timed,
                        sameKeys(keysButSets),
                        groups("wanted", keysAndInterval),
                        sameKeys(keys),
                        FIGURES,
                        keyList,
                        query.limit());
    }

    /** Sets are first grouped whole, so that each distinct one is taken apart once and not once for each record. */
    private String groups(String source, List<String> by) {
        String columns = by.stream().map(key -> ", " + key).collect(Collectors.joining());
        String sql = "SELECT " + TOTALS + columns + " FROM " + source + " GROUP BY ALL";
        for (Dimension set : sets().toList()) {
            String name = Columns.name(set);
            sql = "SELECT " + TOTALS + columns
                    + " FROM (SELECT * REPLACE (" + TextSets.members(name) + " AS " + name + ") FROM (" + sql + "))"
                    + " WHERE " + conditions.ofMember(query.selection(), set) + " GROUP BY ALL";
        }
        return "FROM (" + sql + ") WHERE record_count > 0";
    }

    private Stream<Dimension> sets() {
        return query.groupBy().stream()
                .filter(dimension ->
                        dimension.kind() == Dimension.Kind.TEXT_SET && keys.contains(Columns.name(dimension)));
    }

    private static String sameKeys(List<String> names) {
        StringJoiner all = new StringJoiner(" AND ").setEmptyValue("true");
        names.forEach(name -> all.add("cell." + name + " IS NOT DISTINCT FROM ranked." + name));
        return all.toString();
    }

    private String order() {
        String figure = switch (query.sort()) {
            // To the nanosecond, as it is shown.
            case MEAN -> "round_even((coalesce(sum_high, 0)::DOUBLE * pow(2, 64) + sum_low) / nullif(packets, 0), 0)";
            case MIN -> "min_ns";
            case MAX -> "max_ns";
            case PACKETS -> "packets";
        };
        StringJoiner order = new StringJoiner(", ").add(figure + " DESC NULLS LAST");
        for (Dimension dimension : query.groupBy()) {
            if (keys.contains(Columns.name(dimension))) {
                order.add(Columns.name(dimension) + " IS NULL");
                Columns.names(dimension).stream()
                        .filter(keys::contains)
                        .forEach(name -> order.add(name + " NULLS FIRST"));
            }
        }
        return order.toString();
    }

    private DelayRow cell(ResultSet row) throws SQLException {
        truncated = row.getLong(GROUP_COUNT) > query.limit();
        List<@Nullable Object> key = keysByPlace.get(row.getInt(PLACE));
        if (key == null) {
            key = key(row, GROUP_COUNT + 1);
            keysByPlace.put(row.getInt(PLACE), key);
        }
        return new DelayRow(Instant.ofEpochMilli(row.getLong(INTERVAL)), key, stats(row));
    }

    private List<@Nullable Object> key(ResultSet row, int firstColumn) throws SQLException {
        List<@Nullable Object> key = new ArrayList<>(query.groupBy().size());
        int column = firstColumn;
        for (Dimension dimension : query.groupBy()) {
            key.add(Columns.value(row, column, dimension));
            column += Columns.width(dimension);
        }
        return Collections.unmodifiableList(key);
    }

    private static DelayStats stats(ResultSet row) throws SQLException {
        return new DelayStats(
                row.getLong(1),
                total(row, 2),
                total(row, 4).shiftLeft(Long.SIZE).add(total(row, 3)),
                Columns.bound(row, 5),
                Columns.bound(row, 6));
    }

    private static BigInteger total(ResultSet row, int column) throws SQLException {
        return row.getObject(column) instanceof BigInteger total ? total : BigInteger.valueOf(row.getLong(column));
    }
}
