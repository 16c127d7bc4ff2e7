package dev.patchbay.formats;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.ScopedConnectors;
import dev.patchbay.action.Result;
import dev.patchbay.crypto.Secret;
import dev.patchbay.formats.Application.Crm;
import dev.patchbay.http.WebResponse;
import dev.patchbay.schema.Json;
import dev.patchbay.testkit.TestBrowser;
import dev.patchbay.testsupport.TestDatabase;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import tools.jackson.databind.node.ObjectNode;

/** Stores one of everything, and saves the tables for a new format's test. It never overwrites a file. */
@EnabledIfSystemProperty(named = "snapshot", matches = ".+")
class SnapshotWriter {
    // What providers, browsers and users hold, and expect to work later.
    private final ObjectNode outside = Json.object();

    @Test
    void write() throws Exception {
        try (TestDatabase database = TestDatabase.create(TestDatabase.Kind.H2)) {
            try (Application app = new Application(database.dataSource(), Application.VAULT)) {
                app.tenant("vaulted").connect(app.shop.connector, Shop.CONFIG);
            }
            try (Application app = new Application(database.dataSource(), Application.DERIVED)) {
                connections(app);
                grants(app);
                workflows(app);
                subscriptions(app);
            }
            save(database, System.getProperty("snapshot"));
        }
    }

    /** Leaves more events waiting than one delivery takes, with ids that fall as they arrive. */
    @Test
    void writeBacklog() throws Exception {
        try (TestDatabase database = TestDatabase.create(TestDatabase.Kind.H2)) {
            try (Application app = new Application(database.dataSource(), Application.DERIVED)) {
                app.acme.connect(app.shop.connector, Shop.CONFIG);
                app.subscriptions.subscribe(app.shop.connector, app.shop.pushed);
                app.triggers.runDue();
                String url = app.acme.webhookUrl(app.shop.connector).reveal();
                outside.put("webhookUrl", url);
                for (int id = 24; id > 0; id--) {
                    assertThat(app.sendOrder(url, "order-" + id)).isEqualTo(200);
                    // The webhook takes four deliveries a day.
                    app.clock.advance(Duration.ofDays(id % 4 == 1 ? 1 : 0));
                }
            }
            save(database, System.getProperty("snapshot").replace(".json", "-backlog.json"));
        }
    }

    private void save(TestDatabase database, String path) throws Exception {
        ObjectNode file = Json.object().set("outside", outside);
        file.set("tables", Snapshot.take(database, "patchbay_connection", "patchbay_value", "patchbay_job"));
        Files.writeString(Path.of(path), file.toPrettyString() + "\n", CREATE_NEW);
    }

    private void connections(Application app) {
        app.acme.connect(app.shop.connector, Shop.CONFIG);
        app.acme.call(app.shop.connector, Shop.COUNT, null);
        outside.put("webhookUrl", app.acme.webhookUrl(app.shop.connector).reveal());

        ScopedConnectors odd = app.tenant(Application.ODD_IDENTITY).account("support");
        odd.connect(app.shop.connector, Shop.CONFIG);
        odd.toggle(app.shop.connector, false);
    }

    private void grants(Application app) {
        app.provider.tokens().extra("team", "T-1");
        ScopedConnectors revoked = app.tenant("revoked");
        app.manager.handle(new TestBrowser().follow(revoked.authorize(app.crm, new Crm("us"), "/")));
        Secret rejected = revoked.accessToken(app.crm);
        app.provider.revokeAllGrants();
        assertThat(Result.of(() -> revoked.refresh(app.crm, rejected)).error()).isPresent();

        app.manager.handle(new TestBrowser().follow(app.acme.authorize(app.crm, new Crm("eu"), "/")));
        outside.put("accessToken", app.acme.accessToken(app.crm).reveal());
        outside.put(
                "refreshToken",
                app.acme.exportTokens(app.crm).refreshToken().orElseThrow().reveal());

        WebResponse begun = app.tenant("consenting").authorize(app.crm, new Crm("au"), "/settings");
        outside.put(
                "consentQuery",
                URI.create(begun.header("Location").orElseThrow()).getRawQuery());
        outside.put("consentCookie", begun.header("Set-Cookie").orElseThrow());
    }

    private void workflows(Application app) {
        app.flows.broken = true;
        outside.put("sleepingRun", app.workflows.start(app.flows.followUp, "invoice-1", "key-1"));
        app.triggers.runDue();
        outside.put("queuedRun", app.workflows.start(app.flows.followUp, "invoice-2"));
        outside.put("waitingRun", app.workflows.start(app.flows.approval, "refund-1"));
        outside.put("failedRun", app.workflows.start(app.flows.fragile, "batch-1"));
        app.workflows.schedule(app.flows.weekly);
        app.triggers.runDue();
    }

    private void subscriptions(Application app) {
        String url = outside.get("webhookUrl").asString();
        app.subscriptions.subscribe(app.shop.connector, app.shop.nightly);
        outside.put(
                "polled",
                app.subscriptions
                        .subscribe(app.shop.connector, app.shop.polled, new Shop.Feed(Secret.of("feed-key")))
                        .id());
        outside.put(
                "pushed",
                app.subscriptions.subscribe(app.shop.connector, app.shop.pushed).id());
        app.triggers.runDue();

        app.refusingEvents = true;
        assertThat(app.sendOrder(url, "refused")).isEqualTo(200);
        app.triggers.runDue();
        assertThat(app.sendOrder(url, "waiting")).isEqualTo(200);
    }
}
