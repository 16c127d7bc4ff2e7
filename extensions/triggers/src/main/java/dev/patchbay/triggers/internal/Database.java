package dev.patchbay.triggers.internal;

import static dev.patchbay.error.ErrorCode.CONNECTOR_BUILD_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_DATABASE_FAILED;

import dev.patchbay.error.ConnectorException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import javax.sql.DataSource;

/** Runs single statements, each committed on a connection of its own. */
final class Database {
    private static final int ATTEMPTS = 20;
    /** Serialization failure, PostgreSQL's deadlock, and H2's lock time-out and concurrent update. */
    private static final Set<String> LOST_RACE = Set.of("40001", "40P01", "HYT00", "90131");

    private static final String DUPLICATE_KEY = "23505";

    enum Dialect {
        H2,
        POSTGRESQL,
        MARIADB
    }

    interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private interface Use<S, T> {
        T of(S subject) throws SQLException;
    }

    final DataSource dataSource;
    final Dialect dialect;

    Database(DataSource dataSource) {
        this.dataSource = dataSource;
        String product = committed(connection -> connection.getMetaData().getDatabaseProductName());
        this.dialect = switch (product) {
            case "H2" -> Dialect.H2;
            case "PostgreSQL" -> Dialect.POSTGRESQL;
            case "MariaDB", "MySQL" -> Dialect.MARIADB;
            default ->
                throw new ConnectorException(
                        CONNECTOR_BUILD_INVALID,
                        "Triggers cannot run on " + product + ". Use H2, PostgreSQL or MariaDB.");
        };
    }

    int update(String sql, Object... arguments) {
        return prepared(sql, arguments, PreparedStatement::executeUpdate);
    }

    /** H2's MERGE fails if another one inserts the same key at the same time, and finds that row when it is repeated. */
    int upsert(String sql, Object... arguments) {
        for (int attempt = 1; ; attempt++) {
            try {
                return update(sql, arguments);
            } catch (ConnectorException e) {
                if (attempt == ATTEMPTS
                        || !(e.getCause() instanceof SQLException cause && DUPLICATE_KEY.equals(cause.getSQLState()))) {
                    throw e;
                }
            }
        }
    }

    <T> List<T> query(String sql, RowReader<T> reader, Object... arguments) {
        return prepared(sql, arguments, statement -> {
            try (ResultSet rows = statement.executeQuery()) {
                List<T> found = new ArrayList<>();
                while (rows.next()) {
                    found.add(reader.read(rows));
                }
                return found;
            }
        });
    }

    private <T> T prepared(String sql, Object[] arguments, Use<PreparedStatement, T> use) {
        return committed(connection -> {
            try (PreparedStatement statement = connection.prepareStatement(sql)) {
                for (int i = 0; i < arguments.length; i++) {
                    statement.setObject(i + 1, arguments[i]);
                }
                return use.of(statement);
            }
        });
    }

    private <T> T committed(Use<Connection, T> use) {
        for (int attempt = 1; ; attempt++) {
            try (Connection connection = dataSource.getConnection()) {
                return connection.getAutoCommit() ? use.of(connection) : inTransaction(connection, use);
            } catch (SQLException e) {
                if (attempt == ATTEMPTS || !LOST_RACE.contains(String.valueOf(e.getSQLState()))) {
                    throw failed(e);
                }
            }
            giveWay(attempt);
        }
    }

    private static <T> T inTransaction(Connection connection, Use<Connection, T> use) throws SQLException {
        try {
            T result = use.of(connection);
            connection.commit();
            return result;
        } catch (SQLException | RuntimeException e) {
            try {
                connection.rollback();
            } catch (SQLException alsoFailed) {
                e.addSuppressed(alsoFailed);
            }
            throw e;
        }
    }

    static void giveWay(int attempt) {
        LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(1_000_000L * attempt * attempt));
    }

    static ConnectorException failed(Exception cause) {
        return new ConnectorException(
                CONNECTOR_DATABASE_FAILED,
                "The database of the triggers failed. Check that it is reachable, and that its user may use"
                        + " patchbay_job; the cause has the details.",
                cause);
    }
}
