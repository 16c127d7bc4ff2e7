package dev.patchbay.acceptance.storage;

import static dev.patchbay.acceptance.storage.Samples.NOW;
import static dev.patchbay.acceptance.storage.Samples.connection;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.zaxxer.hikari.HikariDataSource;
import dev.patchbay.acceptance.support.SqlAdapter;
import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.connection.Tenant;
import dev.patchbay.spi.ConnectionQuery;
import dev.patchbay.spi.StorageAdapter;
import dev.patchbay.spi.StoredConnection;
import dev.patchbay.spi.StoredValue;
import dev.patchbay.spi.ValueKey;
import dev.patchbay.testsupport.TestDatabase;
import dev.patchbay.testsupport.TestDatabase.Kind;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The database reads only the rows that an operation is about. */
@ParameterizedClass
@EnumSource(SqlAdapter.class)
class QueryPlansTest {
    private static final String MARIADB_ENTRIES_READ =
            "SELECT SUM(variable_value) FROM information_schema.session_status"
                    + " WHERE variable_name IN ('HANDLER_READ_NEXT', 'HANDLER_ICP_ATTEMPTS')";

    @Parameter
    SqlAdapter sql;

    @Test
    @EnabledIfSystemProperty(named = "patchbay.mariadb", matches = ".+")
    void list_laterPageOnMariaDb_doesNotReadTheEarlierOnes() throws SQLException {
        try (TestDatabase database = TestDatabase.create(Kind.MARIADB)) {
            DataSource oneSession = database.newPool(config -> config.setMaximumPoolSize(1));
            try (StorageAdapter adapter = sql.create(oneSession)) {
                database.execute("INSERT INTO patchbay_connection SELECT 'organization', seq, 'chat', 'default',"
                        + " LPAD(seq, 32, '0'), 1, 'ACTIVE', NULL, NULL, '{}', 0, 0, 0 FROM seq_1_to_5000");

                assertThat(adapter.connections()
                                .list(new ConnectionQuery(null, "chat", null, null), "%032d".formatted(3000), 20))
                        .hasSize(20);
            }
            assertThat(number(oneSession, MARIADB_ENTRIES_READ)).isBetween(1L, 200L);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"tenant", "connector"})
    @EnabledIfSystemProperty(named = "patchbay.mariadb", matches = ".+")
    void find_amongThousandsOnMariaDb_readsOneRow(String shared) throws SQLException {
        try (TestDatabase database = TestDatabase.create(Kind.MARIADB)) {
            DataSource oneSession = database.newPool(config -> config.setMaximumPoolSize(1));
            try (StorageAdapter adapter = sql.create(oneSession)) {
                String key = shared.equals("tenant") ? "'3000', 'chat', seq" : "seq, 'chat', '3000'";
                database.execute("INSERT INTO patchbay_connection SELECT 'organization', " + key
                        + ", LPAD(seq, 32, '0'), 1, 'ACTIVE', NULL, NULL, '{}', 0, 0, 0 FROM seq_1_to_5000");

                assertThat(adapter.connections()
                                .find(new ConnectionKey(new Tenant("organization", "3000"), "chat", "3000")))
                        .isPresent();
            }
            assertThat(number(oneSession, MARIADB_ENTRIES_READ)).isLessThan(200);
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "patchbay.postgres", matches = ".+")
    void operationsByKey_beforePostgresFirstAnalyzes_readOnlyTheirRows() throws SQLException {
        try (TestDatabase database = TestDatabase.create(Kind.POSTGRESQL)) {
            DataSource oneSession = database.newPool(config -> config.setMaximumPoolSize(1));
            try (StorageAdapter adapter = sql.create(oneSession)) {
                database.execute("ALTER TABLE patchbay_connection SET (autovacuum_enabled = false)");
                database.execute("ALTER TABLE patchbay_value SET (autovacuum_enabled = false)");
                // The session keeps the plans that it makes now, for tables that are almost empty.
                IntStream.range(0, 12).forEach(number -> useEveryLookUp(adapter, number));
                database.execute(
                        "INSERT INTO patchbay_connection SELECT 'organization', n, 'chat', 'default', md5(n::text),"
                                + " 1, 'ACTIVE', NULL, NULL, '{}', 0, 0, 0 FROM generate_series(1, 5000) n");
                database.execute("INSERT INTO patchbay_value SELECT 'organization', 'acme', 'state', n, '1',"
                        + " 9223372036854775807, 0 FROM generate_series(1, 5000) n");

                useEveryLookUp(adapter, 99);
            }

            // A session reports what it read when it ends.
            ((HikariDataSource) oneSession).close();
            await().until(() -> database.query("SELECT SUM(n_tup_del) FROM pg_stat_user_tables")
                    .equals(List.of("39")));
            String rowsRead =
                    "SELECT SUM(pg_stat_get_tuples_returned(oid)) FROM pg_class WHERE relname LIKE 'patchbay%'";
            assertThat(Long.parseLong(database.query(rowsRead).get(0))).isBetween(1L, 2000L);
        }
    }

    private static void useEveryLookUp(StorageAdapter adapter, int number) {
        StoredConnection connection = connection(number);
        adapter.connections().insert(connection);
        adapter.connections().find(connection.key());
        adapter.connections().findByWebhookHash(connection.webhookHash());
        adapter.connections().list(new ConnectionQuery(connection.key().tenant(), "chat", null, null), null, 10);
        adapter.connections().update(connection, 1);
        adapter.connections().delete(connection);

        List<ValueKey> keys = Stream.of("a", "b")
                .map(name -> new ValueKey(new Tenant("organization", "acme"), "state", name + number))
                .toList();
        keys.forEach(key -> adapter.values().put(new StoredValue(key, "1", null)));
        adapter.values().get(keys.get(0), NOW);
        adapter.values().getAll(keys, NOW);
        adapter.values().compareAndSet("1", new StoredValue(keys.get(0), "2", null), NOW);
        adapter.values().list(keys.get(0), null, 10, NOW);
        adapter.values().deleteByPrefix(keys.get(0), 10, NOW);
        adapter.values().deleteKeys(keys, NOW);
    }

    /** Runs a query in the pool's own session. */
    private static long number(DataSource pool, String sql) throws SQLException {
        try (Connection session = pool.getConnection();
                Statement statement = session.createStatement()) {
            ResultSet row = statement.executeQuery(sql);
            row.next();
            return row.getLong(1);
        }
    }
}
