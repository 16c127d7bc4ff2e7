package dev.patchbay.benchmarks;

import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.OAuth2;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.adapters.jdbc.JdbcAdapter;
import dev.patchbay.adapters.jpa.JpaAdapter;
import dev.patchbay.adapters.memory.MemoryAdapter;
import dev.patchbay.crypto.Keyring;
import dev.patchbay.crypto.Secret;
import dev.patchbay.oauth.OAuthTokens;
import dev.patchbay.spi.ConnectionQuery;
import dev.patchbay.spi.StorageAdapter;
import dev.patchbay.spi.StoredConnection;
import dev.patchbay.testsupport.TestDatabase;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** The managers, tenants and databases that the benchmarks share. */
final class Fixtures {
    record Crm(String region) {}

    static final int TENANTS = 10_000;
    static final String SECRET = "the-benchmarks-secret-of-32-characters";
    static final Keyring KEYRING = Keyring.fromSecret(SECRET);
    static final String TOKEN_URL = "http://127.0.0.1:1/token";
    static final Connector<Crm> CRM = crm(TOKEN_URL);

    private static final int BATCH = 5000;

    private Fixtures() {}

    static Connector<Crm> crm(String tokenUrl) {
        return Connector.builder("crm", Crm.class)
                .auth(OAuth2.authorizationCode(tokenUrl, tokenUrl)
                        .client("client-id", Secret.of("client-secret"))
                        .build())
                .build();
    }

    /** The name is "jdbc" or "jpa". */
    static StorageAdapter adapter(String name, DataSource pool) {
        return name.equals("jpa") ? JpaAdapter.create(pool) : JdbcAdapter.create(pool);
    }

    static ConnectorManager.Builder manager(StorageAdapter adapter, Connector<?> connector) {
        return manager(adapter, connector, KEYRING);
    }

    static ConnectorManager.Builder manager(StorageAdapter adapter, Connector<?> connector, Keyring keyring) {
        return ConnectorManager.builder()
                .adapter(adapter)
                .keyring(keyring)
                .scope("organization")
                .baseUrl("https://app.example.com")
                .allowHosts("127.0.0.1")
                .connector(connector);
    }

    static String tenant(int number) {
        return "tenant-" + number;
    }

    static String[] tenants() {
        return IntStream.range(0, TENANTS).mapToObj(Fixtures::tenant).toArray(String[]::new);
    }

    /** 64 characters. */
    static String token(String kind, int number) {
        return String.format(Locale.ROOT, "%s%063d", kind, number);
    }

    static Instant tomorrow() {
        return Instant.now().plus(Duration.ofDays(1));
    }

    static void importTokens(ScopedConnectors tenant, int number) {
        tenant.importTokens(
                CRM,
                new Crm("eu"),
                OAuthTokens.of(Secret.of(token("a", number)), Secret.of(token("r", number)), tomorrow()));
    }

    /** JSON of exactly this many KB. */
    static String event(int kilobytes) {
        String start = "{\"id\":\"evt_1\",\"type\":\"charge.succeeded\",\"data\":{"
                + IntStream.range(0, 20 * kilobytes)
                        .mapToObj(field -> "\"field_" + field + "\":\"some value of thirty letters\",")
                        .collect(Collectors.joining())
                + "\"note\":\"";
        return start + "x".repeat(1024 * kilobytes - start.length() - 3) + "\"}}";
    }

    static TestDatabase database() {
        return TestDatabase.create(TestDatabase.Kind.POSTGRESQL);
    }

    /** Has a connection for each of 8 senders and 10 workers, and some to spare. */
    static DataSource pool(TestDatabase database) {
        return database.newPool(settings -> settings.setMaximumPoolSize(24));
    }

    /** Makes real connections in memory, and copies their rows in batches: a commit for each would take too long. */
    static void fill(
            DataSource database, Connector<?> connector, int count, BiConsumer<ScopedConnectors, Integer> connect)
            throws SQLException {
        JdbcAdapter.create(database).close();
        MemoryAdapter memory = MemoryAdapter.create();
        try (ConnectorManager manager = manager(memory, connector).build();
                java.sql.Connection sql = database.getConnection();
                PreparedStatement insert = sql.prepareStatement(
                        "INSERT INTO patchbay_connection (tenant_scope, tenant_identity, connector, account, id, version, status, webhook_hash, data, created_at, updated_at) SELECT 'organization', identity, ?, 'default', id, 1, 'ACTIVE', hash, data, 0, 0 FROM unnest(?, ?, ?, ?) AS rows (identity, id, hash, data)");
                java.sql.Statement statement = sql.createStatement()) {
            for (int first = 0; first < count; first += BATCH) {
                IntStream.range(first, Math.min(count, first + BATCH))
                        .forEach(number -> connect.accept(manager.scope("organization", tenant(number)), number));
                List<StoredConnection> rows = memory.connections().list(ConnectionQuery.ALL, null, BATCH);
                insert.setString(1, connector.key());
                insert.setObject(2, column(rows, row -> row.key().tenant().identity()));
                insert.setObject(3, column(rows, StoredConnection::id));
                insert.setObject(4, column(rows, StoredConnection::webhookHash));
                insert.setObject(5, column(rows, StoredConnection::data));
                insert.executeUpdate();
                memory.clear();
            }
            statement.execute("VACUUM ANALYZE patchbay_connection");
        }
    }

    private static String[] column(List<StoredConnection> rows, Function<StoredConnection, @Nullable String> value) {
        return rows.stream().map(value).toArray(String[]::new);
    }
}
