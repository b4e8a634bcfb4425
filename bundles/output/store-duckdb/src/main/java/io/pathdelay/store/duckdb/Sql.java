package io.pathdelay.store.duckdb;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** A statement with its parameters. Text never enters the statement itself. */
record Sql(String text, List<?> parameters) {
    interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    static Sql of(String text, Object... parameters) {
        return new Sql(text, List.of(parameters));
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

    private void bind(PreparedStatement statement) throws SQLException {
        for (int i = 0; i < parameters.size(); i++) {
            statement.setObject(i + 1, parameters.get(i));
        }
    }
}
