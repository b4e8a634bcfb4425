package io.pathdelay.store.duckdb;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/**
 * The tables behind the view {@code records}.
 *
 * <p>A column of nulls costs a write nearly as much as a full one, and a network uses few of the dimensions. So a batch
 * goes to the narrowest table that has its columns. Each new table has all columns of the one before it, which bounds
 * the number of tables by that of the columns.
 */
final class RecordTables {
    /** In microseconds since the epoch, and different from one write to the next. */
    static final String WRITTEN = "written";

    static final String IMPORT_ID = "import_id";
    private static final Map<String, String> TYPES = types();

    private record Table(String name, Set<String> columns) {}

    private RecordTables() {}

    static void prepare(Connection connection) throws SQLException {
        Sql.execute(connection, "CREATE TABLE IF NOT EXISTS record_tables (number INTEGER, columns VARCHAR)");
        defineView(connection);
    }

    /** The table for records with these columns, which is made if need be. */
    static String tableFor(Connection connection, Collection<String> columns) throws SQLException {
        List<Table> tables = list(connection);
        Set<String> all = new LinkedHashSet<>();
        for (Table table : tables) {
            if (table.columns().containsAll(columns)) {
                return table.name();
            }
            all.addAll(table.columns());
        }
        all.addAll(columns);
        String definitions =
                all.stream().map(name -> name + " " + TYPES.get(name)).collect(Collectors.joining(", "));
        String name = nameOf(tables.size());
        Sql.execute(connection, "CREATE TABLE " + name + " (" + definitions + ")");
        Sql.of("INSERT INTO record_tables VALUES (?, ?)", tables.size(), String.join(",", all))
                .update(connection);
        defineView(connection);
        return name;
    }

    /** Returns the number of records. */
    static long delete(Connection connection, Sql condition) throws SQLException {
        long deleted = 0;
        for (Table table : list(connection)) {
            // A table that no import has written to lacks the column.
            String where = condition.text().replace(IMPORT_ID, valueIn(table.columns(), IMPORT_ID));
            deleted += new Sql("DELETE FROM " + table.name() + " WHERE " + where, condition.parameters())
                    .update(connection);
        }
        return deleted;
    }

    /** The columns in which any record can have a value. */
    static Set<String> columnsInUse(Connection connection) throws SQLException {
        List<Table> tables = list(connection);
        return tables.isEmpty() ? Set.of() : tables.get(tables.size() - 1).columns();
    }

    /** For a select list: each name after a comma, as a constant null unless it is present. */
    static String selectList(Collection<String> names, Set<String> present) {
        return names.stream()
                .map(name -> ", " + valueIn(present, name) + " AS " + name)
                .collect(Collectors.joining());
    }

    /** Asks each table by itself, as DuckDB can then answer from its statistics. */
    static Sql extent(Connection connection) throws SQLException {
        StringJoiner each = new StringJoiner(" UNION ALL ").add("SELECT NULL::BIGINT AS low, NULL::BIGINT AS high");
        list(connection).forEach(table -> each.add("SELECT min(time_ms), max(time_ms) FROM " + table.name()));
        return Sql.of("SELECT min(low), max(high) FROM (" + each + ") HAVING count(low) > 0");
    }

    static void defineView(Connection connection) throws SQLException {
        StringJoiner union = new StringJoiner(" UNION ALL ").setEmptyValue(select(Set.of()) + " WHERE false");
        list(connection).forEach(table -> union.add(select(table.columns()) + " FROM " + table.name()));
        Sql.execute(connection, "CREATE OR REPLACE VIEW records AS " + union);
    }

    private static String select(Set<String> present) {
        return "SELECT" + selectList(TYPES.keySet(), present).substring(1);
    }

    private static String valueIn(Set<String> present, String column) {
        return present.contains(column) ? column : "NULL::" + TYPES.get(column);
    }

    private static List<Table> list(Connection connection) throws SQLException {
        return Sql.of("FROM record_tables ORDER BY number")
                .query(
                        connection,
                        row -> new Table(
                                nameOf(row.getInt(1)),
                                new LinkedHashSet<>(List.of(row.getString(2).split(",", -1)))));
    }

    private static String nameOf(int number) {
        return "records_" + number;
    }

    private static Map<String, String> types() {
        Map<String, String> types = new LinkedHashMap<>();
        types.put(WRITTEN, "BIGINT");
        types.put(IMPORT_ID, "VARCHAR");
        Columns.ALL.forEach(column -> types.put(column.name(), column.type().name()));
        return types;
    }
}
