package dev.patchbay.benchmarks;

import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.Webhook;
import dev.patchbay.crypto.Secret;
import dev.patchbay.http.WebRequest;
import dev.patchbay.testkit.WebhookSigner;
import dev.patchbay.trigger.Occurrence;
import dev.patchbay.trigger.Trigger;
import dev.patchbay.triggers.Triggers;
import dev.patchbay.webhook.signature.Signatures;
import java.util.List;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import tools.jackson.databind.JsonNode;

/** An application whose 100 tenants each subscribe to a signed webhook. Its runtime is started, with default options. */
final class Shops implements EventQueue {
    record Shop(Secret webhookSecret) {}

    private static final int TENANTS = 100;
    private static final Secret SIGNING_SECRET = Secret.of(Fixtures.token("w", 0));
    private static final Trigger<Shop, Void, JsonNode> EVENT = Trigger.builder(
                    "event", Shop.class, Void.class, JsonNode.class)
            .webhook((ctx, none, delivery) ->
                    List.of(new Occurrence<>(delivery.id().orElseThrow(), delivery.payload())))
            .build();
    private static final Connector<Shop> SHOP = Connector.builder("shop", Shop.class)
            .webhook(Webhook.builder(Shop.class, JsonNode.class)
                    .verify(Signatures.github(), Shop::webhookSecret)
                    .build())
            .trigger(EVENT)
            .build();

    private final ConnectorManager manager;
    private final Triggers triggers;
    private final List<String> urls;
    private final String body;
    private final String signature;

    Shops(String adapter, DataSource pool, String body, Runnable handler) {
        this.body = body;
        manager = Fixtures.manager(Fixtures.adapter(adapter, pool), SHOP).build();
        manager.listen(event -> {});
        triggers = Triggers.builder(manager, pool).build();
        triggers.onEvent(SHOP, EVENT, event -> handler.run());
        urls = IntStream.range(0, TENANTS).mapToObj(this::subscribe).toList();
        signature = WebhookSigner.github(SIGNING_SECRET)
                .json(urls.get(0), body)
                .header("X-Hub-Signature-256")
                .orElseThrow();
        triggers.start();
    }

    @Override
    public void send(long id) {
        WebRequest delivery = WebRequest.builder("POST", urls.get((int) (id % TENANTS)))
                .header("Content-Type", "application/json")
                .header("X-Hub-Signature-256", signature)
                .header("X-GitHub-Delivery", Long.toString(id))
                .body(body)
                .build();
        int status = manager.handle(delivery).status();
        if (status != 200) {
            throw new IllegalStateException("The delivery got " + status);
        }
    }

    @Override
    public void close() {
        triggers.close();
        manager.close();
    }

    private String subscribe(int number) {
        ScopedConnectors tenant = manager.scope("organization", Fixtures.tenant(number));
        tenant.connect(SHOP, new Shop(SIGNING_SECRET));
        triggers.scope(tenant.tenant()).subscribe(SHOP, EVENT);
        return tenant.webhookUrl(SHOP).reveal();
    }
}
