package dev.patchbay.definitions;

import dev.patchbay.Connector;
import dev.patchbay.Webhook;
import dev.patchbay.webhook.Delivery;
import dev.patchbay.webhook.SignatureScheme;
import java.time.Clock;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Reads the file's {@code webhook}: how deliveries are verified and split into events. */
final class Webhooks {
    private static final Names OF_EVENT = Names.NONE.withVariables("headers");

    private final Setting webhook;
    private final Overrides overrides;
    private final Webhook.Builder<JsonNode, JsonNode> builder = Webhook.builder(JsonNode.class, JsonNode.class);
    private final WebhookSecrets secrets;
    private boolean needsRegistration;

    Webhooks(Setting webhook, Requests requests, Overrides overrides) {
        this.webhook = webhook;
        this.overrides = overrides;
        this.secrets = new WebhookSecrets(webhook.get("secret"), requests.secretFields(), overrides);
        if (webhook.isPresent()) {
            Optional<SignatureScheme> scheme = SignatureSchemes.read(webhook.require("signature", "github"));
            webhook.get("secret")
                    .apply(() -> scheme.ifPresentOrElse(chosen -> secrets.addTo(builder, chosen), builder::unsigned));
            this.needsRegistration = scheme.isPresent() && secrets.areGenerated();
            addEvents();
        }
    }

    static Values valuesOf(Delivery<JsonNode> delivery) {
        return Values.of(delivery.json(), Clock.systemUTC())
                .withHeaders(delivery.request().headers());
    }

    private void addEvents() {
        Expression.read(webhook.get("items"), Names.NONE)
                .ifPresent(items -> builder.items(payload -> {
                    JsonNode found = items.evaluate(Values.of(payload, Clock.systemUTC()));
                    return found.isArray()
                            ? found.valueStream().toList()
                            : Stream.of(found)
                                    .filter(item -> !item.isMissingNode())
                                    .toList();
                }));
        Expression.read(webhook.get("id"), OF_EVENT)
                .ifPresent(id -> builder.idempotencyKey(
                        delivery -> id.text(valuesOf(delivery)).orElse(null)));
        Expression.read(webhook.get("when"), OF_EVENT)
                .ifPresent(when -> builder.filter(delivery -> when.fits(valuesOf(delivery))));
        Optional<Expression> account = Expression.read(webhook.get("account"), Names.NONE);
        if (webhook.get("sharedUrl").flag(false)) {
            account.ifPresentOrElse(
                    id -> builder.sharedUrl(event -> id.text(Values.of(event, Clock.systemUTC()))), builder::sharedUrl);
        } else if (account.isPresent()) {
            webhook.get("account")
                    .wrong("Only a shared URL routes by account. Add \"sharedUrl: true\", or leave this out.");
        }
    }

    /** False also where the application has not given the secret that the webhook needs. */
    boolean isOffered() {
        return webhook.isPresent() && secrets.areAvailable();
    }

    void requireFor(Setting user) {
        if (!webhook.isPresent()) {
            user.wrong("The file has no webhook at its top level. Add one, with its signature.");
        }
    }

    WebhookSecrets secretsToRegister() {
        needsRegistration = false;
        return secrets;
    }

    void addTo(Connector.Builder<JsonNode> connector, boolean findsAccount) {
        if (needsRegistration) {
            webhook.wrong(
                    "Nothing tells the provider a secret to sign with. Give a trigger a register request, or name a field, as in \"secret: '{signingSecret}'\".");
        } else if (webhook.get("sharedUrl").flag(false) && !findsAccount) {
            webhook.get("sharedUrl")
                    .wrong("A shared URL finds its tenants by their account. Add account at the top level.");
        } else if (isOffered()) {
            overrides.webhook.forEach(change -> change.accept(builder));
            webhook.apply(() -> connector.webhook(builder.build()));
        }
    }
}
