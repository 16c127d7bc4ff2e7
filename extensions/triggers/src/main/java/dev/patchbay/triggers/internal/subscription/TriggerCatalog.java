package dev.patchbay.triggers.internal.subscription;

import static dev.patchbay.error.ErrorCode.CONNECTOR_NOT_FOUND;
import static dev.patchbay.error.ErrorCode.CONNECTOR_TRIGGER_NOT_FOUND;

import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.ExtensionHost;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.trigger.Schedule;
import dev.patchbay.trigger.Trigger;
import dev.patchbay.triggers.internal.store.SubscriptionSettings;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * Finds the triggers that this node knows.
 *
 * @param times gives the first time of a schedule after a given one
 */
public record TriggerCatalog(
        ConnectorManager manager, ExtensionHost host, BiFunction<Schedule, Instant, Instant> times) {

    public List<Connector<?>> connectors() {
        return manager.connectors();
    }

    public Optional<Connector<?>> connector(String key) {
        try {
            return Optional.of(manager.connector(key));
        } catch (ConnectorException e) {
            if (e.code() != CONNECTOR_NOT_FOUND) {
                throw e;
            }
            return Optional.empty();
        }
    }

    /** Nothing if this node does not know the trigger, as during a rolling deployment. */
    public Optional<TriggerCode<?, ?, ?>> find(SubscriptionSettings settings) {
        return connector(settings.connector()).flatMap(connector -> find(connector, settings.trigger()));
    }

    public TriggerCode<?, ?, ?> require(String connector, String name) {
        return require(manager.connector(connector), name);
    }

    public TriggerCode<?, ?, ?> require(Connector<?> connector, String name) {
        return find(connector, name)
                .orElseThrow(() -> new ConnectorException(
                        CONNECTOR_TRIGGER_NOT_FOUND,
                        "Connector " + connector.key() + " has no such trigger. It has "
                                + connector.triggers().stream()
                                        .map(Trigger::name)
                                        .toList() + "."));
    }

    private <C> Optional<TriggerCode<?, ?, ?>> find(Connector<C> connector, String name) {
        for (Trigger<C, ?, ?> trigger : connector.triggers()) {
            if (trigger.name().equals(name)) {
                return Optional.of(new TriggerCode<>(connector, trigger, host, times));
            }
        }
        return Optional.empty();
    }
}
