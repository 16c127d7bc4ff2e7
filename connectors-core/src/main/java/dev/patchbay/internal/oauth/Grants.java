package dev.patchbay.internal.oauth;

import dev.patchbay.internal.json.Trees;
import dev.patchbay.oauth.OAuthTokens;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.node.ObjectNode;

/** Combines and inspects tokens. */
public final class Grants {
    private Grants() {}

    /** What {@code received} lacks stays as it was, except the expiry, which belonged to the old access token. */
    public static OAuthTokens merge(OAuthTokens held, OAuthTokens received) {
        OAuthTokens merged = OAuthTokens.of(
                        received.accessToken(),
                        received.refreshToken().or(held::refreshToken).orElse(null),
                        received.expiresAt().orElse(null))
                .withExtras(held.extras())
                .withExtras(received.extras());
        return received.scopes().or(held::scopes).map(merged::withScopes).orElse(merged);
    }

    /** What handlers may see: neither the refresh token nor the grant's keys. */
    public static OAuthTokens forHandlers(OAuthTokens tokens) {
        OAuthTokens rest = OAuthTokens.of(
                        tokens.accessToken(), null, tokens.expiresAt().orElse(null))
                .withExtras(((ObjectNode) tokens.extras()).without(GrantKeys.EXTRA));
        return tokens.scopes().map(rest::withScopes).orElse(rest);
    }

    public static List<String> secretsOf(OAuthTokens tokens) {
        List<String> secrets = new ArrayList<>(Trees.likelySecrets(tokens.extras()));
        secrets.add(tokens.accessToken().reveal());
        tokens.refreshToken().ifPresent(refresh -> secrets.add(refresh.reveal()));
        return secrets;
    }
}
