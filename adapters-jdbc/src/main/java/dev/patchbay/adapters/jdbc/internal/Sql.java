package dev.patchbay.adapters.jdbc.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Statements on one connection. Text is bound and read as the adapters' tables keep it, and a null argument is text. */
public final class Sql {
    /** Reads the current row of a result. */
    public interface Reader<T> {
        T read(Row row) throws SQLException;
    }

    private final Connection connection;
    private final Dialect dialect;
    private final boolean textAsBytes;

    Sql(Connection connection, Dialect dialect) {
        this(connection, dialect, dialect.keepsTextAsBytes());
    }

    private Sql(Connection connection, Dialect dialect, boolean textAsBytes) {
        this.connection = connection;
        this.dialect = dialect;
        this.textAsBytes = textAsBytes;
    }

    /** For tables whose text columns are not binary. */
    public Sql withPlainText() {
        return new Sql(connection, dialect, false);
    }

    public Connection connection() {
        return connection;
    }

    public <T> List<T> query(String sql, Reader<T> reader, @Nullable Object... arguments) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, arguments);
            try (ResultSet results = statement.executeQuery()) {
                Row row = new Row(results, textAsBytes);
                List<T> items = new ArrayList<>(1);
                while (results.next()) {
                    items.add(reader.read(row));
                }
                return items;
            }
        }
    }

    public long number(String sql, @Nullable Object... arguments) throws SQLException {
        return query(sql, row -> row.number(1), arguments).get(0);
    }

    public int update(String sql, @Nullable Object... arguments) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, arguments);
            return statement.executeUpdate();
        }
    }

    /** Runs a statement for each set of arguments in one round trip. It must be all that its transaction does. */
    public int[] updateEach(String sql, List<Object[]> arguments) throws SQLException {
        int[] counts;
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (Object[] each : arguments) {
                bind(statement, each);
                statement.addBatch();
            }
            counts = statement.executeBatch();
        }
        // A driver in bulk mode does not say which statements matched, so they are run again one by one.
        if (Arrays.stream(counts).anyMatch(count -> count == Statement.SUCCESS_NO_INFO)) {
            connection.rollback();
            for (int i = 0; i < counts.length; i++) {
                counts[i] = update(sql, arguments.get(i));
            }
        }
        return counts;
    }

    /** Runs what follows {@code INSERT INTO}, and returns how many rows had a free key. H2 takes all rows or none. */
    public int insertAbsent(String into, @Nullable Object... arguments) throws SQLException {
        try {
            return update(dialect.insertIfAbsent(into), arguments);
        } catch (SQLException e) {
            if (dialect.isDuplicateKey(e)) {
                return 0;
            }
            throw e;
        }
    }

    void execute(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    void commit() throws SQLException {
        connection.commit();
    }

    private void bind(PreparedStatement statement, @Nullable Object[] arguments) throws SQLException {
        for (int position = 1; position <= arguments.length; position++) {
            Object argument = arguments[position - 1];
            if (argument == null) {
                statement.setNull(position, textAsBytes ? Types.VARBINARY : Types.VARCHAR);
            } else if (argument instanceof String text && textAsBytes) {
                statement.setBytes(position, text.getBytes(UTF_8));
            } else {
                statement.setObject(position, argument);
            }
        }
    }

    /** The current row of a result. Columns count from one. */
    public static final class Row {
        private final ResultSet results;
        private final boolean binary;

        private Row(ResultSet results, boolean binary) {
            this.results = results;
            this.binary = binary;
        }

        public ResultSet results() {
            return results;
        }

        public String text(int column) throws SQLException {
            return Objects.requireNonNull(optionalText(column));
        }

        public @Nullable String optionalText(int column) throws SQLException {
            if (!binary) {
                return results.getString(column);
            }
            byte[] bytes = results.getBytes(column);
            return bytes == null ? null : new String(bytes, UTF_8);
        }

        public long number(int column) throws SQLException {
            return results.getLong(column);
        }
    }
}
