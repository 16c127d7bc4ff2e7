package dev.patchbay.adapters.jpa;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.ErrorCode;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Statements on one connection. An argument is text, null text, a whole number or an instant. */
final class Sql {
    private static final Instant EARLIEST = Instant.ofEpochMilli(Long.MIN_VALUE);
    private static final Instant LATEST = Instant.ofEpochMilli(Long.MAX_VALUE - 1);
    private static final String DUPLICATE_KEY = "23505";

    interface Reader<T> {
        T read(Row row) throws SQLException;
    }

    private final Connection connection;
    private final Vendor vendor;

    Sql(Connection connection, Vendor vendor) {
        this.connection = connection;
        this.vendor = vendor;
    }

    <T> List<T> query(String sql, Reader<T> reader, @Nullable Object... arguments) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, arguments);
            try (ResultSet results = statement.executeQuery()) {
                Row row = new Row(results, vendor.keepsTextAsBytes());
                List<T> items = new ArrayList<>(1);
                while (results.next()) {
                    items.add(reader.read(row));
                }
                return items;
            }
        }
    }

    long number(String sql, @Nullable Object... arguments) throws SQLException {
        return query(sql, row -> row.number(1), arguments).get(0);
    }

    int update(String sql, @Nullable Object... arguments) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, arguments);
            return statement.executeUpdate();
        }
    }

    boolean insertIfAbsent(String into, @Nullable Object... arguments) throws SQLException {
        return insertAbsent(into, arguments) == 1;
    }

    /** Returns how many rows went in. H2 takes all or none. */
    int insertAbsent(String into, @Nullable Object... arguments) throws SQLException {
        try {
            return update(vendor.insertIfAbsent(into), arguments);
        } catch (SQLException e) {
            if (vendor == Vendor.H2 && DUPLICATE_KEY.equals(e.getSQLState())) {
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

    void rollback() throws SQLException {
        connection.rollback();
    }

    /** PostgreSQL has no NUL, and half a surrogate pair would be written as "?" and so match other text. */
    static boolean storable(@Nullable String text) {
        for (int i = 0; text != null && i < text.length(); i++) {
            char unit = text.charAt(i);
            if (Character.isHighSurrogate(unit)
                    && i + 1 < text.length()
                    && Character.isLowSurrogate(text.charAt(i + 1))) {
                i++;
            } else if (unit == 0 || Character.isSurrogate(unit)) {
                return false;
            }
        }
        return true;
    }

    private void bind(PreparedStatement statement, @Nullable Object[] arguments) throws SQLException {
        for (int position = 1; position <= arguments.length; position++) {
            Object argument = arguments[position - 1];
            if (argument == null) {
                statement.setNull(position, vendor.keepsTextAsBytes() ? Types.VARBINARY : Types.VARCHAR);
            } else if (argument instanceof Instant instant) {
                statement.setLong(position, millis(instant));
            } else if (argument instanceof Number number) {
                statement.setLong(position, number.longValue());
            } else {
                bindText(statement, position, (String) argument);
            }
        }
    }

    private void bindText(PreparedStatement statement, int position, String text) throws SQLException {
        if (!storable(text)) {
            throw new ConnectorException(
                    ErrorCode.CONNECTOR_ARGUMENT_INVALID, "The text holds a NUL or half a surrogate pair. Remove it.");
        }
        if (vendor.keepsTextAsBytes()) {
            statement.setBytes(position, text.getBytes(UTF_8));
        } else {
            statement.setString(position, text);
        }
    }

    private static long millis(Instant instant) {
        return (instant.isAfter(LATEST) ? LATEST : instant.isBefore(EARLIEST) ? EARLIEST : instant).toEpochMilli();
    }

    /** The current row of a result. Columns count from one. */
    static final class Row {
        private final ResultSet results;
        private final boolean binary;

        private Row(ResultSet results, boolean binary) {
            this.results = results;
            this.binary = binary;
        }

        String text(int column) throws SQLException {
            return Objects.requireNonNull(optionalText(column));
        }

        @Nullable
        String optionalText(int column) throws SQLException {
            if (!binary) {
                return results.getString(column);
            }
            byte[] bytes = results.getBytes(column);
            return bytes == null ? null : new String(bytes, UTF_8);
        }

        long number(int column) throws SQLException {
            return results.getLong(column);
        }

        Instant instant(int column) throws SQLException {
            return Instant.ofEpochMilli(number(column));
        }
    }
}
