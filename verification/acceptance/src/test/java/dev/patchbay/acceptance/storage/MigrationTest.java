package dev.patchbay.acceptance.storage;

import static dev.patchbay.acceptance.storage.Samples.COUNTER;
import static dev.patchbay.acceptance.storage.Samples.NOW;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ch.qos.logback.classic.Level;
import dev.patchbay.acceptance.support.CapturedLog;
import dev.patchbay.acceptance.support.SqlAdapter;
import dev.patchbay.adapters.jdbc.JdbcAdapter;
import dev.patchbay.adapters.jpa.JpaAdapter;
import dev.patchbay.spi.StorageAdapter;
import dev.patchbay.testsupport.TestDatabase;
import dev.patchbay.testsupport.TestDatabase.Kind;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class MigrationTest {
    private static final int NODES = 6;

    @ParameterizedTest
    @MethodSource(TestDatabase.KINDS)
    void create_nodesAtOnceOnAnEmptySchema_migratesOnce(Kind kind) throws Exception {
        try (TestDatabase database = TestDatabase.create(kind)) {
            startNodesAtOnce(database);
        }
    }

    @ParameterizedTest
    @MethodSource(TestDatabase.KINDS)
    void create_nodesAtOnceBesideAHostsTables_leavesThoseAlone(Kind kind) throws Exception {
        try (TestDatabase database = TestDatabase.create(kind)) {
            database.execute("CREATE TABLE flyway_schema_history (version VARCHAR(50))");
            database.execute("INSERT INTO flyway_schema_history VALUES ('42')");

            startNodesAtOnce(database);

            assertThat(database.query("SELECT * FROM flyway_schema_history")).containsExactly("42");
            assertThat(database.tables())
                    .map(table -> table.toLowerCase(Locale.ROOT))
                    .filteredOn(table -> !table.startsWith("patchbay_"))
                    .containsExactly("flyway_schema_history");
        }
    }

    @ParameterizedTest
    @MethodSource(TestDatabase.KINDS)
    void withoutMigrating_beforeAndAfterTheDba_namesTheFileThenWorks(Kind kind) throws IOException {
        String file = "dev/patchbay/adapters/jpa/migrations/" + kind.name().toLowerCase(Locale.ROOT)
                + "/V1__create_tables.sql";
        try (TestDatabase database = TestDatabase.create(kind);
                InputStream script = JpaAdapter.class.getResourceAsStream("/" + file)) {
            assertThatThrownBy(() -> JpaAdapter.withoutMigrating(database.dataSource()))
                    .hasToString("dev.patchbay.error.ConnectorException: [CONNECTOR_BUILD_INVALID] Patchbay's tables"
                            + " are missing or out of date. Apply " + file
                            + " from the adapters-jpa jar, or start with JpaAdapter.create, which does so.");
            assertThat(database.tables()).isEmpty();

            new String(script.readAllBytes(), UTF_8)
                    .transform(sql -> List.of(sql.split(";\\R")))
                    .forEach(database::execute);

            try (JpaAdapter adapter = JpaAdapter.withoutMigrating(database.dataSource())) {
                assertThat(adapter.connections().insert(Samples.connection(1))).isTrue();
            }
        }
    }

    @Test
    void withoutMigrating_jdbcAdapterOnAnEmptySchema_namesTheFileInItsOwnJar() {
        try (TestDatabase database = TestDatabase.h2()) {
            assertThatThrownBy(() -> JdbcAdapter.withoutMigrating(database.dataSource()))
                    .hasMessageEndingWith(
                            "Apply dev/patchbay/adapters/jdbc/migrations/h2/V1__create_tables.sql from the"
                                    + " adapters-jdbc jar, or start with JdbcAdapter.create, which does so.");
        }
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void scripts_inBothJars_areTheSameBytes(Kind kind) throws IOException {
        String file = "migrations/" + kind.name().toLowerCase(Locale.ROOT) + "/V1__create_tables.sql";
        try (InputStream released = JpaAdapter.class.getResourceAsStream(file);
                InputStream plain = JdbcAdapter.class.getResourceAsStream(file)) {
            assertThat(plain.readAllBytes()).isNotEmpty().isEqualTo(released.readAllBytes());
        }
    }

    @ParameterizedTest
    @MethodSource(TestDatabase.KINDS)
    void create_afterACrashHalfway_finishesTheMigration(Kind kind) {
        try (TestDatabase database = TestDatabase.create(kind)) {
            JpaAdapter.create(database.dataSource()).close();
            database.execute("DROP TABLE patchbay_value");
            database.execute("DROP TABLE patchbay_schema_history");
            if (kind == Kind.H2) {
                database.execute("INSERT INTO patchbay_migration_lock VALUES (1, X'00', CURRENT_TIMESTAMP - 1)");
            }

            try (JpaAdapter adapter = JpaAdapter.create(database.newPool(config -> {}))) {
                assertThat(adapter.values().increment(COUNTER, 1, null, NOW)).isOne();
            }
        }
    }

    @Test
    void create_tablesOfALaterRelease_startsOnlyIfTheyAreCompatible() {
        try (TestDatabase database = TestDatabase.h2()) {
            JpaAdapter.create(database.dataSource()).close();
            database.execute("INSERT INTO patchbay_schema_history VALUES ('triggers', 9, 9), ('storage', 2, 1)");
            JpaAdapter.create(database.dataSource()).close();

            database.execute("INSERT INTO patchbay_schema_history VALUES ('storage', 3, 3)");

            String refusal = "Patchbay's tables are at version 3, which this release (tables of version 1) cannot use."
                    + " Upgrade Patchbay.";
            assertThatThrownBy(() -> JpaAdapter.create(database.dataSource())).hasMessage(refusal);
            assertThatThrownBy(() -> JpaAdapter.withoutMigrating(database.dataSource()))
                    .hasMessage(refusal);
        }
    }

    private static void startNodesAtOnce(TestDatabase database) throws Exception {
        CyclicBarrier start = new CyclicBarrier(NODES);
        List<Callable<Long>> nodes = new ArrayList<>();
        for (int node = 0; node < NODES; node++) {
            boolean autoCommit = node % 2 == 0;
            DataSource pool = database.newPool(config -> {
                config.setMaximumPoolSize(1);
                config.setAutoCommit(autoCommit);
                config.setTransactionIsolation("TRANSACTION_REPEATABLE_READ");
            });
            SqlAdapter sql = node < 2 ? SqlAdapter.JPA : SqlAdapter.JDBC;
            nodes.add(() -> {
                pool.getConnection().close();
                start.await();
                try (StorageAdapter adapter = sql.create(pool)) {
                    return adapter.values().increment(COUNTER, 1, null, NOW);
                }
            });
        }
        ExecutorService threads = Executors.newFixedThreadPool(NODES);
        try (CapturedLog log = new CapturedLog(Level.INFO)) {
            List<Long> counts = new ArrayList<>();
            for (Future<Long> node : threads.invokeAll(nodes, 2, TimeUnit.MINUTES)) {
                counts.add(node.get());
            }
            assertThat(counts).containsExactlyInAnyOrder(1L, 2L, 3L, 4L, 5L, 6L);
            assertThat(log.lines(Level.INFO))
                    .filteredOn(line -> line.contains("Applied "))
                    .hasSize(1);
            assertThat(log.lines(Level.ERROR)).isEmpty();
        } finally {
            threads.shutdownNow();
        }
    }
}
