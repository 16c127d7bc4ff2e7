package dev.patchbay.acceptance.storage;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import dev.patchbay.acceptance.support.CapturedLog;
import dev.patchbay.acceptance.support.SqlAdapter;
import dev.patchbay.spi.ConnectionStore;
import dev.patchbay.spi.StorageAdapter;
import dev.patchbay.spi.ValueStore;
import dev.patchbay.testkit.contract.AdapterContract;
import dev.patchbay.testsupport.TestDatabase;
import dev.patchbay.testsupport.TestDatabase.Kind;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The contract for each adapter on each database, once as pools come by default and once with every awkward setting. In
 * the second case the other adapter is the second node, so each reads what the other wrote.
 */
@ParameterizedClass(name = "{0} on {1}, awkward settings: {2}")
@MethodSource("setups")
class SqlContractTest extends AdapterContract {
    private static TestDatabase database;
    private static StorageAdapter firstNode;
    private static StorageAdapter secondNode;

    @Parameter(0)
    SqlAdapter sql;

    @Parameter(1)
    String product;

    @Parameter(2)
    boolean awkward;

    private final CapturedLog log = new CapturedLog();

    /** Starting Hibernate is slow, so the tests share their adapters, and cannot close them. */
    private record KeptOpen(ConnectionStore connections, ValueStore values) implements StorageAdapter {}

    static Stream<Arguments> setups() {
        return Stream.of(SqlAdapter.values())
                .flatMap(sql -> TestDatabase.products().stream()
                        .flatMap(product ->
                                Stream.of(Arguments.of(sql, product, false), Arguments.of(sql, product, true))));
    }

    @BeforeParameterizedClassInvocation
    static void createDatabase(SqlAdapter sql, String product, boolean awkward) {
        database = awkward && product.equals("H2")
                ? TestDatabase.h2("IGNORECASE=TRUE", "COLLATION=ENGLISH STRENGTH PRIMARY")
                : TestDatabase.create(product);
        secondNode = awkward
                ? sql.other().create(awkwardPool(1, "America/St_Johns", "-03:30"))
                : sql.create(database.newPool(config -> {}));
        firstNode = sql.withoutMigrating(awkward ? awkwardPool(8, "Pacific/Chatham", "+12:45") : database.dataSource());
    }

    private static DataSource awkwardPool(int size, String zone, String offset) {
        return database.newPool(config -> {
            config.setMaximumPoolSize(size);
            config.setAutoCommit(false);
            config.setIsolateInternalQueries(true);
            config.setTransactionIsolation("TRANSACTION_REPEATABLE_READ");
            if (database.kind() == Kind.MARIADB) {
                config.setJdbcUrl(
                        config.getJdbcUrl() + (config.getJdbcUrl().contains("?") ? "&" : "?") + "useAffectedRows=true");
                config.setConnectionInitSql("SET time_zone = '" + offset + "', sql_mode = ''");
            } else {
                config.setConnectionInitSql("SET TIME ZONE '" + zone + "'");
            }
        });
    }

    @AfterParameterizedClassInvocation
    static void dropDatabase() {
        firstNode.close();
        secondNode.close();
        database.close();
    }

    @Override
    protected StorageAdapter createAdapter() {
        database.execute("DELETE FROM patchbay_connection");
        database.execute("DELETE FROM patchbay_value");
        return new KeptOpen(firstNode.connections(), firstNode.values());
    }

    @Override
    protected StorageAdapter createSecondNode(StorageAdapter first) {
        return new KeptOpen(secondNode.connections(), secondNode.values());
    }

    @AfterEach
    void nothingAlarmingWasLogged() {
        log.close();
        // MariaDB's driver warns of every error that its server sends, even a deadlock that is then retried.
        assertThat(log.lines(Level.WARN))
                .filteredOn(
                        line -> !line.matches("WARN org.mariadb.*(Deadlock found|patchbay_connection_by_webhook).*"))
                .isEmpty();
    }
}
