package dev.patchbay.adapters.jpa;

import dev.patchbay.adapters.jdbc.internal.Database;
import dev.patchbay.adapters.jdbc.internal.DatabaseErrors;
import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.Map;
import java.util.function.Function;
import org.hibernate.SessionFactory;
import org.hibernate.StatelessSession;
import org.hibernate.boot.MetadataBuilder;
import org.hibernate.boot.MetadataSources;
import org.hibernate.boot.registry.StandardServiceRegistry;
import org.hibernate.boot.registry.StandardServiceRegistryBuilder;

/**
 * A Hibernate of our own, started through the API that 6.6 and 7 share. Its sessions run on connections that {@link
 * Database} borrows and commits, so both SQL adapters retry and report failures in the same way.
 */
final class Sessions implements AutoCloseable {
    private final Database database;
    private final SessionFactory factory;

    Sessions(Database database) {
        this.database = database;
        StandardServiceRegistryBuilder builder = new StandardServiceRegistryBuilder();
        // Drops the host's hibernate.properties and system properties. clearSettings() differs between 6.6 and 7.
        builder.getSettings().clear();
        StandardServiceRegistry registry = builder.applySetting(
                        "hibernate.connection.datasource", database.dataSource())
                .applySetting("jakarta.persistence.validation.mode", "none")
                .applySetting("hibernate.cache.use_second_level_cache", "false")
                .applySetting("hibernate.validate_xml", "false")
                .applySetting("hibernate.allow_update_outside_transaction", "true")
                // A failure is either retried or thrown, so logging it here would only alarm.
                .applySetting("hibernate.jdbc.log.errors", "false")
                .applySetting("hibernate.jdbc.log.warnings", "false")
                // With access, Hibernate logs the JDBC URL, which may hold a password.
                .applySetting("hibernate.boot.allow_jdbc_metadata_access", "false")
                .applySettings(database.<Map<String, Object>>statement(
                        sql -> product(sql.connection().getMetaData())))
                .build();
        try {
            factory = mapEntities(registry, database.dialect().keepsTextAsBytes());
        } catch (RuntimeException e) {
            StandardServiceRegistryBuilder.destroy(registry);
            throw e;
        }
    }

    /** For one statement, which on an auto-commit connection costs one round trip. */
    <T> T statement(Function<Hql, T> work) {
        return database.statement(inSession(work));
    }

    /** For several statements that are committed together. */
    <T> T transaction(Function<Hql, T> work) {
        return database.transaction(inSession(work));
    }

    /** For inserts with a conflict clause. */
    <T> T upsert(boolean severalStatements, Function<Hql, T> work) {
        Database.Work<T> repeatable = database.repeatingOnDuplicateKey(inSession(work));
        return severalStatements ? database.transaction(repeatable) : database.statement(repeatable);
    }

    /** Runs a transaction that says whether it inserted. A duplicate key that the database cannot skip means no. */
    boolean insertUnlessDuplicate(Function<Hql, Boolean> work) {
        return database.transaction(sql -> {
            try {
                return inSession(work).on(sql);
            } catch (SQLException e) {
                if (database.dialect().isDuplicateKey(e)) {
                    return false;
                }
                throw e;
            }
        });
    }

    boolean countsSkippedRows() {
        return database.dialect().countsSkippedRows();
    }

    @Override
    public void close() {
        database.close();
        if (!factory.isClosed()) {
            factory.close();
        }
    }

    private <T> Database.Work<T> inSession(Function<Hql, T> work) {
        return sql -> {
            try (StatelessSession session =
                    factory.withStatelessOptions().connection(sql.connection()).openStatelessSession()) {
                return work.apply(new Hql(session));
            } catch (PersistenceException e) {
                for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                    if (cause instanceof SQLException failure) {
                        throw failure;
                    }
                }
                throw DatabaseErrors.of(e);
            }
        };
    }

    private static SessionFactory mapEntities(StandardServiceRegistry registry, boolean textAsBytes) {
        try (InputStream mapping = Sessions.class.getResourceAsStream("entities.xml")) {
            MetadataBuilder metadata =
                    new MetadataSources(registry).addInputStream(mapping).getMetadataBuilder();
            if (textAsBytes) {
                metadata.applyTypes((types, services) -> types.getTypeConfiguration()
                        .getJdbcTypeRegistry()
                        .addDescriptor(Types.VARCHAR, new BinaryText()));
            }
            return metadata.build().buildSessionFactory();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Map<String, Object> product(DatabaseMetaData server) throws SQLException {
        // MySQL's driver calls a MariaDB server "MySQL".
        boolean mariaDb = server.getDatabaseProductVersion().contains("MariaDB");
        return Map.of(
                "jakarta.persistence.database-product-name", mariaDb ? "MariaDB" : server.getDatabaseProductName(),
                "jakarta.persistence.database-major-version", server.getDatabaseMajorVersion(),
                "jakarta.persistence.database-minor-version", server.getDatabaseMinorVersion());
    }
}
