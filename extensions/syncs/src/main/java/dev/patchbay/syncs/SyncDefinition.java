package dev.patchbay.syncs;

import static dev.patchbay.error.ErrorCode.CONNECTOR_NOT_FOUND;
import static dev.patchbay.error.ErrorCode.CONNECTOR_PAYLOAD_TOO_LARGE;
import static dev.patchbay.error.ErrorCode.CONNECTOR_SYNC_NOT_FOUND;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.connection.ConnectorContext;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.schema.Json;
import dev.patchbay.schema.Schema;
import dev.patchbay.sync.Sync;
import dev.patchbay.sync.SyncSource;
import dev.patchbay.webhook.Delivery;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** A sync with its connector. It gives names to the types that {@link Sync} and {@link Connector} leave open. */
record SyncDefinition<C, P, R>(Connector<C> connector, Sync<C, R> sync, SyncSource<C, P, R> source) {
    private static final int MAX_PARAMETER_BYTES = 16 * 1024;

    /** Nothing if this node does not know the connector or the sync, as during a rolling deploy. */
    static Optional<SyncDefinition<?, ?, ?>> find(ConnectorManager manager, String connector, String sync) {
        return connector(manager, connector).flatMap(known -> find(known, sync));
    }

    static Optional<Connector<?>> connector(ConnectorManager manager, String key) {
        try {
            return Optional.of(manager.connector(key));
        } catch (ConnectorException e) {
            if (e.code() != CONNECTOR_NOT_FOUND) {
                throw e;
            }
            return Optional.empty();
        }
    }

    static SyncDefinition<?, ?, ?> require(Connector<?> connector, String name) {
        return find(connector, name)
                .orElseThrow(() -> new ConnectorException(
                        CONNECTOR_SYNC_NOT_FOUND,
                        "Connector " + connector.key() + " has no such sync. It has "
                                + connector.syncs().stream().map(Sync::name).toList() + "."));
    }

    static <C> Optional<SyncDefinition<?, ?, ?>> find(Connector<C> connector, String name) {
        return connector.syncs().stream()
                .filter(sync -> sync.name().equals(name))
                .findFirst()
                .map(sync -> of(connector, sync));
    }

    private static <C, R> SyncDefinition<C, ?, R> of(Connector<C> connector, Sync<C, R> sync) {
        return new SyncDefinition<>(connector, sync, sync.source());
    }

    /** Validates what a caller sent, and returns it as it is stored. */
    String checked(JsonNode sent) {
        Schema<P> schema = source.parameters();
        String json = schema.reveal(schema.read(sent.isNull() || sent.isMissingNode() ? Json.object() : sent))
                .toString();
        if (json.getBytes(UTF_8).length > MAX_PARAMETER_BYTES) {
            throw new ConnectorException(
                    CONNECTOR_PAYLOAD_TOO_LARGE, "The parameters are over 16 KB of JSON. Pass fewer.");
        }
        return json;
    }

    @SuppressWarnings("NullAway") // Null only where P is Void, which has no other value.
    P parameters(SyncSettings settings) {
        return source.parameters().readLeniently(Json.parse(settings.parameters));
    }

    /** A JSON null where the stored value no longer fits the schema, since its secrets cannot be told then. */
    JsonNode maskedParameters(SyncSettings settings) {
        try {
            return source.parameters().write(parameters(settings));
        } catch (ConnectorException e) {
            return Json.of(null);
        }
    }

    boolean isStartedBy(SyncSettings settings, ConnectorContext<?> ctx, Delivery<JsonNode> delivery) {
        return source.webhook()
                .filter(test -> {
                    P parameters = parameters(settings);
                    ctx.mask(source.parameters().secrets(parameters));
                    return test.test(parameters, delivery);
                })
                .isPresent();
    }
}
