package dev.patchbay.definitions;

import dev.patchbay.Action;
import dev.patchbay.Api;
import dev.patchbay.Connector;
import dev.patchbay.OAuth2;
import dev.patchbay.Webhook;
import dev.patchbay.crypto.Secret;
import dev.patchbay.trigger.Trigger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What the application's Java adds to a file. It is filled in anew for each build. */
final class Overrides {
    record Client(String id, Secret secret) {}

    final Addresses addresses = new Addresses();
    final Map<String, Action<JsonNode, ?, ?>> actions = new LinkedHashMap<>();
    final Map<String, Trigger<JsonNode, ?, ?>> triggers = new LinkedHashMap<>();
    final List<Consumer<OAuth2.Builder>> oauth = new ArrayList<>();
    final List<Consumer<Api.Builder>> api = new ArrayList<>();
    final List<Consumer<Webhook.Builder<JsonNode, JsonNode>>> webhook = new ArrayList<>();
    final List<Consumer<? super Connector.Builder<JsonNode>>> connector = new ArrayList<>();

    @Nullable
    Client client;

    @Nullable
    List<String> scopes;

    @Nullable
    Secret webhookSecret;
}
