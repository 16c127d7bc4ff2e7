package dev.patchbay.internal.token;

import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_NOT_CONFIGURED;

import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.internal.cache.ConnectionCache;
import dev.patchbay.internal.cache.OpenConnection;
import dev.patchbay.internal.definition.ConnectionRef;
import dev.patchbay.internal.signal.Signals;
import dev.patchbay.oauth.OAuthTokens;

/** Hands tokens to the application. */
public record TokenAccess(Tokens tokens, ConnectionCache cache, Signals signals) {

    public OpenConnection<?> fresh(ConnectionRef<?> target) {
        OpenConnection<?> ready = signals.traced() ? null : cache.ready(target.spec(), target.key());
        if (ready != null) {
            signals.requireOpen();
            return ready;
        }
        return signals.operation(
                "credential.get",
                target.key(),
                span -> tokens.fresh(cache.get(target.spec(), target.key()).requireEnabled()));
    }

    public Secret refresh(ConnectionRef<?> target, Secret rejected) {
        return signals.operation("credential.refresh", target.key(), span -> {
            OpenConnection<?> connection =
                    cache.load(target.spec(), target.key()).requireEnabled();
            return (tokensOf(connection).accessToken().equals(rejected)
                            ? tokens.refreshNow(connection).connection()
                            : tokens.fresh(connection))
                    .accessToken();
        });
    }

    public OAuthTokens exportTokens(ConnectionRef<?> target) {
        return signals.operation("credential.export", target.key(), span -> {
            OpenConnection<?> connection = cache.load(target.spec(), target.key());
            return tokensOf(
                    connection.renewable() && !connection.row.data().enabled()
                            ? tokens.refresher().handOver(connection)
                            : connection);
        });
    }

    private static OAuthTokens tokensOf(OpenConnection<?> connection) {
        if (connection.tokens == null) {
            throw new ConnectorException(
                    CONNECTOR_OAUTH_NOT_CONFIGURED,
                    "The " + connection.key() + " signs in by '" + connection.auth.name()
                            + "', so it has no OAuth tokens.");
        }
        return connection.tokens;
    }
}
