package dev.patchbay.adapters.jpa;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.ErrorCode;
import java.sql.SQLException;

/** What differs between the databases. */
enum Vendor {
    H2("h2"),
    POSTGRESQL("postgresql"),
    MARIADB("mariadb");

    private static final int H2_LOCK_TIMEOUT = 50200;
    private static final int H2_CONCURRENT_UPDATE = 90131;
    private static final int MARIADB_RECORD_CHANGED = 1020;

    final String folder;

    Vendor(String folder) {
        this.folder = folder;
    }

    static Vendor named(String product) {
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

    /** Binary columns are the only ones that no collation, padding rule or IGNORECASE setting can reach. */
    boolean keepsTextAsBytes() {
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
    String indexHint(String index) {
        return this == MARIADB ? " FORCE INDEX (" + index + ")" : "";
    }

    /** Deletes the first values in an order. The limit is the last argument. */
    String deleteFirstValues(String where, String order) {
        String first = where + " ORDER BY " + order + " LIMIT ?";
        return "DELETE FROM patchbay_value"
                + switch (this) {
                    case H2 -> " WHERE _ROWID_ IN (SELECT _ROWID_ FROM patchbay_value" + first + ")";
                    case POSTGRESQL ->
                        " WHERE ctid = ANY(ARRAY(SELECT ctid FROM patchbay_value" + first + " FOR UPDATE SKIP LOCKED))";
                    case MARIADB -> first;
                };
    }

    /** Writes rows of a key, content and expiry over whatever is there. */
    String upsertValues(String key, String rows) {
        String into = " INTO patchbay_value (" + key + ", content, expires_at) ";
        return switch (this) {
            case H2 -> "MERGE" + into + "KEY (" + key + ") VALUES " + rows;
            case POSTGRESQL ->
                "INSERT" + into + "VALUES " + rows + " ON CONFLICT (" + key
                        + ") DO UPDATE SET content = EXCLUDED.content, expires_at = EXCLUDED.expires_at";
            case MARIADB ->
                "INSERT" + into + "VALUES " + rows
                        + " ON DUPLICATE KEY UPDATE content = VALUES(content), expires_at = VALUES(expires_at)";
        };
    }

    /** Takes the time and the limit. */
    String purge() {
        return this == H2
                ? "DELETE FROM patchbay_value WHERE expires_at <= ? FETCH FIRST ? ROWS ONLY"
                : deleteFirstValues(" WHERE expires_at <= ?", "expires_at");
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
        return "40001".equals(e.getSQLState())
                || switch (this) {
                    case H2 -> e.getErrorCode() == H2_LOCK_TIMEOUT || e.getErrorCode() == H2_CONCURRENT_UPDATE;
                    case POSTGRESQL -> "40P01".equals(e.getSQLState());
                    case MARIADB -> e.getErrorCode() == MARIADB_RECORD_CHANGED;
                };
    }
}
