package dev.patchbay.acceptance.storage;

import static dev.patchbay.acceptance.storage.Samples.COUNTER;
import static dev.patchbay.acceptance.storage.Samples.NOW;
import static dev.patchbay.acceptance.storage.Samples.connection;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import ch.qos.logback.classic.Level;
import com.zaxxer.hikari.HikariDataSource;
import dev.patchbay.acceptance.support.CapturedLog;
import dev.patchbay.acceptance.support.SqlAdapter;
import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.connection.Page;
import dev.patchbay.connection.Tenant;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.spi.ConnectionQuery;
import dev.patchbay.spi.StorageAdapter;
import dev.patchbay.spi.StoredConnection;
import dev.patchbay.spi.StoredValue;
import dev.patchbay.spi.ValueKey;
import dev.patchbay.testsupport.ChildJvm;
import dev.patchbay.testsupport.TestDatabase;
import dev.patchbay.testsupport.TestDatabase.Kind;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@EnumSource(SqlAdapter.class)
class SqlAdapterTest {
    private static final String MARIADB_ENTRIES_READ =
            "SELECT SUM(variable_value) FROM information_schema.session_status"
                    + " WHERE variable_name IN ('HANDLER_READ_NEXT', 'HANDLER_ICP_ATTEMPTS')";

    @Parameter
    SqlAdapter sql;

    @ParameterizedTest
    @MethodSource(TestDatabase.KINDS)
    void insert_insideAHostsTransactionThatRollsBack_stays(Kind kind) throws SQLException {
        try (TestDatabase database = TestDatabase.create(kind);
                StorageAdapter adapter = sql.create(database.dataSource());
                Connection host = database.dataSource().getConnection();
                Statement statement = host.createStatement()) {
            database.execute("CREATE TABLE orders (note VARCHAR(20))");
            host.setAutoCommit(false);
            statement.execute("INSERT INTO orders VALUES ('undone')");

            adapter.connections().insert(connection(1));
            host.rollback();

            assertThat(database.dump()).contains("tenant1", "é😀").doesNotContain("undone");
        }
    }

    @ParameterizedTest
    @MethodSource(TestDatabase.KINDS)
    void insert_byAProcessInAnotherZoneThatIsKilled_isReadBackUnchanged(Kind kind) {
        try (TestDatabase database = TestDatabase.create(kind);
                ChildJvm child = ChildJvm.start(
                        List.of("-Duser.timezone=Pacific/Chatham"), Writer.class, database.jdbcUrl(), sql.name())) {
            child.send("7");
            child.awaitLine("stored");
            child.kill();

            try (StorageAdapter adapter = sql.withoutMigrating(database.dataSource())) {
                assertThat(adapter.connections().find(connection(7).key())).contains(connection(7));
            }
        }
    }

    @Test
    void operations_duringAnOutage_failThenResume() {
        try (TestDatabase database = TestDatabase.h2();
                StorageAdapter adapter = sql.create(database.dataSource())) {
            database.beginOutage();
            assertFails(() -> adapter.values().increment(COUNTER, 1, null, NOW), ErrorCode.CONNECTOR_DATABASE_FAILED);
            assertFails(() -> sql.create(database.dataSource()), ErrorCode.CONNECTOR_DATABASE_FAILED);

            database.endOutage();
            assertThat(adapter.values().increment(COUNTER, 1, null, NOW)).isOne();
        }
    }

    @Test
    void write_textThatNoColumnKeepsExactly_isRefused() {
        try (TestDatabase database = TestDatabase.h2();
                StorageAdapter adapter = sql.create(database.dataSource())) {
            for (String account : List.of("x".repeat(256), "a\0", "\ud83d")) {
                assertFails(
                        () -> adapter.connections().insert(connection(1, account)),
                        ErrorCode.CONNECTOR_ARGUMENT_INVALID);
            }
            assertFails(
                    () -> adapter.values().put(new StoredValue(COUNTER, "\ude00", null)),
                    ErrorCode.CONNECTOR_ARGUMENT_INVALID);
            assertFails(() -> adapter.values().scan("not a cursor", 1, NOW), ErrorCode.CONNECTOR_ARGUMENT_INVALID);
            assertThat(adapter.connections().count(ConnectionQuery.ALL)).isZero();
        }
    }

