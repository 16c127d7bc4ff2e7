package dev.patchbay.providers;

import dev.patchbay.Action;
import dev.patchbay.Api;
import dev.patchbay.Connector;
import dev.patchbay.Webhook;
import dev.patchbay.connection.Receiver;
import dev.patchbay.webhook.Delivery;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What the builders of all ready-made connectors offer. Not thread-safe. A wrong setting fails with
 * {@code CONNECTOR_BUILD_INVALID}, at {@link #build} or before.
 *
 * @param <C> the connector's config
 * @param <B> the vendor's builder
 */
public abstract class VendorBuilder<C, B extends VendorBuilder<C, B>> {
    Preset preset;

    private final Class<C> config;
    private final List<Consumer<? super Connector.Builder<C>>> additions = new ArrayList<>();
    private String key;
    private @Nullable Receiver<C, Delivery<JsonNode>> onEvent;

    VendorBuilder(String key, Class<C> config, Preset preset) {
        this.key = key;
        this.config = config;
        this.preset = preset;
    }

    /** Replaces the connector's key, which is the vendor's name in lower case. It is stored and appears in URLs, so it must stay the same. */
    public final B key(String other) {
        this.key = other;
        return self();
    }

    /** Adds an action of your own. Its {@code ctx.http()} has the vendor's base URL, credential and rules. */
    public final B action(Action<C, ?, ?> action) {
        return with(connector -> connector.action(action));
    }

    /** Adds anything else, such as triggers, sources of options or another display name. */
    public final B with(Consumer<? super Connector.Builder<C>> settings) {
        additions.add(settings);
        return self();
    }

    /**
     * Gets every verified webhook event as the vendor sent it. See {@link Webhook.Builder#handler}.
     *
     * @throws dev.patchbay.error.ConnectorException {@code CONNECTOR_BUILD_INVALID} if a handler is set already
     */
    public final B onEvent(Receiver<C, Delivery<JsonNode>> handler) {
        if (onEvent != null) {
            throw Preset.wrong("onEvent is set twice. Give one handler.");
        }
        this.onEvent = handler;
        return self();
    }

    /** See {@link Preset#api}. */
    public final B api(Consumer<Api.Builder> change) {
        preset = preset.api(change);
        return self();
    }

    /** See {@link Preset#replaceUrl}. */
    public final B replaceUrl(String prefix, String replacement) {
        preset = preset.replaceUrl(prefix, replacement);
        return self();
    }

    /** See {@link Preset#standIn}. */
    public final B standIn(String baseUrl) {
        preset = preset.standIn(baseUrl);
        return self();
    }

    /**
     * Checks the settings and makes the connector.
     *
     * @throws dev.patchbay.error.ConnectorException {@code CONNECTOR_BUILD_INVALID} for a wrong or missing setting
     */
    public final Connector<C> build() {
        Connector.Builder<C> connector = Connector.builder(key, config);
        connector.with(offersOAuth() ? preset : preset.withoutOAuth());
        Webhook.Builder<C, JsonNode> webhook = Webhook.builder(config, JsonNode.class);
        if (onEvent != null) {
            webhook.handler(onEvent);
        }
        define(connector, webhook);
        additions.forEach(connector::with);
        return connector.build();
    }

    /** Adds the vendor's own parts. The webhook has the application's handler, and nothing else yet. */
    abstract void define(Connector.Builder<C> connector, Webhook.Builder<C, JsonNode> webhook);

    boolean offersOAuth() {
        return false;
    }

    final boolean hasEventHandler() {
        return onEvent != null;
    }

    @SuppressWarnings("unchecked") // Only this package has subclasses, and each names itself.
    final B self() {
        return (B) this;
    }
}
