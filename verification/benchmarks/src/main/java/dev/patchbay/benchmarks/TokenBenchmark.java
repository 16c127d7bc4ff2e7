package dev.patchbay.benchmarks;

import dev.patchbay.ConnectorManager;
import dev.patchbay.adapters.memory.MemoryAdapter;
import dev.patchbay.testsupport.TestDatabase;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Gets the access token of a random one of 10,000 tenants, starting from its name. */
public class TokenBenchmark {
    private static final String[] TENANTS = Fixtures.tenants();

    /** Where the tokens are: "memory" or "postgres". */
    @State(Scope.Benchmark)
    @SuppressWarnings("NullAway.Init") // JMH sets the fields up.
    public static class Store {
        @Param("memory")
        public String store;

        @Nullable
        TestDatabase database;

        @Setup
        public void open() {
            database = store.equals("memory") ? null : Fixtures.database();
        }

        @TearDown
        public void close() {
            if (database != null) {
                database.close();
            }
        }
    }

    /** With the default settings, or the cache off. */
    @State(Scope.Benchmark)
    @SuppressWarnings("NullAway.Init")
    public static class Ours {
        @Param("true")
        public boolean cached;

        @Param("jdbc")
        public String adapter;

        ConnectorManager manager;
        DataSource pool;

        @Setup
        public void fill(Store store) throws SQLException {
            if (store.database == null) {
                manager = Fixtures.manager(MemoryAdapter.create(), Fixtures.CRM).build();
                IntStream.range(0, TENANTS.length)
                        .forEach(number ->
                                Fixtures.importTokens(manager.scope("organization", TENANTS[number]), number));
                return;
            }
            pool = store.database.dataSource();
            Fixtures.fill(pool, Fixtures.CRM, TENANTS.length, Fixtures::importTokens);
            ConnectorManager.Builder builder = Fixtures.manager(Fixtures.adapter(adapter, pool), Fixtures.CRM);
            manager = (cached ? builder : builder.cacheStaleness(Duration.ZERO)).build();
        }
    }

    /** The same tokens in Spring Security. */
    @State(Scope.Benchmark)
    @SuppressWarnings("NullAway.Init")
    public static class Spring {
        SpringClients clients;

        @Setup
        public void fill(Store store) {
            clients =
                    new SpringClients(Fixtures.TOKEN_URL, store.database == null ? null : store.database.dataSource());
            IntStream.range(0, TENANTS.length)
                    .parallel()
                    .forEach(number -> clients.save(
                            TENANTS[number],
                            Fixtures.token("a", number),
                            Fixtures.token("r", number),
                            Fixtures.tomorrow()));
            if (store.database != null) {
                store.database.execute("ANALYZE");
            }
        }
    }

    @Benchmark
    public String ours(Ours ours) {
        return ours.manager
                .scope("organization", anyTenant())
                .accessToken(Fixtures.CRM)
                .reveal();
    }

    @Benchmark
    public String spring(Spring spring) {
        return spring.clients.accessToken(anyTenant());
    }

    @Benchmark
    public String jdbc(Ours ours) throws SQLException {
        try (java.sql.Connection sql = ours.pool.getConnection();
                PreparedStatement select = sql.prepareStatement(
                        "SELECT data FROM patchbay_connection WHERE tenant_scope = ? AND tenant_identity = ? AND connector = ? AND account = ?")) {
            select.setString(1, "organization");
            select.setString(2, anyTenant());
            select.setString(3, "crm");
            select.setString(4, "default");
            try (ResultSet row = select.executeQuery()) {
                row.next();
                return row.getString(1);
            }
        }
    }

    private static String anyTenant() {
        return TENANTS[ThreadLocalRandom.current().nextInt(TENANTS.length)];
    }
}
