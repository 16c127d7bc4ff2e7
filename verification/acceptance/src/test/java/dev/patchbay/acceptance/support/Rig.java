package dev.patchbay.acceptance.support;

import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.OAuth2;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.adapters.memory.MemoryAdapter;
import dev.patchbay.crypto.Keyring;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.spi.StorageAdapter;
import dev.patchbay.testkit.FakeProvider;
import dev.patchbay.testkit.TestClock;
import dev.patchbay.testsupport.TestDatabase;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/** One store, a test clock and any number of managers on them, as the nodes of one application. */
public final class Rig implements AutoCloseable {
    /** For {@code @MethodSource}: a rig in memory, and one on each database at hand. PostgreSQL adds one with the JPA
     * adapter. JUnit closes them.
     */
    public static final String ALL = "dev.patchbay.acceptance.support.Rig#all";

    public static final String BASE_URL = "https://app.example.com/api/v1";
    public static final String SECRET = "a-test-secret-of-at-least-32-characters";

    public final TestClock clock = TestClock.at(Instant.parse("2026-01-15T12:00:00Z"));

    /** Those of every manager, in order. */
    public final List<ConnectorEvent> events = new CopyOnWriteArrayList<>();

    private final TestDatabase.Kind kind;
    private final SqlAdapter sql;
    private final MemoryAdapter memory = MemoryAdapter.create();
    private final List<ConnectorManager> managers = new ArrayList<>();
    private TestDatabase database;
    private FakeProvider provider;

    private Rig(TestDatabase.Kind kind, SqlAdapter sql) {
        this.sql = sql;
        this.kind = kind;
    }

    public static Rig inMemory() {
        return new Rig(null, null);
    }

    public static Rig on(TestDatabase.Kind kind) {
        return new Rig(kind, SqlAdapter.JDBC);
    }

    public static Stream<Rig> all() {
        List<Rig> rigs = new ArrayList<>(List.of(inMemory()));
        TestDatabase.kinds().forEach(kind -> rigs.add(on(kind)));
        if (TestDatabase.kinds().contains(TestDatabase.Kind.POSTGRESQL)) {
            rigs.add(new Rig(TestDatabase.Kind.POSTGRESQL, SqlAdapter.JPA));
        }
        return rigs.stream();
    }

    public TestDatabase database() {
        if (database == null) {
            database = TestDatabase.create(kind);
        }
        return database;
    }

    public FakeProvider provider() {
        if (provider == null) {
            provider = FakeProvider.start(clock);
        }
        return provider;
    }

    /** The authorization code flow at {@link #provider()}. */
    public OAuth2.Builder oauth() {
        return OAuth2.authorizationCode(provider().authorizeUrl(), provider().tokenUrl())
                .client(provider().clientId(), provider().clientSecret());
    }

    public StorageAdapter adapter() {
        return kind == null ? memory : sql.create(database().dataSource());
    }

    public ConnectorManager.Builder builder() {
        return builder(Keyring.fromSecret(SECRET));
    }

    public ConnectorManager.Builder builder(Keyring keyring) {
        return builder(adapter(), keyring);
    }

    public ConnectorManager.Builder builder(StorageAdapter adapter) {
        return builder(adapter, Keyring.fromSecret(SECRET));
    }

    public ConnectorManager.Builder builder(StorageAdapter adapter, Keyring keyring) {
        return ConnectorManager.builder()
                .adapter(adapter)
                .keyring(keyring)
                .clock(clock)
                .scope("organization")
                .baseUrl(BASE_URL)
                .allowHosts("127.0.0.1");
    }

    public ConnectorManager start(ConnectorManager.Builder builder) {
        ConnectorManager manager = builder.build();
        manager.listen(events::add);
        managers.add(manager);
        return manager;
    }

    public ConnectorManager manager(Connector<?>... connectors) {
        ConnectorManager.Builder builder = builder();
        Stream.of(connectors).forEach(builder::connector);
        return start(builder);
    }

    /** The tenant "acme" on a new manager. */
    public ScopedConnectors acme(Connector<?>... connectors) {
        return manager(connectors).scope("organization", "acme");
    }

    public <E extends ConnectorEvent> List<E> events(Class<E> type) {
        return events.stream().filter(type::isInstance).map(type::cast).toList();
    }

    @Override
    public void close() {
        if (provider != null) {
            provider.close();
        }
        managers.forEach(ConnectorManager::close);
        if (database != null) {
            database.close();
        }
    }

    @Override
    public String toString() {
        return kind == null ? "memory" : sql + " on " + kind;
    }
}
