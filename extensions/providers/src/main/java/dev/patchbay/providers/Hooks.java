package dev.patchbay.providers;

import static dev.patchbay.error.ErrorCode.CONNECTOR_CONFIG_INVALID;

import dev.patchbay.connection.ConnectorContext;
import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.trigger.Registrar;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What the vendors' webhooks have in common. */
final class Hooks {
    /** Stands for a webhook that the tenant has set up, and that is therefore left alone. */
    static final Registrar.Registration BY_HAND = new Registrar.Registration("manual", null);

    private static final String SECRET_FOR = "webhook-secret:";

    private Hooks() {}

    /** The secret that we choose for one sender to a connection's webhook. Racing callers get the same one. */
    static Secret ownSecret(ConnectorContext<?> ctx, String sender) {
        byte[] random = new byte[32];
        new SecureRandom().nextBytes(random);
        ctx.state().setIfAbsent(SECRET_FOR + sender, HexFormat.of().formatHex(random), null);
        return secrets(ctx, sender, null).get(0);
    }

    /** Ours, once a trigger was subscribed to, and the one from the config. With neither, nothing verifies. */
    static List<Secret> secrets(ConnectorContext<?> ctx, String sender, @Nullable Secret configured) {
        return Stream.concat(
                        ctx.state().get(SECRET_FOR + sender, String.class).map(Secret::of).stream(),
                        Stream.ofNullable(configured))
                .toList();
    }

    /** Whether a hook's list of event types has this one, by name or by "*". */
    static boolean covers(JsonNode eventTypes, String type) {
        return eventTypes.valueStream().map(JsonNode::asString).anyMatch(each -> each.equals(type) || each.equals("*"));
    }

    /** For a webhook that only a person can set up: refuses a subscription that could never get an event. */
    static <C, P> Registrar<C, P> setUpByHand(Predicate<ConnectorContext<C>> ready, String otherwise) {
        return new Registrar<>() {
            @Override
            public Registration register(ConnectorContext<C> ctx, P parameters) {
                if (!ready.test(ctx)) {
                    throw new ConnectorException(CONNECTOR_CONFIG_INVALID, otherwise);
                }
                return BY_HAND;
            }

            @Override
            public void unregister(ConnectorContext<C> ctx, P parameters, Registration registration) {}
        };
    }
}
