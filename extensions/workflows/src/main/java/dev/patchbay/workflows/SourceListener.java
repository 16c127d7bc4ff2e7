package dev.patchbay.workflows;

import dev.patchbay.ConnectorManager;
import dev.patchbay.ExtensionHost;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.connection.ConnectorContext;
import dev.patchbay.connection.Tenant;
import dev.patchbay.triggers.Triggers;
import dev.patchbay.webhook.Delivery;
import dev.patchbay.workflows.internal.Texts;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Offers the events of connectors' triggers and webhooks to the workflows that they start. */
record SourceListener(
        WorkflowRegistry registry, RunStarter starter, ConnectorManager manager, Function<Tenant, RunStore> stores) {
    void listen(Triggers triggers, ExtensionHost host) {
        // Sources are told apart by their text, so that a trigger which several workflows use has one handler.
        Map<String, StartSource> sources = new HashMap<>();
        registry.all().stream()
                .flatMap(workflow -> workflow.starts.stream())
                .forEach(start -> sources.put(start.source.toString(), start.source));
        for (StartSource source : sources.values()) {
            if (source instanceof StartSource.OfTrigger<?, ?> trigger) {
                listen(triggers, trigger);
            }
        }
        host.onWebhook(this::onWebhook);
    }

    private <C, E> void listen(Triggers triggers, StartSource.OfTrigger<C, E> source) {
        triggers.onEvent(source.connector(), source.trigger(), event -> {
            offer(
                    source,
                    event.connection(),
                    event.id(),
                    source.trigger().event().reveal(event.data()));
        });
    }

    private void onWebhook(ConnectorContext<Object> ctx, Delivery<JsonNode> delivery) {
        ConnectionKey from = ctx.key();
        // The id includes the account, because the senders of two accounts may number their events alike.
        String id = delivery.id().map(own -> Texts.hash(from.account(), own)).orElse(null);
        offer(new StartSource.OfWebhook(from.connector()), from, id, delivery);
    }

    private void offer(StartSource source, ConnectionKey from, @Nullable String eventId, Object event) {
        RunRecord.Origin origin = new RunRecord.Origin(source.toString(), from.connector(), from.account());
        ScopedConnectors connections = manager.scope(from.tenant()).account(from.account());
        starter.unless(() -> connections.get(from.connector()).isEmpty())
                .offer(stores.apply(from.tenant()), registry.all(), origin, eventId, event);
    }
}
