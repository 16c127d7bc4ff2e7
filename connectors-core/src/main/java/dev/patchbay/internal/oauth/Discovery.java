package dev.patchbay.internal.oauth;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.patchbay.http.ApiResponse;
import dev.patchbay.internal.UrlTemplate;
import dev.patchbay.internal.http.RetryAfter;
import dev.patchbay.internal.http.WireRequest;
import dev.patchbay.oauth.TokenFailure;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Function;

/** Finds an issuer's endpoints (OpenID Connect Discovery, then RFC 8414) and remembers them. */
public final class Discovery {
    private static final Duration FRESH_FOR = Duration.ofHours(1);

    private record Known(IssuerMetadata metadata, Instant staleAt) {}

    private final Clock clock;
    private final Cache<URI, Known> known =
            Caffeine.newBuilder().maximumSize(10_000).executor(Runnable::run).build();

    public Discovery(Clock clock) {
        this.clock = clock;
    }

    IssuerMetadata of(URI issuer, Function<WireRequest, ApiResponse> send) {
        Known last = known.getIfPresent(issuer);
        if (last != null && clock.instant().isBefore(last.staleAt())) {
            return last.metadata();
        }
        IssuerMetadata metadata;
        try {
            metadata = fetch(issuer, send);
        } catch (TokenException e) {
            if (last == null) {
                throw e;
            }
            // Endpoints seldom move, and a broken document must not stop refreshes.
            metadata = last.metadata();
        }
        known.put(issuer, new Known(metadata, clock.instant().plus(FRESH_FOR)));
        return metadata;
    }

    private IssuerMetadata fetch(URI issuer, Function<WireRequest, ApiResponse> send) {
        String path = issuer.getRawPath().replaceFirst("/$", "");
        ApiResponse first = send.apply(get(issuer, path + "/.well-known/openid-configuration"));
        ApiResponse reply = isDocument(first) || TokenException.mayPass(first.status())
                ? first
                : send.apply(get(issuer, "/.well-known/oauth-authorization-server" + path));
        if (!isDocument(reply)) {
            // The second URL is a guess, so its 404 must not hide what the first one said.
            int status =
                    TokenException.mayPass(reply.status()) || first.status() == 404 ? reply.status() : first.status();
            throw TokenException.mayPass(status)
                    ? TokenException.of(
                            TokenFailure.TRANSIENT,
                            "The issuer's discovery document answered " + status,
                            RetryAfter.of(reply, clock.instant()))
                    : unusable(status / 100 == 2 ? "is malformed" : "answered " + status);
        }
        IssuerMetadata metadata = IssuerMetadata.read(reply.json());
        if (!metadata.endpoints().containsKey(IssuerMetadata.TOKEN)
                || !metadata.issuer()
                        .replaceFirst("/$", "")
                        .equals(issuer.toString().replaceFirst("/$", ""))) {
            throw unusable("names another issuer, or no token endpoint");
        }
        return metadata;
    }

    private static boolean isDocument(ApiResponse reply) {
        return reply.successful() && reply.json().isObject();
    }

    private static WireRequest get(URI issuer, String path) {
        return new WireRequest("GET", URI.create(UrlTemplate.origin(issuer) + path), null);
    }

    private static TokenException unusable(String fault) {
        return TokenException.of(TokenFailure.MISCONFIGURED, "The issuer's discovery document " + fault, null);
    }
}
