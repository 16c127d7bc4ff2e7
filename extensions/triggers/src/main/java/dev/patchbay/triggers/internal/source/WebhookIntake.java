package dev.patchbay.triggers.internal.source;

import dev.patchbay.ExtensionHost;
import dev.patchbay.connection.ConnectorContext;
import dev.patchbay.connection.LastError;
import dev.patchbay.connection.Receiver;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.spi.Observation;
import dev.patchbay.trigger.Occurrence;
import dev.patchbay.trigger.TriggerSource;
import dev.patchbay.triggers.internal.store.RunLog;
import dev.patchbay.triggers.internal.store.SubscriptionLists;
import dev.patchbay.triggers.internal.store.SubscriptionSettings;
import dev.patchbay.triggers.internal.store.SubscriptionStore;
import dev.patchbay.triggers.internal.subscription.OpenSubscription;
import dev.patchbay.triggers.internal.subscription.SubscriptionHealth;
import dev.patchbay.triggers.internal.subscription.Subscriptions;
import dev.patchbay.triggers.internal.subscription.TriggerCatalog;
import dev.patchbay.triggers.internal.subscription.TriggerCode;
import dev.patchbay.webhook.Delivery;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** Stores what a verified delivery holds for a connection's subscriptions, before its sender is answered. */
public record WebhookIntake(
        ExtensionHost host,
        SubscriptionLists lists,
        Subscriptions subscriptions,
        TriggerCatalog catalog,
        EventIntake intake,
        SubscriptionHealth health)
        implements Receiver<Object, Delivery<JsonNode>> {

    /** If no cached subscription takes it, the list is read, because a node of release 0.1.0 does not wait for caches. */
    @Override
    public void receive(ConnectorContext<Object> ctx, Delivery<JsonNode> delivery) {
        if (catalog.manager().connector(ctx.key().connector()).triggers().stream()
                .noneMatch(trigger -> trigger.source() instanceof TriggerSource.Pushed)) {
            return;
        }
        List<SubscriptionSettings> cached = lists.cached(ctx.connectionId());
        if (!offer(ctx, delivery, cached)) {
            List<SubscriptionSettings> others = new ArrayList<>(lists.loadAndCache(ctx.tenant(), ctx.connectionId()));
            others.removeAll(cached);
            offer(ctx, delivery, others);
        }
    }

    /** Returns whether any took it. One that fails does not keep it from the rest, but has it sent again. */
    private boolean offer(ConnectorContext<?> ctx, Delivery<JsonNode> delivery, List<SubscriptionSettings> all) {
        boolean taken = false;
        ConnectorException failure = null;
        for (SubscriptionSettings settings : all) {
            try {
                taken |= catalog.find(settings)
                        .map(code -> offer(subscriptions.open(ctx, settings), code, delivery))
                        .orElse(false);
            } catch (ConnectorException e) {
                failure = e;
            }
        }
        if (failure != null) {
            throw failure;
        }
        return taken;
    }

    private <C, P, E> boolean offer(
            OpenSubscription subscription, TriggerCode<C, P, E> code, Delivery<JsonNode> delivery) {
        if (!(code.source() instanceof TriggerSource.Pushed<C, P, E> pushed)) {
            return false;
        }
        try (Observation span =
                host.observe("trigger.receive", subscription.key().connector(), subscription.tenant(), null)) {
            List<Occurrence<E>> events;
            try {
                events = code.run(
                        subscription,
                        (ctx, parameters) -> List.copyOf(pushed.matcher().match(ctx, parameters, delivery)));
            } catch (ConnectorException e) {
                span.fail(e);
                recordFailure(subscription, health.errorOf(e));
                throw e;
            }
            intake.store(subscription, code.trigger().event(), events, span);
            return !events.isEmpty();
        }
    }

    /** It counts as a failed delivery, so that the next event to get through ends it, at no cost to the webhooks. */
    private void recordFailure(OpenSubscription subscription, LastError error) {
        SubscriptionStore store = subscription.store();
        store.insert(List.of(store.log.put(store.log.line(RunLog.Kind.RECEIVE, error.time(), 0, error))));
        if (!subscriptions.eraseLateWrites(subscription)) {
            health.deliveryFailed(subscription, error, error.time());
            subscriptions.eraseLateWrites(subscription);
        }
    }
}
