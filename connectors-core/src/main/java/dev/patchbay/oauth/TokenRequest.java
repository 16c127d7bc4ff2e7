package dev.patchbay.oauth;

import dev.patchbay.crypto.Secret;
import dev.patchbay.http.ApiClient;
import java.net.URI;
import java.util.Map;
import java.util.Optional;

/** A request to the token endpoint, filled in and not yet sent. */
public interface TokenRequest {
    /** Such as {@code authorization_code} or {@code refresh_token}. */
    String grantType();

    URI url();

    /** The parameters, which you can change. They hold secrets in the clear: the code and its verifier, or the refresh token. */
    Map<String, String> parameters();

    /** The headers, which you can change. */
    Map<String, String> headers();

    String clientId();

    Optional<Secret> clientSecret();

    /** The tokens held, when this is a refresh. */
    Optional<OAuthTokens> held();

    /** A field of the config, an extra of the tokens or a value kept from the callback. */
    Optional<String> value(String name);

    /** A client that takes whole URLs, adds no credential, follows no redirect and never sends twice. */
    ApiClient http();

    /**
     * Sends the request as it now stands, and reads the reply as usual. Call it at most once.
     *
     * @throws dev.patchbay.error.ConnectorException with the code of the reply's {@link TokenFailure}: {@code CONNECTOR_OAUTH_REFRESH_FAILED},
     *     {@code CONNECTOR_OAUTH_UNAVAILABLE}, {@code CONNECTOR_OAUTH_MISCONFIGURED} or {@code CONNECTOR_OAUTH_PARSE_TOKEN_FAILED}
     */
    OAuthTokens send();
}
