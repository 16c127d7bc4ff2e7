package dev.patchbay.acceptance.storage;

import static dev.patchbay.acceptance.storage.Samples.COUNTER;
import static dev.patchbay.acceptance.storage.Samples.NOW;
import static dev.patchbay.acceptance.storage.Samples.connection;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.patchbay.acceptance.support.SqlAdapter;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.spi.StorageAdapter;
import dev.patchbay.spi.StoredValue;
import dev.patchbay.testsupport.CountingDataSource;
import dev.patchbay.testsupport.TestDatabase;
import dev.patchbay.testsupport.TestDatabase.Kind;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Failures of the database or its pool name their cause and their cure. */
@ParameterizedClass
@EnumSource(SqlAdapter.class)
class DatabaseErrorsTest {
    @Parameter
    SqlAdapter sql;

    @Test
    void operations_poolHeldByTheCallersTransactions_nameThePoolAndTheCure() throws SQLException {
        try (TestDatabase database = TestDatabase.h2()) {
            DataSource pool = database.newPool(config -> {
                config.setMaximumPoolSize(1);
                config.setConnectionTimeout(250);
            });
            try (StorageAdapter adapter = sql.create(pool);
                    Connection unused = pool.getConnection()) {
                assertThatThrownBy(() -> adapter.connections().insert(connection(1)))
                        .hasFieldOrPropertyWithValue("code", ErrorCode.CONNECTOR_DATABASE_FAILED)
                        .hasMessageStartingWith("The connection pool had no free connection in time.")
                        .hasMessageContaining("Call Patchbay outside the transaction");
            }
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "patchbay.postgres", matches = ".+")
    void operations_preparedStatementMeetsAnotherSession_namePgBouncerAndTheCure() throws SQLException {
        try (TestDatabase database = TestDatabase.create(Kind.POSTGRESQL)) {
            DataSource oneSession = database.newPool(config -> config.setMaximumPoolSize(1));
            try (StorageAdapter adapter = sql.create(oneSession)) {
                // The driver's names are taken, as they are in a session that a pooler lent to another client before.
                try (Connection session = oneSession.getConnection();
                        Statement statement = session.createStatement()) {
                    for (int name = 1; name <= 20; name++) {
                        statement.execute("DO $$ BEGIN EXECUTE 'PREPARE \"S_" + name + "\" AS SELECT 1';"
                                + " EXCEPTION WHEN duplicate_prepared_statement THEN NULL; END $$");
                    }
                }

                assertThatThrownBy(() -> IntStream.range(0, 9)
                                .forEach(i -> adapter.values().get(COUNTER, NOW)))
                        .hasMessageContainingAll("42P05", "PgBouncer", "prepareThreshold=0");
            }
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "patchbay.mysql", matches = ".+")
    void put_lockWaitTimesOutOnMySql_failsWithoutARetry() throws SQLException {
        try (TestDatabase database = TestDatabase.create("MYSQL");
                Connection holder = database.dataSource().getConnection();
                Statement lock = holder.createStatement()) {
            CountingDataSource impatient = new CountingDataSource(
                    database.newPool(config -> config.setConnectionInitSql("SET innodb_lock_wait_timeout = 1")));
            try (StorageAdapter adapter = sql.create(impatient.dataSource())) {
                adapter.values().put(new StoredValue(COUNTER, "1", null));
                holder.setAutoCommit(false);
                lock.execute("UPDATE patchbay_value SET writes = 7");
                impatient.reset();

                assertThatThrownBy(() -> adapter.values().put(new StoredValue(COUNTER, "2", null)))
                        .hasMessageStartingWith("The database gave up waiting for a row lock (error 1205).");
                assertThat(impatient.statements()).hasSize(1);
            }
        }
    }
}
