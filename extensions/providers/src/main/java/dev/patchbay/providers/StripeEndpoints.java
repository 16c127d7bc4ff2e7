package dev.patchbay.providers;

import dev.patchbay.connection.ConnectorContext;
import dev.patchbay.crypto.Secret;
import dev.patchbay.http.ApiResponse;
import dev.patchbay.trigger.Occurrence;
import dev.patchbay.trigger.Poll;
import dev.patchbay.trigger.Registrar;
import dev.patchbay.trigger.Trigger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Keeps a webhook endpoint at Stripe for each subscription, unless the tenant has made one. */
final class StripeEndpoints implements Registrar<Stripe.Config, Void> {
    private static final String SECRET_OF = "endpoint-secret:";

    // Stripe itself allows an account 16 endpoints.
    private static final int MAX_SECRETS = 100;

    private final String eventType;

    private StripeEndpoints(String eventType) {
        this.eventType = eventType;
    }

    static Trigger<Stripe.Config, Void, Stripe.Payment> trigger(String name, String description, String eventType) {
        StripeEndpoints endpoints = new StripeEndpoints(eventType);
        return Trigger.builder(name, Stripe.Config.class, Void.class, Stripe.Payment.class)
                .description(description)
                .webhook(endpoints, (ctx, none, delivery) -> endpoints.payments(delivery.json()))
                .catchUp((ctx, none, since, cursor) -> endpoints.paymentsSince(ctx, since, cursor))
                .build();
    }

    static List<Secret> secrets(ConnectorContext<Stripe.Config> ctx) {
        return Stream.concat(
                        Stream.ofNullable(ctx.config().webhookSecret()),
                        ctx.state().list(SECRET_OF, null, MAX_SECRETS).items().stream()
                                .map(entry -> Secret.of(entry.value(String.class))))
                .toList();
    }

    private List<Occurrence<Stripe.Payment>> payments(JsonNode event) {
        return Replies.says(event, "/type", eventType)
                ? List.of(new Occurrence<>(Replies.text(event, "/id"), StripeApi.payment(event.at("/data/object"))))
                : List.of();
    }

    private Poll<Stripe.Payment> paymentsSince(ConnectorContext<?> ctx, Instant since, @Nullable String cursor) {
        Optional<ApiResponse> reply = Replies.unless(
                403,
                ctx.http()
                        .get("/v1/events")
                        .query("type", eventType)
                        .query("created[gte]", since.getEpochSecond())
                        .query("limit", 100)
                        .query("starting_after", cursor));
        if (reply.isEmpty()) {
            ctx.logger().warn("Missed events cannot be fetched. Give the restricted key read access to Events.");
            return new Poll<>(List.of(), cursor, false);
        }
        JsonNode page = reply.get().json();
        List<Occurrence<Stripe.Payment>> events = new ArrayList<>();
        // Stripe lists the newest first.
        page.path("data").forEach(event -> events.addAll(0, payments(event)));
        return new Poll<>(
                events,
                Replies.textOrNull(page, "/data/" + (page.path("data").size() - 1) + "/id"),
                page.path("has_more").asBoolean(false));
    }

    /** An endpoint is not found either when the key now belongs to another account. */
    @Override
    public boolean isActive(ConnectorContext<Stripe.Config> ctx, Void none, Registration registration) {
        return registration.equals(Hooks.BY_HAND)
                || Replies.unless(404, ctx.http().get("/v1/webhook_endpoints/{id}", registration.id()))
                        .map(ApiResponse::json)
                        .filter(endpoint -> Replies.says(endpoint, "/status", "enabled")
                                && Hooks.covers(endpoint.path("enabled_events"), eventType))
                        .isPresent();
    }

    @Override
    public Registration register(ConnectorContext<Stripe.Config> ctx, Void none) {
        if (ctx.config().webhookSecret() != null) {
            return Hooks.BY_HAND;
        }
        JsonNode endpoint = Replies.json(ctx.http()
                .post("/v1/webhook_endpoints")
                // A lost reply is then asked for again, and leaves no second endpoint whose secret nobody has.
                .header("Idempotency-Key", UUID.randomUUID().toString())
                .idempotent(true)
                .form("url", ctx.webhookUrl())
                .form("enabled_events[]", eventType)
                .form("api_version", StripeApi.VERSION));
        String id = Replies.text(endpoint, "/id");
        // Stripe shows the secret this once.
        ctx.state().set(SECRET_OF + id, Replies.text(endpoint, "/secret"));
        return new Registration(id, null);
    }

    @Override
    public void unregister(ConnectorContext<Stripe.Config> ctx, Void none, Registration registration) {
        if (!registration.equals(Hooks.BY_HAND)) {
            Replies.unless(404, ctx.http().delete("/v1/webhook_endpoints/{id}", registration.id()));
            ctx.state().delete(SECRET_OF + registration.id());
        }
    }
}
