package dev.patchbay.oauth;

import static dev.patchbay.error.ErrorCode.CONNECTOR_ARGUMENT_INVALID;

import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.internal.json.Values;
import dev.patchbay.schema.Json;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The tokens of one grant. Immutable. */
public final class OAuthTokens {
    private final Secret accessToken;
    private final @Nullable Secret refreshToken;
    private final @Nullable Instant expiresAt;
    private final @Nullable Set<String> scopes;
    private final ObjectNode extras;

    private OAuthTokens(
            Secret accessToken,
            @Nullable Secret refreshToken,
            @Nullable Instant expiresAt,
            @Nullable Set<String> scopes,
            ObjectNode extras) {
        this.accessToken = accessToken;
        this.refreshToken = refreshToken;
        this.expiresAt = expiresAt;
        this.scopes = scopes;
        this.extras = extras;
    }

    /**
     * An empty refresh token counts as none, and a null expiry as unknown.
     *
     * @throws ConnectorException {@code CONNECTOR_ARGUMENT_INVALID} if the access token is empty, or a token is masked
     */
    public static OAuthTokens of(Secret accessToken, @Nullable Secret refreshToken, @Nullable Instant expiresAt) {
        if (accessToken.reveal().isEmpty() || accessToken.masked() || (refreshToken != null && refreshToken.masked())) {
            throw new ConnectorException(
                    CONNECTOR_ARGUMENT_INVALID, "A token is empty or masked. Give its real value.");
        }
        Secret refresh = refreshToken == null || refreshToken.reveal().isEmpty() ? null : refreshToken;
        return new OAuthTokens(accessToken, refresh, expiresAt, null, Json.object());
    }

    /** A copy that names the scopes which were granted. */
    public OAuthTokens withScopes(Collection<String> granted) {
        Set<String> copy = Collections.unmodifiableSet(new LinkedHashSet<>(granted));
        return new OAuthTokens(accessToken, refreshToken, expiresAt, copy, extras);
    }

    /** Adds the fields of a map, record or tree, such as {@code instance_url}, over those of the same name. */
    public OAuthTokens withExtras(Object fields) {
        ObjectNode all = extras.deepCopy();
        Values.tree(fields).properties().forEach(field -> all.set(field.getKey(), field.getValue()));
        return new OAuthTokens(accessToken, refreshToken, expiresAt, scopes, all);
    }

    public Secret accessToken() {
        return accessToken;
    }

    public Optional<Secret> refreshToken() {
        return Optional.ofNullable(refreshToken);
    }

    public Optional<Instant> expiresAt() {
        return Optional.ofNullable(expiresAt);
    }

    /** Absent where the provider has not said. */
    public Optional<Set<String>> scopes() {
        return Optional.ofNullable(scopes);
    }

    /** A copy of the reply's other fields. It may hold secrets, such as an ID token or the grant's DPoP key. */
    public JsonNode extras() {
        return extras.deepCopy();
    }

    @Override
    public String toString() {
        return "OAuthTokens[expiresAt=" + expiresAt + ", scopes=" + scopes + "]";
    }
}
