package dev.patchbay.internal.cache;

import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_NOT_CONFIGURED;

import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.connection.Credential;
import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.internal.oauth.Grants;
import dev.patchbay.oauth.OAuthTokens;
import dev.patchbay.schema.Json;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What callers get of a connection's credential. It has no way back to the config or the refresh token. */
final class ConnectionCredential implements Credential {
    private final ConnectionKey key;
    private final String authMethod;
    private final @Nullable Secret token;
    private final @Nullable OAuthTokens grant;

    ConnectionCredential(ConnectionKey key, String authMethod, @Nullable Secret token, @Nullable OAuthTokens tokens) {
        this.key = key;
        this.authMethod = authMethod;
        this.token = token;
        this.grant = tokens == null ? null : Grants.forHandlers(tokens);
    }

    @Override
    public String authMethod() {
        return authMethod;
    }

    @Override
    public Secret accessToken() {
        if (token == null) {
            throw new ConnectorException(
                    CONNECTOR_OAUTH_NOT_CONFIGURED,
                    "The " + key + " signs in by '" + authMethod + "', which has no token. Use its config instead.");
        }
        return token;
    }

    @Override
    public Optional<Instant> expiresAt() {
        return grant == null ? Optional.empty() : grant.expiresAt();
    }

    @Override
    public Optional<Set<String>> scopes() {
        return grant == null ? Optional.empty() : grant.scopes();
    }

    @Override
    public JsonNode extras() {
        return grant == null ? Json.object() : grant.extras();
    }

    @Override
    public String toString() {
        return "Credential[" + authMethod + "]";
    }
}
