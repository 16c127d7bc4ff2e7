package dev.patchbay.adapters.jpa;

import dev.patchbay.adapters.jdbc.internal.Database;
import dev.patchbay.adapters.jdbc.internal.Migrations;
import dev.patchbay.adapters.jdbc.internal.SqlConnectionStore;
import dev.patchbay.adapters.jdbc.internal.SqlValueStore;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.spi.ConnectionStore;
import dev.patchbay.spi.StorageAdapter;
import dev.patchbay.spi.ValueStore;
import javax.sql.DataSource;

/**
 * Keeps a manager's data in tables named {@code patchbay_*}, in H2, PostgreSQL, MariaDB or MySQL, through
 * Hibernate entities and HQL. The tables are those of the JDBC adapter, so either opens what the other wrote. Thread-safe.
 *
 * <p>Each operation borrows one connection at a time and commits on it. So pass the pool itself, on the primary
 * database, and never a wrapper that hands out the connection of the caller's transaction. The pool may have any size,
 * auto-commit mode and isolation level from read committed up. The adapter has its own Hibernate session factory, which
 * reads none of the application's settings.
 */
public final class JpaAdapter implements StorageAdapter {
    private final Sessions sessions;
    private final ConnectionStore connections;
    private final ValueStore values;

    private JpaAdapter(Database database) {
        this.sessions = new Sessions(database);
        this.connections = new SqlConnectionStore(new JpaConnections(sessions));
        this.values = new SqlValueStore(new JpaValues(sessions));
    }

    /**
     * Creates or migrates the tables. Any number of nodes may do so at once.
     *
     * @throws ConnectorException {@code CONNECTOR_DATABASE_FAILED} if the database cannot be reached or changed;
     *     {@code CONNECTOR_BUILD_INVALID} if it is of another kind; {@code CONNECTOR_DATA_UNREADABLE} if a later release
     *     has changed the tables so that this one cannot use them
     */
    public static JpaAdapter create(DataSource dataSource) {
        Database database = Database.open(dataSource);
        Migrations.ofStorage(database, JpaAdapter.class).apply();
        return new JpaAdapter(database);
    }

    /**
     * Uses tables that were made from the SQL files in this jar, under {@code dev/patchbay/adapters/jpa/migrations}.
     * Needs no right to change the schema.
     *
     * @throws ConnectorException as {@link #create} does, and {@code CONNECTOR_BUILD_INVALID}, naming the files to
     *     apply, if the tables are missing or out of date
     */
    public static JpaAdapter withoutMigrating(DataSource dataSource) {
        Database database = Database.open(dataSource);
        Migrations.ofStorage(database, JpaAdapter.class)
                .requireApplied("adapters-jpa", "start with JpaAdapter.create, which does so");
        return new JpaAdapter(database);
    }

    @Override
    public ConnectionStore connections() {
        return connections;
    }

    @Override
    public ValueStore values() {
        return values;
    }

    /** Closes the session factory, and leaves the data source open. Later operations fail. */
    @Override
    public void close() {
        sessions.close();
    }
}