    @Test
    void close_always_leavesThePoolOpenAndIdle() {
        try (TestDatabase database = TestDatabase.h2()) {
            HikariDataSource pool = (HikariDataSource) database.dataSource();
            StorageAdapter adapter = sql.create(pool);

            adapter.close();
            adapter.close();

            assertFails(() -> adapter.values().get(COUNTER, NOW), ErrorCode.CONNECTOR_MANAGER_CLOSED);
            assertThat(pool.isClosed()).isFalse();
            assertThat(pool.getHikariPoolMXBean().getActiveConnections()).isZero();
        }
    }

    @ParameterizedTest
    @MethodSource(TestDatabase.KINDS)
    void create_always_keepsTheJdbcUrlOutOfTheLog(Kind kind) {
        try (TestDatabase database = TestDatabase.create(kind);
                CapturedLog log = new CapturedLog(Level.INFO)) {
            sql.create(database.dataSource()).close();

            assertThat(log.lines(Level.INFO))
                    .filteredOn(line -> !line.contains("com.zaxxer.hikari"))
                    .isNotEmpty()
                    .noneMatch(line -> line.contains("jdbc:"));
        }
    }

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
                for (int name = 20; name >= 1; name--) {
                    number(
                            oneSession,
                            "DO $$ BEGIN EXECUTE 'PREPARE \"S_" + name + "\" AS SELECT 1';"
                                    + " EXCEPTION WHEN duplicate_prepared_statement THEN NULL; END $$");
                }

                assertThatThrownBy(() -> IntStream.range(0, 9)
                                .forEach(i -> adapter.values().get(COUNTER, NOW)))
                        .hasMessageContainingAll("42P05", "PgBouncer", "prepareThreshold=0");
            }
        }
    }

    @Test
    void scan_largeValues_endsItsPagesEarlyAndMissesNone() {
        try (TestDatabase database = TestDatabase.h2();
                StorageAdapter adapter = sql.create(database.dataSource())) {
            for (String name : List.of("a", "b", "c")) {
                adapter.values()
                        .put(new StoredValue(
                                new ValueKey(COUNTER.tenant(), "state", name), name.repeat(5 << 20), null));
            }

            Page<StoredValue> first = adapter.values().scan(null, 500, NOW);
            Page<StoredValue> second = adapter.values().scan(first.next(), 500, NOW);

            assertThat(first.items()).map(value -> value.value().length()).containsExactly(5 << 20, 5 << 20);
            assertThat(second.items()).map(value -> value.key().name()).containsExactly("c");
            assertThat(second.next()).isNull();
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

    /** Runs a statement, and returns the number that it gives, or zero if it is no query. */
    private static long number(DataSource pool, String sql) throws SQLException {
        try (Connection session = pool.getConnection();
                Statement statement = session.createStatement()) {
            return statement.execute(sql) && statement.getResultSet().next()
                    ? statement.getResultSet().getLong(1)
                    : 0;
        }
    }

    private static void assertFails(ThrowingCallable call, ErrorCode code) {
        assertThatThrownBy(call).hasFieldOrPropertyWithValue("code", code);
    }

    static final class Writer {
        private Writer() {}

        public static void main(String[] arguments) throws IOException {
            HikariDataSource pool = new HikariDataSource();
            pool.setJdbcUrl(arguments[0]);
            pool.setMaximumPoolSize(1);
            SqlAdapter.valueOf(arguments[1]).create(pool).connections().insert(connection(System.in.read() - '0'));
            System.out.println("stored");
            System.in.readAllBytes();
        }
    }
}
