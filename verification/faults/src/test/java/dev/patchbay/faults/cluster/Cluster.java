package dev.patchbay.faults.cluster;

import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.adapters.jdbc.JdbcAdapter;
import dev.patchbay.connection.Tenant;
import dev.patchbay.crypto.Keyring;
import dev.patchbay.crypto.Secret;
import dev.patchbay.faults.Managers;
import dev.patchbay.oauth.OAuthTokens;
import dev.patchbay.testkit.FakeProvider;
import dev.patchbay.testkit.IssuedTokens;
import dev.patchbay.testsupport.TestDatabase;
import dev.patchbay.triggers.TriggerEvent;
import dev.patchbay.triggers.Triggers;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/** Two nodes, a database and a provider that revokes a grant whose refresh token is used twice. */
final class Cluster implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofSeconds(90);
    static final Duration PROVIDER_TIMEOUT = Duration.ofSeconds(2);

    /** A connected tenant, as the provider knows it. */
    record Customer(Tenant tenant, String subscriptionId, Secret webhookUrl, Secret signingSecret) {
        String name() {
            return tenant.identity();
        }
    }

    final Transcript transcript = new Transcript();
    final Queue<TriggerEvent<Crm.Note>> delivered = new ConcurrentLinkedQueue<>();
    final FakeProvider provider = FakeProvider.start();
    final Relay toProvider = new Relay(provider.url());
    final Connector<Crm.Config> crm = Crm.at(toProvider.url(), provider);
    final TestDatabase database;
    final Relay toDatabase;
    final List<Node> nodes;
    final List<Customer> customers;
    private final UnaryOperator<Triggers.Builder> triggerOptions;

    Cluster(TestDatabase.Kind kind, Duration poolTimeout, UnaryOperator<Triggers.Builder> triggerOptions) {
        this.triggerOptions = triggerOptions;
        database = TestDatabase.create(kind);
        toDatabase = new Relay(database.jdbcUrl());
        nodes = Stream.generate(() -> new Node(toDatabase.url(), poolTimeout, this::deploy))
                .limit(2)
                .toList();
        // Names that a careless collation or key would take for one.
        customers = Stream.of("acme", "Acme", "acme ")
                .map(name -> nodes.get(0).serve(on -> connect(on, new Tenant(Managers.SCOPE, name))))
                .toList();
    }

    static ConditionFactory await(String what) {
        return Awaitility.await(what)
                .atMost(PATIENCE)
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(20))
                .dontCatchUncaughtExceptions();
    }

    private Node.Deployment deploy(DataSource pool, Clock clock, Keyring keyring) {
        ConnectorManager manager = Managers.on(JdbcAdapter.create(pool), keyring)
                .clock(clock)
                .tokenTimeout(PROVIDER_TIMEOUT)
                .connector(crm)
                .build();
        manager.listen(transcript::add);
        Triggers triggers = triggerOptions
                .apply(Triggers.builder(manager, pool).threads(3).checkInterval(Duration.ofMillis(200)))
                .build();
        triggers.onEvent(crm, Crm.NOTED, delivered::add);
        return new Node.Deployment(manager, triggers.start());
    }

    private Customer connect(Node.Deployment on, Tenant tenant) {
        provider.consent().as(tenant.identity(), "user");
        IssuedTokens issued = provider.issueTokens();
        Secret signingSecret = Secret.of("whsec_" + UUID.randomUUID());
        ScopedConnectors scoped = on.manager().scope(tenant);
        scoped.importTokens(
                crm,
                new Crm.Config(tenant.identity(), signingSecret),
                OAuthTokens.of(issued.accessToken(), issued.refreshToken(), issued.expiresAt()));
        String subscriptionId =
                on.triggers().scope(tenant).subscribe(crm, Crm.NOTED).id();
        return new Customer(tenant, subscriptionId, scoped.webhookUrl(crm), signingSecret);
    }

    @Override
    public void close() throws IOException {
        try (transcript;
                provider;
                toProvider;
                database;
                toDatabase) {
            nodes.forEach(Node::close);
        }
    }
}
