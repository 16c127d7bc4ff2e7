package dev.patchbay.internal.oauth;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.as.AuthorizationServerMetadata;
import dev.patchbay.http.ApiResponse;
import dev.patchbay.internal.UrlTemplate;
import dev.patchbay.internal.http.WireRequest;
import dev.patchbay.oauth.TokenFailure;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds an issuer's endpoints (OpenID Connect Discovery, then RFC 8414) and remembers them. */
public final class Discovery {
    private static final Duration FRESH_FOR = Duration.ofHours(1);

    /** What an issuer says of itself. */
    record Document(
            String issuer,
            boolean issuerInCallback,
            @Nullable URI authorize,
            URI token,
            @Nullable URI revocation,
            @Nullable URI userInfo) {}

    private record Known(Document endpoints, Instant staleAt) {}

    private final Clock clock;
    private final Cache<URI, Known> known =
            Caffeine.newBuilder().maximumSize(10_000).executor(Runnable::run).build();

    public Discovery(Clock clock) {
        this.clock = clock;
    }

    Document of(URI issuer, Function<WireRequest, ApiResponse> send) {
        Known last = known.getIfPresent(issuer);
        if (last != null && clock.instant().isBefore(last.staleAt())) {
            return last.endpoints();
        }
        Document endpoints;
        try {
            endpoints = fetch(issuer, send);
        } catch (TokenException e) {
            if (last == null) {
                throw e;
            }
            // Endpoints seldom move, and a broken document must not stop refreshes.
            endpoints = last.endpoints();
        }
        known.put(issuer, new Known(endpoints, clock.instant().plus(FRESH_FOR)));
        return endpoints;
    }

    private static Document fetch(URI issuer, Function<WireRequest, ApiResponse> send) {
        String path = issuer.getRawPath().replaceFirst("/$", "");
        ApiResponse reply = send.apply(get(issuer, path + "/.well-known/openid-configuration"));
        if (reply.status() < 500 && !(reply.successful() && reply.json().isObject())) {
            reply = send.apply(get(issuer, "/.well-known/oauth-authorization-server" + path));
        }
        if (!reply.successful()) {
            boolean passing = reply.status() >= 500 || reply.status() == 429 || reply.status() == 408;
            throw TokenException.of(
                    passing ? TokenFailure.TRANSIENT : TokenFailure.MISCONFIGURED,
                    "The issuer's discovery document answered " + reply.status(),
                    null);
        }
        try {
            AuthorizationServerMetadata metadata =
                    AuthorizationServerMetadata.parse(reply.json().toString());
            String named = metadata.getIssuer().getValue();
            URI token = web(metadata.getTokenEndpointURI());
            if (token == null
                    || !named.replaceFirst("/$", "").equals(issuer.toString().replaceFirst("/$", ""))) {
                throw unusable("names another issuer, or no token endpoint");
            }
            return new Document(
                    named,
                    metadata.supportsAuthorizationResponseIssuerParam(),
                    web(metadata.getAuthorizationEndpointURI()),
                    token,
                    web(metadata.getRevocationEndpointURI()),
                    UrlTemplate.parse(reply.json().path("userinfo_endpoint").asString("")));
        } catch (ParseException | IllegalArgumentException e) {
            throw unusable("is malformed");
        }
    }

    private static WireRequest get(URI issuer, String path) {
        return new WireRequest("GET", URI.create(UrlTemplate.origin(issuer) + path), null);
    }

    private static @Nullable URI web(@Nullable URI uri) {
        return uri == null ? null : UrlTemplate.parse(uri.toString());
    }

    private static TokenException unusable(String fault) {
        return TokenException.of(TokenFailure.MISCONFIGURED, "The issuer's discovery document " + fault, null);
    }
}
