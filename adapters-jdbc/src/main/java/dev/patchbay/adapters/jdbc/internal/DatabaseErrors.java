package dev.patchbay.adapters.jdbc.internal;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.ErrorCode;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns what a driver or a pool threw into an error that names the cause and the cure. */
public final class DatabaseErrors {
    private static final Pattern TIMED_OUT = Pattern.compile("(?i)timed? ?out");

    private DatabaseErrors() {}

    /** The failure may be an {@link SQLException}, or have one among its causes. */
    public static ConnectorException of(Exception failure) {
        List<Throwable> chain = Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(20)
                .toList();
        return new ConnectorException(ErrorCode.CONNECTOR_DATABASE_FAILED, explain(chain), failure);
    }

    private static String explain(List<Throwable> chain) {
        SQLException stated = chain.stream()
                .filter(each -> each instanceof SQLException e && e.getSQLState() != null)
                .map(SQLException.class::cast)
                .findFirst()
                .orElse(null);
        if (stated == null && poolIsExhausted(chain)) {
            return "The connection pool had no free connection in time. Patchbay commits on a connection of its own, so"
                    + " a caller inside a transaction, such as a @Transactional method, needs two at once. Call"
                    + " Patchbay outside the transaction, give it a pool of its own, or make the pool larger.";
        }
        String state = stated == null ? "" : " with SQL state " + stated.getSQLState();
        if (chain.stream().anyMatch(DatabaseErrors::isForeignPreparedStatement)) {
            return "The database failed" + state + ", because a prepared statement met another server session. That"
                    + " happens behind a pooler in transaction mode, such as PgBouncer. Add prepareThreshold=0 to the"
                    + " JDBC URL, or set max_prepared_statements in PgBouncer 1.21 or later.";
        } else if (stated != null && Dialect.isInnoDbLockTimeout(stated)) {
            return "The database gave up waiting for a row lock (error 1205). Find and end the transaction that holds"
                    + " locks on the patchbay_ tables, then try again.";
        }
        return "The database failed" + state + ". Check that it is reachable and that its user has the rights to the"
                + " patchbay_ tables; the cause has the details.";
    }

    /** PostgreSQL's errors for a statement whose name is taken, is unknown, or belongs to one with other parameters. */
    private static boolean isForeignPreparedStatement(Throwable failure) {
        String state = failure instanceof SQLException e ? e.getSQLState() : null;
        return "42P05".equals(state)
                || "26000".equals(state)
                || ("08P01".equals(state)
                        && String.valueOf(failure.getMessage()).contains("bind message"));
    }

    /**
     * JDBC has no code for this. A pool reports a time-out of its own with no SQL state, and passes on the driver's error
     * if it could not connect. HikariCP's "active=0" means that it is still trying to connect.
     */
    private static boolean poolIsExhausted(List<Throwable> chain) {
        return chain.stream().noneMatch(IOException.class::isInstance)
                && chain.stream()
                        .filter(SQLException.class::isInstance)
                        .map(each -> String.valueOf(each.getMessage()))
                        .anyMatch(message -> TIMED_OUT.matcher(message).find() && !message.contains("active=0"));
    }
}
