package dev.patchbay.definitions;

import static dev.patchbay.error.ErrorCode.CONNECTOR_CONFIG_INVALID;

import dev.patchbay.Connector;
import dev.patchbay.connection.ConnectorContext;
import dev.patchbay.error.ConnectorException;
import java.util.Optional;
import java.util.function.BiFunction;
import tools.jackson.databind.JsonNode;

/** Reads {@code test} and {@code account}. */
final class Hooks {
    private Hooks() {}

    static void addTo(Connector.Builder<JsonNode> connector, Setting root, Requests requests) {
        Setting test = root.get("test");
        if (test.isPresent()) {
            Request request = requests.read(test, requests.names());
            Optional<Expression> result = test.isMap()
                    ? Expression.read(test.get("result"), requests.names().withReply())
                    : Optional.empty();
            connector.validate(ctx -> {
                Values values = requests.values(ctx);
                Values reply =
                        values.withReply(request.prepare(ctx, values, true).send());
                if (result.isPresent() && !result.get().isTrue(reply)) {
                    throw new ConnectorException(
                            CONNECTOR_CONFIG_INVALID,
                            "The provider does not accept the credential. Check it, and try again.");
                }
            });
        }
        if (root.get("account").isPresent()) {
            BiFunction<ConnectorContext<?>, Values, String> account =
                    Lookups.read(root.get("account"), requests.names(), requests);
            connector.providerAccount(ctx -> account.apply(ctx, requests.values(ctx)));
        }
    }
}
