package dev.patchbay.acceptance.storage;

import static dev.patchbay.acceptance.storage.Samples.COUNTER;
import static dev.patchbay.acceptance.storage.Samples.NOW;
import static dev.patchbay.acceptance.storage.Samples.connection;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ch.qos.logback.classic.Level;
import com.zaxxer.hikari.HikariDataSource;
import dev.patchbay.acceptance.support.CapturedLog;
import dev.patchbay.acceptance.support.SqlAdapter;
import dev.patchbay.connection.Page;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.spi.ConnectionQuery;
import dev.patchbay.spi.StorageAdapter;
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
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

@ParameterizedClass
@EnumSource(SqlAdapter.class)
class SqlAdapterTest {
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
