package dev.patchbay.internal.connection;

import static dev.patchbay.error.ErrorCode.CONNECTOR_ALREADY_CONNECTED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_AUTH_METHOD_INVALID;

import dev.patchbay.connection.Connection;
import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.internal.cache.OpenConnection;
import dev.patchbay.internal.definition.AuthSpec;
import dev.patchbay.internal.definition.ConnectionRef;
import dev.patchbay.internal.definition.ConnectorSpec;
import dev.patchbay.internal.json.Trees;
import dev.patchbay.internal.signal.Signals;
import dev.patchbay.internal.store.Row;
import dev.patchbay.internal.store.Rows;
import java.util.Comparator;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Creates connections that need no browser. */
public record SignIns(Rows rows, Drafts drafts, Signals signals) {

    public <C> Connection<C> connect(ConnectionRef<C> target, @Nullable String method, ConfigInput input) {
        return signals.operation("connector.connect", target.key(), span -> {
            AuthSpec<? super C> auth = Drafts.choose(
                    target.spec(),
                    method == null ? filledIn(target.spec(), input.json()) : method,
                    each -> !each.interactive(),
                    CONNECTOR_AUTH_METHOD_INVALID,
                    "needs a user's consent. Call authorize, or importTokens.");
            OpenConnection<C> draft = drafts.withFirstToken(draft(target, auth, input));
            return connected(draft, drafts.orDiscard(draft, () -> {
                drafts.validate(draft);
                return insert(drafts.withProviderAccount(draft));
            }));
        });
    }

    /** The way to sign in with the most of its own fields in the config; of those, the one that has the fewest. */
    private static @Nullable String filledIn(ConnectorSpec<?> spec, JsonNode config) {
        ToLongFunction<AuthSpec<?>> filled = auth -> auth.fields().stream()
                .map(field -> Trees.find(config, field))
                .filter(value -> !value.asString("").isEmpty())
                .count();
        return spec.auths().stream()
                .filter(auth -> !auth.interactive() && filled.applyAsLong(auth) > 0)
                .max(Comparator.comparingLong(filled)
                        .thenComparingInt(auth -> -auth.fields().size()))
                .map(AuthSpec::name)
                .orElse(null);
    }

    <C> OpenConnection<C> draft(ConnectionRef<C> target, AuthSpec<? super C> auth, ConfigInput input) {
        CheckedConfig<C> config = CheckedConfig.of(target.spec(), input).usableWith(target.spec(), auth);
        // Checking early spares the provider a call. The insert still decides a race.
        if (rows.findStored(target.key()).isPresent()) {
            throw alreadyConnected(target.key());
        }
        return drafts.create(target, auth, config);
    }

    Row insert(Row draft) {
        return rows.insert(draft).orElseThrow(() -> alreadyConnected(draft.key()));
    }

    <C> Connection<C> connected(OpenConnection<C> draft, Row stored) {
        signals.emit(new ConnectorEvent.Connected(draft.key(), signals.now()));
        return new ConnectionView<>(draft.spec, stored);
    }

    private static ConnectorException alreadyConnected(ConnectionKey key) {
        return new ConnectorException(
                CONNECTOR_ALREADY_CONNECTED,
                "The tenant has this " + key
                        + " already. Update it, disconnect it first, or use another account name.");
    }
}
