package dev.patchbay.triggers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.adapters.jdbc.JdbcAdapter;
import dev.patchbay.adapters.memory.MemoryAdapter;
import dev.patchbay.connection.Tenant;
import dev.patchbay.crypto.Keyring;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.spi.StorageAdapter;
import dev.patchbay.testkit.TestClock;
import dev.patchbay.testsupport.CountingDataSource;
import dev.patchbay.testsupport.TestDatabase;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.awaitility.Awaitility;

/** One database, a test clock, and any number of nodes on them. */
final class Rig implements AutoCloseable {
    /** For {@code @MethodSource}: a rig on each database at hand. JUnit closes them. */
    static final String ALL = "dev.patchbay.triggers.Rig#all()";

    static final String BASE_URL = "https://app.example.com/api";
    static final String SECRET = "a-test-secret-of-at-least-32-characters";
    static final Instant START = Instant.parse("2026-01-15T12:00:00Z");
    static final Tenant ACME = new Tenant("organization", "acme");
    static final Tenant GLOBEX = new Tenant("organization", "globex");
    static final Duration PATIENCE = Duration.ofSeconds(90);

    record Node(ConnectorManager manager, Triggers triggers) {
        ScopedTriggers acme() {
            return triggers.scope(ACME);
        }

        Subscription.Status status(String id) {
            return acme().get(id).orElseThrow().status();
        }

        /** Collects what the application is told about the health of connections and subscriptions, from now on. */
        List<ConnectorEvent> notices() {
            List<ConnectorEvent> notices = new CopyOnWriteArrayList<>();
            manager.listen(ConnectorEvent.OfSubscription.class, notices::add);
            manager.listen(ConnectorEvent.StatusChanged.class, notices::add);
            return notices;
        }

        /** Collects every event from now on. */
        List<TriggerEvent<Object>> events() {
            List<TriggerEvent<Object>> events = new CopyOnWriteArrayList<>();
            triggers.onEvent(events::add);
            return events;
        }
    }

    final TestClock clock = TestClock.at(START);
    final TestDatabase database;
    final CountingDataSource counted;
    /** If set, new nodes use it in place of {@link #adapter()}. */
    StorageAdapter storage;

    Keyring keyring = Keyring.fromSecret(SECRET);
    UnaryOperator<ConnectorManager.Builder> managerOptions = options -> options;
    UnaryOperator<Triggers.Builder> options = options -> options;

    private final MemoryAdapter memory;
    private final List<Node> nodes = new CopyOnWriteArrayList<>();

    private Rig(TestDatabase.Kind kind, MemoryAdapter memory) {
        this.database = TestDatabase.create(kind);
        this.counted = new CountingDataSource(database.dataSource());
        this.memory = memory;
    }

    /** Jobs in H2, and everything else in memory. */
    static Rig quick() {
        return new Rig(TestDatabase.Kind.H2, MemoryAdapter.create());
    }

    static Stream<Rig> all() {
        return all(kind -> true);
    }

    static Stream<Rig> all(Predicate<TestDatabase.Kind> wanted) {
        return TestDatabase.kinds().stream().filter(wanted).map(kind -> new Rig(kind, null));
    }

    StorageAdapter adapter() {
        return memory == null ? JdbcAdapter.create(counted.dataSource()) : memory;
    }

    ConnectorManager manager(Connector<?>... connectors) {
        ConnectorManager.Builder builder = ConnectorManager.builder()
                .adapter(storage == null ? adapter() : storage)
                .keyring(keyring)
                .clock(clock)
                .scope("organization")
                .baseUrl(BASE_URL)
                .allowHosts("127.0.0.1")
                .registerLater();
        Stream.of(connectors).forEach(builder::connector);
        return managerOptions.apply(builder).build();
    }

    Node node(Connector<?>... connectors) {
        return node(counted.dataSource(), connectors);
    }

    Node node(DataSource jobs, Connector<?>... connectors) {
        ConnectorManager manager = manager(connectors);
        Node node =
                new Node(manager, options.apply(Triggers.builder(manager, jobs)).build());
        nodes.add(node);
        return node;
    }

    /** Moves the clock, and runs what is due. */
    void pass(Duration time, Node node) {
        clock.advance(time);
        node.triggers().runDue();
    }

    /** The kinds of all jobs but the recurring maintenance. */
    List<String> jobs() {
        return database.query("SELECT kind FROM patchbay_job WHERE kind NOT LIKE 'maintenance%' ORDER BY kind");
    }

    /** The names of the values that this module keeps. */
    List<String> values() {
        try (StorageAdapter adapter = adapter()) {
            return adapter.values().scan(null, 1000, clock.instant()).items().stream()
                    .map(value -> value.key().name())
                    .filter(name -> name.startsWith("x/triggers/"))
                    .toList();
        }
    }

    void assertNothingIsLeft() {
        assertThat(jobs()).isEmpty();
        assertThat(values()).isEmpty();
    }

    static void await(Callable<Boolean> condition) {
        Awaitility.await().pollInterval(Duration.ofMillis(5)).atMost(PATIENCE).until(condition);
    }

    static ConnectorException failure(ErrorCode code, Runnable call) {
        ConnectorException failure = catchThrowableOfType(ConnectorException.class, call::run);
        assertThat(failure).as("a ConnectorException").isNotNull();
        assertThat(failure.code()).as(failure.getMessage()).isEqualTo(code);
        return failure;
    }

    @Override
    public void close() {
        nodes.forEach(node -> node.triggers().close());
        nodes.forEach(node -> node.manager().close());
        database.close();
    }

    @Override
    public String toString() {
        return database.toString();
    }
}
