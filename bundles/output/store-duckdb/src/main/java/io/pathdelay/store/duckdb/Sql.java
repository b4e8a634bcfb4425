package io.pathdelay.store.duckdb;

import io.pathdelay.core.store.StoreException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;
import org.jspecify.annotations.Nullable;

/** A statement with its parameters. Users' and routers' text never enters the statement itself. */
record Sql(String text, List<?> parameters) {
    interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    interface RowVisitor {
        void visit(ResultSet row) throws SQLException, StoreException;
    }

    static Sql of(String text, @Nullable Object... parameters) {
        return new Sql(text, Arrays.asList(parameters));
    }

    /** For texts of our own, where DuckDB takes no parameter or would be slow with one. */
    static String literal(String text) {
        return "'" + text.replace("'", "''") + "'";
    }

    /** It writes within the connection's transaction. */
    static DuckDBAppender appender(Connection connection, String table) throws SQLException {
        return connection.unwrap(DuckDBConnection.class).createAppender("store", "main", table);
    }

    /** This text, put behind the start of a statement. */
    Sql after(String start) {
        return new Sql(start + text, parameters);
    }

    static void execute(Connection connection, String statements) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(statements);
        }
    }

    long update(Connection connection) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(text)) {
            return update(statement);
        }
    }

    /** For a statement that was prepared from {@link #text}. */
    long update(PreparedStatement statement) throws SQLException {
        bind(statement);
        return statement.executeLargeUpdate();
    }

    <T> List<T> query(Connection connection, RowReader<T> reader) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(text)) {
            return query(statement, reader);
        }
    }

    /** For a statement that was prepared from {@link #text}. */
    <T> List<T> query(PreparedStatement statement, RowReader<T> reader) throws SQLException {
        bind(statement);
        try (ResultSet rows = statement.executeQuery()) {
            List<T> results = new ArrayList<>();
            while (rows.next()) {
                results.add(reader.read(rows));
            }
            return results;
        }
    }

    List<Long> numbers(Connection connection) throws SQLException {
        return query(connection, row -> row.getLong(1));
    }

    /** For a query with one row. Null gives 0. */
    long number(Connection connection) throws SQLException {
        return numbers(connection).get(0);
    }

    void forEach(Connection connection, RowVisitor visitor) throws SQLException, StoreException {
        try (PreparedStatement statement = connection.prepareStatement(text)) {
            forEach(statement, visitor);
        }
    }

    /** For a statement that was prepared from {@link #text}. Returns the number of rows. */
    long forEach(PreparedStatement statement, RowVisitor visitor) throws SQLException, StoreException {
        bind(statement);
        long count = 0;
        try (ResultSet rows = statement.executeQuery()) {
            for (; rows.next(); count++) {
                visitor.visit(rows);
            }
        }
        return count;
    }

    private void bind(PreparedStatement statement) throws SQLException {
        for (int i = 0; i < parameters.size(); i++) {
            statement.setObject(i + 1, parameters.get(i));
        }
    }
}
