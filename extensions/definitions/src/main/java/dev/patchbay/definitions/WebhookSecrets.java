package dev.patchbay.definitions;

import static dev.patchbay.error.ErrorCode.CONNECTOR_CONFIG_INVALID;

import dev.patchbay.Webhook;
import dev.patchbay.connection.ConnectorContext;
import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.webhook.SignatureScheme;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/** Where the secrets of a file's webhook come from: the application, a field of the config, or the connection's state. */
final class WebhookSecrets {
    private static final String PREFIX = "webhook-secret:";
    private static final String GENERATED = PREFIX + "own";
    private static final SecureRandom RANDOM = new SecureRandom();

    private final Optional<String> field;
    private final boolean ofApplication;
    private final boolean generated;
    private final Optional<Secret> applicationSecret;

    WebhookSecrets(Setting secret, Set<String> secretFields, Overrides overrides) {
        String source = secret.word().orElse("");
        this.field = secretFields.stream()
                .filter(name -> source.equals("{" + name + "}"))
                .findFirst();
        boolean ofClient = field.isEmpty() && source.equals("{clientSecret}");
        this.ofApplication = ofClient || source.equals("application");
        this.applicationSecret = ofClient
                ? Optional.ofNullable(overrides.client).map(Overrides.Client::secret)
                : Optional.ofNullable(overrides.webhookSecret);
        this.generated = source.isEmpty();
        if (!generated && field.isEmpty() && !ofApplication) {
            secret.wrong(
                    "A file holds no secret itself. Name a secret field as \"{signingSecret}\", or write \"{clientSecret}\" or application.");
        }
    }

    boolean areGenerated() {
        return generated;
    }

    boolean areAvailable() {
        return !ofApplication || applicationSecret.isPresent();
    }

    void addTo(Webhook.Builder<JsonNode, JsonNode> webhook, SignatureScheme scheme) {
        if (ofApplication) {
            applicationSecret.ifPresent(secret -> webhook.verify(scheme, secret));
        } else if (field.isPresent()) {
            webhook.verify(scheme, config -> inConfig(config).orElse(null));
        } else {
            webhook.verifyWith(scheme, WebhookSecrets::inState);
        }
    }

    /** The secret to give the provider. Racing callers get the same one. */
    Secret toRegister(ConnectorContext<JsonNode> ctx) {
        if (ofApplication) {
            return applicationSecret.orElseThrow();
        } else if (field.isPresent()) {
            return inConfig(ctx.config())
                    .orElseThrow(() -> new ConnectorException(
                            CONNECTOR_CONFIG_INVALID,
                            "The webhook needs the connection's " + field.get()
                                    + ". Fill it in, and subscribe again."));
        }
        byte[] random = new byte[32];
        RANDOM.nextBytes(random);
        ctx.state().setIfAbsent(GENERATED, HexFormat.of().formatHex(random), null);
        Secret secret = Secret.of(ctx.state().get(GENERATED, String.class).orElseThrow());
        ctx.mask(List.of(secret));
        return secret;
    }

    /** Keeps a secret that the provider chose for one hook. */
    static void keep(ConnectorContext<?> ctx, String hookId, String secret) {
        ctx.mask(List.of(Secret.of(secret)));
        ctx.state().set(PREFIX + Cursors.digest(hookId), secret);
    }

    static void forget(ConnectorContext<?> ctx, String hookId) {
        ctx.state().delete(PREFIX + Cursors.digest(hookId));
    }

    private Optional<Secret> inConfig(JsonNode config) {
        return field.map(name -> config.path(name).asString(""))
                .filter(text -> !text.isEmpty())
                .map(Secret::of);
    }

    /** A connection has at most 100 subscriptions, and each at most two hooks while it renews. */
    private static List<Secret> inState(ConnectorContext<?> ctx) {
        return ctx.state().list(PREFIX, null, 250).items().stream()
                .map(entry -> Secret.of(entry.value(String.class)))
                .toList();
    }
}
