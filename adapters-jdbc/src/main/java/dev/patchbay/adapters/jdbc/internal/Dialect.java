package dev.patchbay.adapters.jdbc.internal;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.ErrorCode;
import java.sql.SQLException;
import java.util.Locale;

/** What differs between the databases. MySQL counts as {@link #MARIADB}. */
public enum Dialect {
    H2,
    POSTGRESQL,
    MARIADB;

    /** The SQL state of a deadlock or a serialization failure. */
    static final String LOST_RACE = "40001";

    private static final int H2_LOCK_TIMEOUT = 50200;
    private static final int H2_CONCURRENT_UPDATE = 90131;
    private static final int MARIADB_RECORD_CHANGED = 1020;
    private static final int INNODB_LOCK_TIMEOUT = 1205;

    static Dialect named(String product) {
        return switch (product) {
            case "H2" -> H2;
            case "PostgreSQL" -> POSTGRESQL;
            case "MariaDB", "MySQL" -> MARIADB;
            default ->
                throw new ConnectorException(
                        ErrorCode.CONNECTOR_BUILD_INVALID,
                        "The database is " + product + ". Use H2, PostgreSQL, MariaDB or MySQL.");
        };
    }

    /** The folder of its migration scripts. */
    String folder() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Binary columns are the only ones that no collation, padding rule or IGNORECASE setting can reach. */
    public boolean keepsTextAsBytes() {
        return this != POSTGRESQL;
    }

    /** Where the database can, it skips a duplicate without an error, which it or its driver would log. */
    String insertIfAbsent(String into) {
        return switch (this) {
            case H2 -> "INSERT INTO " + into;
            case POSTGRESQL -> "INSERT INTO " + into + " ON CONFLICT DO NOTHING";
            case MARIADB -> "INSERT IGNORE INTO " + into;
        };
    }

    /** Left to itself, MariaDB reaches a later page by reading all earlier ones. */
    public String indexHint(String index) {
        return this == MARIADB ? " FORCE INDEX (" + index + ")" : "";
    }

    /** Whether an insert's count may include the rows that its conflict clause left as they were. */
    public boolean countsSkippedRows() {
        return this == MARIADB;
    }

    /** Counts the tables that an unqualified {@code name} would find. */
    String countTables(String name) {
        String catalog = "information_schema.tables WHERE LOWER(table_name) = '" + name + "' AND table_schema = ";
        return "SELECT COUNT(*) FROM "
                + switch (this) {
                    case H2 -> catalog + "CURRENT_SCHEMA";
                    case POSTGRESQL -> "pg_class WHERE relname = '" + name + "' AND pg_table_is_visible(oid)";
                    case MARIADB -> catalog + "DATABASE()";
                };
    }

    /** Whether the work gave way to another transaction, and can be rolled back and run again. */
    boolean lostRace(SQLException e) {
        boolean deadlock = LOST_RACE.equals(e.getSQLState());
        return switch (this) {
            case H2 -> deadlock || e.getErrorCode() == H2_LOCK_TIMEOUT || e.getErrorCode() == H2_CONCURRENT_UPDATE;
            case POSTGRESQL -> deadlock || "40P01".equals(e.getSQLState());
            case MARIADB -> (deadlock && !isInnoDbLockTimeout(e)) || e.getErrorCode() == MARIADB_RECORD_CHANGED;
        };
    }

    /** MySQL's driver gives this the state of a deadlock. It comes after 50 seconds by default, so it is not retried. */
    static boolean isInnoDbLockTimeout(SQLException e) {
        return e.getErrorCode() == INNODB_LOCK_TIMEOUT;
    }

    /** H2 cannot skip a duplicate key, so it reports one. Its MERGE does too, when two of them race. */
    public boolean isDuplicateKey(SQLException e) {
        return this == H2 && "23505".equals(e.getSQLState());
    }
}
