package dev.patchbay.formats;

import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.OAuth2;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.adapters.jdbc.JdbcAdapter;
import dev.patchbay.adapters.jpa.JpaAdapter;
import dev.patchbay.crypto.Keyring;
import dev.patchbay.testkit.FakeProvider;
import dev.patchbay.testkit.TestClock;
import dev.patchbay.testkit.WebhookSigner;
import dev.patchbay.triggers.ScopedTriggers;
import dev.patchbay.triggers.Triggers;
import dev.patchbay.workflows.ScopedWorkflows;
import dev.patchbay.workflows.Workflows;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;

/** The program that wrote the data, and reads it. */
final class Application implements AutoCloseable {
    record Crm(String region) {}

    enum Adapter {
        JDBC,
        JPA
    }

    static final Instant WRITTEN_AT = Instant.parse("2026-12-01T12:00:00Z");
    static final Keyring DERIVED = Keyring.fromSecret("the-secret-of-the-format-1-test-data");
    static final Keyring VAULT = Keyring.fromCipher("vault-1", new Vault());
    static final String ODD_IDENTITY = "Acme: ü ";

    final TestClock clock = TestClock.at(WRITTEN_AT);
    final FakeProvider provider = FakeProvider.start(clock);
    final Shop shop = new Shop();
    final Flows flows = new Flows();
    final Connector<Crm> crm = Connector.builder("crm", Crm.class)
            .auth(OAuth2.authorizationCode(provider.authorizeUrl(), provider.tokenUrl())
                    .client(provider.clientId(), provider.clientSecret())
                    .userInfoUrl(provider.userInfoUrl())
                    .scopes("contacts.read")
                    .build())
            .providerAccount(ctx -> "account-of-" + ctx.config().region())
            .build();
    final List<String> delivered = new ArrayList<>();
    final ConnectorManager manager;
    final Triggers triggers;
    final ScopedConnectors acme;
    final ScopedTriggers subscriptions;
    final ScopedWorkflows workflows;
    boolean refusingEvents;

    Application(DataSource database, Keyring keyring) {
        this(database, keyring, Adapter.JDBC);
    }

    Application(DataSource database, Keyring keyring, Adapter adapter) {
        manager = ConnectorManager.builder()
                .adapter(adapter == Adapter.JPA ? JpaAdapter.create(database) : JdbcAdapter.create(database))
                .keyring(keyring)
                .clock(clock)
                .baseUrl("https://app.example.com/api/v1")
                .allowHosts("127.0.0.1")
                .scope("organization")
                .connector(shop.connector)
                .connector(crm)
                .build();
        triggers = Triggers.builder(manager, database)
                .retry(1, Duration.ofSeconds(1), Duration.ofSeconds(1))
                .build();
        triggers.onEvent(event -> {
            if (refusingEvents) {
                throw new IllegalStateException("refused");
            }
            delivered.add(event.trigger() + " " + event.data());
        });
        acme = tenant("acme");
        subscriptions = triggers.scope(acme.tenant());
        workflows = Workflows.builder(manager, triggers)
                .workflow(flows.followUp)
                .workflow(flows.approval)
                .workflow(flows.fragile)
                .workflow(flows.weekly)
                .build()
                .scope(acme.tenant());
    }

    ScopedConnectors tenant(String identity) {
        return manager.scope("organization", identity);
    }

    int sendOrder(String url, String id) {
        return manager.handle(
                        WebhookSigner.github(Shop.SIGNING_SECRET).withId(id).json(url, "{\"id\":\"" + id + "\"}"))
                .status();
    }

    void runAfter(Duration time) {
        clock.advance(time);
        triggers.runDue();
    }

    @Override
    public void close() {
        triggers.close();
        manager.close();
        provider.close();
    }
}
