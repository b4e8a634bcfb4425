package io.pathdelay.store.duckdb;

import io.pathdelay.core.model.DelayRecord;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.duckdb.DuckDBDataChunkWriter;
import org.duckdb.DuckDBFunctions;
import org.duckdb.DuckDBTableFunction;
import org.duckdb.DuckDBTableFunctionBindInfo;
import org.duckdb.DuckDBTableFunctionBuilder;
import org.duckdb.DuckDBTableFunctionCallInfo;
import org.duckdb.DuckDBTableFunctionInitInfo;
import org.jspecify.annotations.Nullable;

/** Hands a batch to DuckDB column by column, as a table function. That is about three times as fast as its appender. */
final class BatchFunction implements DuckDBTableFunction<Object, AtomicInteger, Object> {
    private volatile List<Column> columns = List.of();
    private volatile List<DelayRecord> records = List.of();

    void register(Connection connection) throws SQLException {
        try (DuckDBTableFunctionBuilder builder = DuckDBFunctions.tableFunction()) {
            builder.withName("batch").withFunction(this).register(connection);
        }
    }

    synchronized void insert(Connection connection, Batch batch, long written, @Nullable String importId)
            throws SQLException {
        Map<String, Object> constants = new LinkedHashMap<>();
        constants.put(RecordTables.WRITTEN, written);
        if (importId != null) {
            constants.put(RecordTables.IMPORT_ID, importId);
        }
        List<Column> filled = new ArrayList<>();
        for (Column column : Columns.ALL) {
            if (column.needed().test(batch)) {
                Optional<String> common =
                        column instanceof Column.TextColumn words ? batch.commonText(words) : Optional.empty();
                common.ifPresentOrElse(text -> constants.put(column.name(), text), () -> filled.add(column));
            }
        }
        String constantColumns =
                constants.keySet().stream().map(name -> ", ? AS " + name).collect(Collectors.joining());
        String table = RecordTables.tableFor(
                connection,
                Stream.concat(constants.keySet().stream(), filled.stream().map(Column::name))
                        .toList());
        columns = filled;
        records = batch.records();
        try {
            new Sql(
                            "INSERT INTO " + table + " BY NAME SELECT *" + constantColumns + " FROM batch()",
                            List.copyOf(constants.values()))
                    .update(connection);
        } finally {
            records = List.of();
        }
    }

    @Override
    public Object bind(DuckDBTableFunctionBindInfo info) {
        columns.forEach(column -> info.addResultColumn(column.name(), column.type()));
        return columns;
    }

    /** The state of a scan is the number of records that it has handed over. */
    @Override
    public AtomicInteger init(DuckDBTableFunctionInitInfo info) {
        info.setMaxThreads(1);
        return new AtomicInteger();
    }

    @Override
    public long apply(DuckDBTableFunctionCallInfo info, DuckDBDataChunkWriter output) {
        AtomicInteger done = info.getInitData();
        int count = (int) Math.min(output.capacity(), records.size() - done.get());
        int from = done.getAndAdd(count);
        DelayRecord[] chunk = records.subList(from, from + count).toArray(DelayRecord[]::new);
        for (int i = 0; count > 0 && i < columns.size(); i++) {
            columns.get(i).fill(output.vector(i), chunk);
        }
        return count;
    }
}
