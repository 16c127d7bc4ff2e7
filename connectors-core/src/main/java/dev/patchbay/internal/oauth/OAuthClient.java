package dev.patchbay.internal.oauth;

import static dev.patchbay.error.ErrorCode.CONNECTOR_CONFIG_INVALID;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.PrivateKeyJWT;
import com.nimbusds.oauth2.sdk.id.ClientID;
import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.Violation;
import dev.patchbay.internal.Randoms;
import dev.patchbay.internal.UrlTemplate;
import dev.patchbay.internal.json.Trees;
import dev.patchbay.internal.signing.PrivateKeys;
import dev.patchbay.oauth.ClientAuthentication;
import dev.patchbay.oauth.TokenFailure;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The client that one connection uses: the tenant's own if its config has one, or else the application's. */
record OAuthClient(
        String id,
        @Nullable Secret secret,
        ClientAuthentication authentication,
        @Nullable String keyId) {
    // Wide enough for a clock that is two minutes off, and within the five minutes that strict providers allow.
    private static final Duration ASSERTION_LIFETIME = Duration.ofMinutes(3);

    /** Only the config can name a client: some providers echo {@code client_id} in their token replies. */
    static OAuthClient of(OAuthSettings.Client settings, JsonNode config, UrlTemplate.Values values) {
        String keyId = settings.keyId() == null
                ? null
                : values.fillKnown(Map.of("kid", settings.keyId())).get("kid");
        String ownId = field(config, settings.idField());
        if (ownId != null) {
            String own = field(config, settings.secretField());
            return new OAuthClient(ownId, own == null ? null : Secret.of(own), settings.authentication(), keyId);
        } else if (settings.id() == null) {
            throw ConnectorException.invalid(
                    CONNECTOR_CONFIG_INVALID,
                    "The config",
                    List.of(new Violation(String.valueOf(settings.idField()), "must name the OAuth client")));
        }
        return new OAuthClient(settings.id(), settings.secret(), settings.authentication(), keyId);
    }

    private static @Nullable String field(JsonNode config, @Nullable String name) {
        String text = name == null ? null : Trees.text(Trees.find(config, name));
        return text == null || text.isBlank() ? null : text;
    }

    void authenticate(Map<String, String> parameters, Map<String, String> headers, URI tokenUrl, Instant now) {
        if (authentication == ClientAuthentication.NONE) {
            return;
        } else if (secret == null) {
            parameters.put("client_id", id);
            return;
        }
        switch (authentication) {
            case BASIC ->
                headers.put(
                        "Authorization",
                        new ClientSecretBasic(
                                        new ClientID(id), new com.nimbusds.oauth2.sdk.auth.Secret(secret.reveal()))
                                .toHTTPAuthorizationHeader());
            case BASIC_UNENCODED ->
                headers.put(
                        "Authorization",
                        "Basic " + Base64.getEncoder().encodeToString((id + ":" + secret.reveal()).getBytes(UTF_8)));
            case PRIVATE_KEY_JWT -> {
                JWTClaimsSet claims = claims(tokenUrl, now).subject(id).build();
                new PrivateKeyJWT(sign(claims))
                        .toParameters()
                        .forEach((name, values) -> parameters.put(name, values.get(0)));
                parameters.put("client_id", id);
            }
            default -> {
                parameters.put("client_id", id);
                parameters.put("client_secret", secret.reveal());
            }
        }
    }

    JWTClaimsSet.Builder claims(URI audience, Instant now) {
        return new JWTClaimsSet.Builder()
                .issuer(id)
                .audience(audience.toString())
                .issueTime(Date.from(now))
                .expirationTime(Date.from(now.plus(ASSERTION_LIFETIME)))
                .jwtID(Randoms.token());
    }

    SignedJWT sign(JWTClaimsSet claims) {
        return Optional.ofNullable(secret)
                .flatMap(key -> PrivateKeys.sign(claims, key, keyId, List.of()))
                .orElseThrow(() -> TokenException.of(
                        TokenFailure.MISCONFIGURED, "The private key is not " + PrivateKeys.WANTED, null));
    }
}
