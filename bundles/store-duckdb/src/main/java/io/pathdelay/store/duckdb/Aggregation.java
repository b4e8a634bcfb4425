package io.pathdelay.store.duckdb;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.model.DelayStats;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.store.DelayQuery;
import io.pathdelay.core.store.DelayRow;
import io.pathdelay.core.store.Page;
import io.pathdelay.core.store.StoreException;
import java.math.BigInteger;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers one {@link DelayQuery} with one statement, so that all of its rows come from the same moment. */
final class Aggregation {
    private static final String MEASURES =
            "sum(packets) AS packets, sum(sum_low) AS sum_low, sum(sum_high) AS sum_high,"
                    + " min(min_ns) AS min_ns, max(max_ns) AS max_ns";

    private final DelayQuery query;
    private final List<String> keys;
    private final Conditions conditions = new Conditions();
    private boolean truncated;

    Aggregation(DelayQuery query) {
        this.query = query;
        this.keys = query.groupBy().stream()
                .flatMap(dimension -> Columns.names(dimension).stream())
                .toList();
    }

    Page<DelayRow> run(Queries queries) throws StoreException {
        String selected = "(FROM records WHERE suspicion IS NULL AND " + conditions.of(query.selection()) + ")";
        String top = groups(selected, keys) + " ORDER BY " + order() + " LIMIT " + (query.limit() + 1);
        Duration step = query.step();
        if (step == null) {
            return Page.first(query.limit(), queries.run(conditions.sql(top), row -> row(row, null)));
        }
        List<DelayRow> rows = queries.run(conditions.sql(series(selected, top, step.toMillis())), row -> {
            truncated = row.getLong("group_count") > query.limit();
            return row(row, Instant.ofEpochMilli(row.getLong("interval_ms")));
        });
        if (rows.size() > DelayQuery.MAX_ROWS) {
            throw new InvalidInputException(
                    "The series has more than " + DelayQuery.MAX_ROWS + " rows; use a longer step or a lower limit");
        }
        return new Page<>(rows, truncated);
    }

    private String series(String selected, String top, long step) {
        String timed = "(SELECT *, time_ms - time_ms % " + step + " AS interval_ms FROM " + selected + ")";
        String limit = " LIMIT " + (DelayQuery.MAX_ROWS + 1);
        if (keys.isEmpty()) {
            return "SELECT *, 1 AS group_count FROM (" + groups(timed, List.of("interval_ms"))
                    + ") ORDER BY interval_ms" + limit;
        }
        // Leaving out the other groups early keeps memory in step with the answer, however many groups there are.
        List<String> plainKeys = keys.stream()
                .filter(key -> sets().map(Columns::name).noneMatch(key::equals))
                .toList();
        String wanted = "(SELECT cell.* FROM " + timed + " cell SEMI JOIN ranked ON " + sameKeys(plainKeys) + ")";
        List<String> timedKeys =
                Stream.concat(keys.stream(), Stream.of("interval_ms")).toList();
        return "WITH ranked AS MATERIALIZED (SELECT *, row_number() OVER (ORDER BY " + order() + ") AS place,"
                + " count(*) OVER () AS group_count FROM (" + top + "))"
                + " SELECT cell.*, group_count FROM (" + groups(wanted, timedKeys) + ") cell JOIN ranked ON "
                + sameKeys(keys)
                + " WHERE place <= " + query.limit() + " ORDER BY interval_ms, place" + limit;
    }

    /** Sets are first grouped whole, so that each distinct one is taken apart once and not once for each record. */
    private String groups(String source, List<String> by) {
        String columns = by.stream().map(key -> key + ", ").collect(Collectors.joining());
        String sql =
                "SELECT " + columns + "count(*) AS record_count, " + MEASURES + " FROM " + source + " GROUP BY ALL";
        for (Dimension set : sets().toList()) {
            String name = Columns.name(set);
            sql = "SELECT " + columns + "sum(record_count) AS record_count, " + MEASURES
                    + " FROM (SELECT * REPLACE (" + TextSets.members(name) + " AS " + name + ") FROM (" + sql + "))"
                    + " WHERE " + conditions.ofMember(query.selection(), set) + " GROUP BY ALL";
        }
        return "FROM (" + sql + ") WHERE record_count > 0";
    }

    private Stream<Dimension> sets() {
        return query.groupBy().stream().filter(dimension -> dimension.kind() == Dimension.Kind.TEXT_SET);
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
            order.add(Columns.name(dimension) + " IS NULL");
            Columns.names(dimension).forEach(name -> order.add(name + " NULLS FIRST"));
        }
        return order.toString();
    }

    private DelayRow row(ResultSet row, @Nullable Instant time) throws SQLException {
        List<@Nullable Object> key = new ArrayList<>();
        for (Dimension dimension : query.groupBy()) {
            key.add(Columns.value(row, dimension));
        }
        DelayStats stats = new DelayStats(
                row.getLong("record_count"),
                total(row, "packets"),
                total(row, "sum_high").shiftLeft(Long.SIZE).add(total(row, "sum_low")),
                Columns.bound(row, "min_ns"),
                Columns.bound(row, "max_ns"));
        return new DelayRow(time, Collections.unmodifiableList(key), stats);
    }

    private static BigInteger total(ResultSet row, String name) throws SQLException {
        return row.getObject(name) instanceof BigInteger total ? total : BigInteger.valueOf(row.getLong(name));
    }
}
