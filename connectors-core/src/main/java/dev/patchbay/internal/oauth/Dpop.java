package dev.patchbay.internal.oauth;

import static dev.patchbay.error.ErrorCode.CONNECTOR_DATA_UNREADABLE;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.oauth2.sdk.dpop.DefaultDPoPProofFactory;
import com.nimbusds.oauth2.sdk.dpop.JWKThumbprintConfirmation;
import com.nimbusds.oauth2.sdk.id.JWTID;
import com.nimbusds.oauth2.sdk.token.DPoPAccessToken;
import com.nimbusds.openid.connect.sdk.Nonce;
import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.http.ApiResponse;
import dev.patchbay.internal.UrlTemplate;
import dev.patchbay.internal.http.WireRequest;
import dev.patchbay.oauth.OAuthTokens;
import java.net.URI;
import java.text.ParseException;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Proves possession of one grant's key (RFC 9449), and remembers the nonce that each server last asked for. Thread-safe. */
public final class Dpop {
    private static final Pattern NONCE = Pattern.compile("[!#-\\[\\]-~]{1,2000}");
    private static final String CHALLENGE = "use_dpop_nonce";

    private final DefaultDPoPProofFactory proofs;
    // Only the connection's own hosts are sent a proof, so this stays small.
    private final Map<String, String> nonceByOrigin = new ConcurrentHashMap<>();

    Dpop(Secret key) {
        try {
            this.proofs = new DefaultDPoPProofFactory(ECKey.parse(key.reveal()), JWSAlgorithm.ES256);
        } catch (ParseException | JOSEException | IllegalArgumentException malformed) {
            throw new ConnectorException(
                    CONNECTOR_DATA_UNREADABLE, "The grant's DPoP key is malformed. Authorize again.");
        }
    }

    /** Returns null unless the tokens are bound to a key. A provider that ignores a proof issues a bearer token. */
    public static @Nullable Dpop of(OAuthTokens tokens) {
        Secret key = GrantKeys.of(tokens).dpopKey();
        return key == null || tokens.extras().path("token_type").asString("").equalsIgnoreCase("Bearer")
                ? null
                : new Dpop(key);
    }

    static Secret newKey() {
        try {
            return Secret.of(new ECKeyGenerator(Curve.P_256).generate().toJSONString());
        } catch (JOSEException e) {
            throw new IllegalStateException("Every JDK has the curve P-256", e);
        }
    }

    JWKThumbprintConfirmation thumbprint() {
        try {
            return JWKThumbprintConfirmation.of(proofs.getPublicJWK());
        } catch (JOSEException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }

    /** Adds a proof and, for a request to an API, the access token. */
    public void prove(WireRequest request, @Nullable Secret accessToken, Instant now) {
        URI uri = URI.create(request.uri().toASCIIString());
        String origin = UrlTemplate.origin(uri);
        String nonce = nonceByOrigin.get(origin);
        try {
            request.header(
                    "DPoP",
                    proofs.createDPoPJWT(
                                    new JWTID(),
                                    request.method(),
                                    URI.create(origin + (uri.getRawPath().isEmpty() ? "/" : uri.getRawPath())),
                                    Date.from(now),
                                    accessToken == null ? null : new DPoPAccessToken(accessToken.reveal()),
                                    nonce == null ? null : new Nonce(nonce))
                            .serialize());
        } catch (JOSEException e) {
            throw new IllegalStateException("A DPoP proof could not be signed", e);
        }
        if (accessToken != null) {
            request.header("Authorization", "DPoP " + accessToken.reveal());
        }
        request.onChallenge(reply -> keepNonce(origin, reply) && asksForNonce(reply));
    }

    private boolean keepNonce(String origin, ApiResponse reply) {
        Optional<String> nonce = reply.header("DPoP-Nonce").filter(NONCE.asMatchPredicate());
        nonce.ifPresent(value -> nonceByOrigin.put(origin, value));
        return nonce.isPresent();
    }

    /** An API says so in a header, and a token endpoint in its body. Neither has acted on the request. */
    private static boolean asksForNonce(ApiResponse reply) {
        return (reply.status() == 400 || reply.status() == 401)
                && (reply.headers().getOrDefault("WWW-Authenticate", List.of()).stream()
                                .anyMatch(header -> header.contains(CHALLENGE))
                        || reply.json().path("error").asString("").equals(CHALLENGE));
    }
}
