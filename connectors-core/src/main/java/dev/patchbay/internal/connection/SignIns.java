package dev.patchbay.internal.connection;

import static dev.patchbay.error.ErrorCode.CONNECTOR_ALREADY_CONNECTED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_AUTH_METHOD_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_DATABASE_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_HTTP_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_INTERRUPTED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_NOT_CONFIGURED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_UNAVAILABLE;

import dev.patchbay.connection.Connection;
import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.internal.Pasted;
import dev.patchbay.internal.cache.ConnectionCache;
import dev.patchbay.internal.cache.OpenConnection;
import dev.patchbay.internal.definition.AuthSpec;
import dev.patchbay.internal.definition.ConnectionRef;
import dev.patchbay.internal.definition.ConnectorSpec;
import dev.patchbay.internal.json.Trees;
import dev.patchbay.internal.signal.Signals;
import dev.patchbay.internal.store.Row;
import dev.patchbay.internal.store.Rows;
import dev.patchbay.oauth.OAuthTokens;
import java.util.Comparator;
import java.util.Objects;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Creates connections that need no browser. */
public record SignIns(Rows rows, ConnectionCache cache, Drafts drafts, Updates updates, Signals signals) {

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

    public <C> Connection<C> importTokens(
            ConnectionRef<C> target, @Nullable String method, ConfigInput input, OAuthTokens tokens) {
        return signals.operation("connector.import", target.key(), span -> {
            AuthSpec<? super C> auth = Drafts.choose(
                    target.spec(),
                    method,
                    each -> each.oauth() != null,
                    CONNECTOR_OAUTH_NOT_CONFIGURED,
                    "does not use OAuth. Call connect.");
            OpenConnection<C> draft = drafts.withTokens(draft(target, auth, input), trimmed(tokens), null);
            return connected(draft, drafts.orDiscard(draft, () -> insertImported(draft)));
        });
    }

    /** Imported tokens come from files and forms. Those that a provider sends are kept exactly as they are. */
    private static OAuthTokens trimmed(OAuthTokens given) {
        OAuthTokens clean = OAuthTokens.of(
                        Pasted.trimmed(given.accessToken()),
                        given.refreshToken().map(Pasted::trimmed).orElse(null),
                        given.expiresAt().orElse(null))
                .withExtras(given.extras());
        return given.scopes().map(clean::withScopes).orElse(clean);
    }

    /** A draft cannot refresh, because the new tokens would have no row. So one whose token is stale is stored first. */
    private <C> Row insertImported(OpenConnection<C> draft) {
        Row withAccount;
        try {
            withAccount = drafts.withProviderAccount(draft);
        } catch (ConnectorException e) {
            boolean stale = draft.expired(signals.now()) || (e.code() == CONNECTOR_HTTP_FAILED && !e.retryable());
            if (!stale || !draft.renewable()) {
                throw e;
            }
            return findAccountOf(draft, insert(draft.row));
        }
        return insert(withAccount);
    }

    private <C> Row findAccountOf(OpenConnection<C> draft, Row stored) {
        try {
            return updates.findProviderAccount(cache.reload(draft));
        } catch (ConnectorException e) {
            Row now = cache.reload(draft).row;
            // The row must stay if the caller's refresh token was spent, or may still be.
            boolean unspent = Objects.equals(now.data().grantId(), stored.data().grantId())
                    && e.code() != CONNECTOR_OAUTH_UNAVAILABLE
                    && e.code() != CONNECTOR_INTERRUPTED
                    && e.code() != CONNECTOR_DATABASE_FAILED;
            if (unspent && rows.delete(now.stored())) {
                throw e;
            }
            return updates.markAccountUnknown(now, e);
        }
    }

    private <C> OpenConnection<C> draft(ConnectionRef<C> target, AuthSpec<? super C> auth, ConfigInput input) {
        CheckedConfig<C> config = CheckedConfig.of(target.spec(), input).usableWith(target.spec(), auth);
        // Checking early spares the provider a call. The insert still decides a race.
        if (rows.findStored(target.key()).isPresent()) {
            throw alreadyConnected(target.key());
        }
        return drafts.create(target, auth, config);
    }

    private Row insert(Row draft) {
        return rows.insert(draft).orElseThrow(() -> alreadyConnected(draft.key()));
    }

    private <C> Connection<C> connected(OpenConnection<C> draft, Row stored) {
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
