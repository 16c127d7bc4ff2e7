package dev.patchbay.adapters.jdbc.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.ErrorCode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Applies the SQL files. This is not Flyway, because Spring Boot 3 starts migrating as soon as that is on the class path.
 *
 * <p>A file ends by recording itself in the history table, so a DBA needs nothing else. H2 and MariaDB commit DDL as
 * they go, so each statement must be safe to run again after a crash. A semicolon at the end of a line ends a statement.
 */
public final class Migrations {
    private static final Logger LOG = LoggerFactory.getLogger(Migrations.class);
    private static final String HISTORY = "patchbay_schema_history";

    private final Database database;
    private final String component;
    private final Class<?> owner;
    private final List<String> files;

    /**
     * Describes one component's scripts.
     *
     * @param component its name in the history table
     * @param owner the scripts are in the folder {@code migrations/<dialect>} of this class's package
     * @param files in order, so that the first makes version 1
     */
    public Migrations(Database database, String component, Class<?> owner, List<String> files) {
        this.database = database;
        this.component = component;
        this.owner = owner;
        this.files = files;
    }

    /** The tables of the storage adapters, each of which has the scripts in its own jar. */
    public static Migrations ofStorage(Database database, Class<?> adapter) {
        return new Migrations(database, "storage", adapter, List.of("V1__create_tables.sql"));
    }

    public void apply() {
        if (database.statement(this::pendingFiles).isEmpty()) {
            return;
        }
        List<String> applied = database.readCommitted(sql -> {
            try (Restore unused = MigrationLock.acquire(sql, database.dialect())) {
                List<String> pending = pendingFiles(sql);
                for (String file : pending) {
                    for (String statement : statements(file)) {
                        sql.execute(statement);
                    }
                }
                sql.commit();
                return pending;
            }
        });
        applied.forEach(file -> LOG.info("Applied {}", file));
    }

    /** Fails unless the tables are up to date. The message names the jar, and ends with what else the user can do. */
    public void requireApplied(String jar, String otherwise) {
        List<String> pending = database.statement(this::pendingFiles);
        if (!pending.isEmpty()) {
            throw new ConnectorException(
                    ErrorCode.CONNECTOR_BUILD_INVALID,
                    "Patchbay's tables are missing or out of date. Apply " + String.join(", ", pending) + " from the "
                            + jar + " jar, or " + otherwise + ".");
        }
    }

    private List<String> pendingFiles(Sql sql) throws SQLException {
        long version = 0;
        if (sql.number(database.dialect().countTables(HISTORY)) > 0) {
            String from = " FROM " + HISTORY + " WHERE component = '" + component + "'";
            version = sql.number("SELECT COALESCE(MAX(version), 0)" + from);
            if (sql.number("SELECT COALESCE(MAX(compatible_from), 0)" + from) > files.size()) {
                throw new ConnectorException(
                        ErrorCode.CONNECTOR_DATA_UNREADABLE,
                        "Patchbay's tables are at version " + version + ", which this release (tables of version "
                                + files.size() + ") cannot use. Upgrade Patchbay.");
            }
        }
        String folder = owner.getPackageName().replace('.', '/') + "/migrations/"
                + database.dialect().folder() + "/";
        return files.stream().skip(version).map(file -> folder + file).toList();
    }

    private List<String> statements(String file) {
        try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream("/" + file), file)) {
            String script = new String(in.readAllBytes(), UTF_8).replaceAll("(?m)^\\s*--.*$", "");
            return Arrays.stream(script.split("(?m);$", -1))
                    .filter(statement -> !statement.isBlank())
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
