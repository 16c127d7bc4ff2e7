package dev.patchbay.adapters.jdbc.internal;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.ErrorCode;
import java.sql.SQLException;
import java.time.Duration;
import java.util.UUID;

/** Lets one node migrate at a time, on the one connection that it migrates on. A crash does not leave it held. */
final class MigrationLock {
    private static final Duration PATIENCE = Duration.ofMinutes(10);
    private static final long POSTGRESQL_KEY = 0x7061746368626179L; // "patchbay"
    /** Names are global to the server, and at most 64 characters. */
    private static final String MARIADB_NAME = "CONCAT('patchbay_', CRC32(DATABASE()))";

    private MigrationLock() {}

    static Restore acquire(Sql sql, Dialect dialect) throws SQLException {
        String holder = UUID.randomUUID().toString();
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!tryAcquire(sql, dialect, holder)) {
            if (System.nanoTime() - deadline > 0) {
                throw new ConnectorException(
                        ErrorCode.CONNECTOR_DATABASE_FAILED,
                        "Another node has been migrating Patchbay's tables for " + PATIENCE.toMinutes()
                                + " minutes. Start again when it is done.");
            }
            Database.pause(Duration.ofMillis(50));
        }
        return switch (dialect) {
            case POSTGRESQL -> () -> {};
            case MARIADB -> () -> sql.execute("DO RELEASE_LOCK(" + MARIADB_NAME + ")");
            case H2 ->
                () -> {
                    sql.update("DELETE FROM patchbay_migration_lock WHERE holder = ?", holder);
                    sql.commit();
                };
        };
    }

    private static boolean tryAcquire(Sql sql, Dialect dialect, String holder) throws SQLException {
        return switch (dialect) {
            // Ends with the transaction, so it also works behind a pooler in transaction mode.
            case POSTGRESQL -> sql.number("SELECT CAST(pg_try_advisory_xact_lock(?) AS INTEGER)", POSTGRESQL_KEY) == 1;
            case MARIADB -> sql.number("SELECT GET_LOCK(" + MARIADB_NAME + ", 0)") == 1;
            case H2 -> tryLease(sql, holder);
        };
    }

    /** H2 has no advisory locks, and DDL ends a row lock. */
    private static boolean tryLease(Sql sql, String holder) throws SQLException {
        sql.execute("CREATE TABLE IF NOT EXISTS patchbay_migration_lock (id INTEGER PRIMARY KEY,"
                + " holder VARBINARY(36) NOT NULL, expires_at TIMESTAMP WITH TIME ZONE NOT NULL)");
        sql.update("DELETE FROM patchbay_migration_lock WHERE expires_at < CURRENT_TIMESTAMP");
        boolean acquired = sql.insertAbsent(
                        "patchbay_migration_lock VALUES (1, ?, CURRENT_TIMESTAMP + INTERVAL '1' MINUTE)", holder)
                == 1;
        sql.commit();
        return acquired;
    }
}
