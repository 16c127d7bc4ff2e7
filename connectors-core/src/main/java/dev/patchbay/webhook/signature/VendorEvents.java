package dev.patchbay.webhook.signature;

import dev.patchbay.http.WebRequest;
import dev.patchbay.schema.Json;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Batches and ids that take more than a JSON pointer to find. A doubtful id is left out: sharing one loses an event. */
final class VendorEvents {
    private VendorEvents() {}

    /** Each entry in an envelope of its own, since only the envelope says what kind of object it concerns. */
    static List<JsonNode> metaEntries(JsonNode payload) {
        if (!payload.path("entry").isArray()) {
            return List.of(payload);
        }
        return payload.path("entry")
                .valueStream()
                .<JsonNode>map(entry -> {
                    ObjectNode envelope = Json.object().setAll((ObjectNode) payload);
                    envelope.putArray("entry").add(entry);
                    return envelope;
                })
                .toList();
    }

    /** Only for an entry that is one new message: receipts and deletions repeat their message's id. */
    static Optional<String> metaMessageId(JsonNode item) {
        JsonNode messaging = item.at("/entry/0/messaging");
        JsonNode changes = item.at("/entry/0/changes");
        if (messaging.size() + changes.size() != 1) {
            return Optional.empty();
        }
        JsonNode message = messaging.at("/0/message");
        JsonNode change = changes.at("/0/value");
        if (change.path("messages").size() == 1 && !change.has("statuses")) {
            return Payloads.id(change, "/messages/0/id");
        }
        return message.has("is_deleted") ? Optional.empty() : Payloads.id(message, "/mid");
    }

    /** Without {@code clientState}, which is the secret. */
    static List<JsonNode> graphNotifications(JsonNode payload) {
        return payload.path("value")
                .valueStream()
                .<JsonNode>map(item ->
                        item instanceof ObjectNode object ? object.deepCopy().without("clientState") : item)
                .toList();
    }

    static Optional<String> hubSpotId(JsonNode item) {
        return Payloads.id(item, "/eventId")
                .map(id -> Stream.of("/portalId", "/subscriptionId", "/occurredAt")
                        .map(pointer -> Payloads.id(item, pointer).orElse(""))
                        .collect(Collectors.joining(":", id + ":", "")));
    }

    /** Subscriptions to different topics share an event's id, and each must get through. */
    static Optional<String> shopifyId(WebRequest request) {
        String topic = Requests.header(request, "X-Shopify-Topic")
                .map(name -> ":" + name)
                .orElse("");
        return Requests.header(request, "X-Shopify-Event-Id")
                .map(id -> id + topic)
                .or(() -> Requests.header(request, "X-Shopify-Webhook-Id", "Shopify-Webhook-Id"));
    }

    /** The server, or else the user who installed the app. The owner "0" stands for no server. */
    static Optional<String> discordOwner(JsonNode item) {
        return Payloads.id(item, "/guild_id", "/authorizing_integration_owners/0")
                .filter(id -> !id.equals("0"))
                .or(() -> Payloads.id(item, "/authorizing_integration_owners/1"));
    }
}
