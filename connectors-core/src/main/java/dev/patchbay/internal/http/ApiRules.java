package dev.patchbay.internal.http;

import dev.patchbay.http.ApiResponse;
import dev.patchbay.internal.RateLimit;
import dev.patchbay.internal.UrlTemplate;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How one provider's API behaves. See {@code Api.Builder} for each part. */
public record ApiRules(
        @Nullable UrlTemplate baseUrl,
        Map<String, UrlTemplate> baseUrlByAuth,
        List<UrlTemplate> otherHosts,
        Map<String, String> headers,
        Map<String, String> query,
        Predicate<ApiResponse> tokenRejected,
        Predicate<ApiResponse> failed,
        Predicate<ApiResponse> transientFailure,
        Predicate<ApiResponse> finalFailure,
        Function<ApiResponse, Optional<Duration>> rateLimited,
        @Nullable RateLimit rateLimit,
        Duration timeout,
        int maxAttempts,
        Duration maxRetryAfter,
        @Nullable Duration maxPermitWait,
        long maxReplyBytes,
        boolean tokenEndpoint) {

    public static final ApiRules DEFAULT = bare(Duration.ofSeconds(30), 3, false);

    /** The base URLs and the other origins that get a credential, of any way to sign in. */
    public Stream<UrlTemplate> hosts() {
        return Stream.concat(hostsFor(""), baseUrlByAuth.values().stream());
    }

    Stream<UrlTemplate> hostsFor(String authMethod) {
        return Stream.concat(Stream.ofNullable(baseUrlFor(authMethod)), otherHosts.stream());
    }

    @Nullable
    UrlTemplate baseUrlFor(String authMethod) {
        return baseUrlByAuth.getOrDefault(authMethod, baseUrl);
    }

    /** A copy that waits no longer than this for a {@code Retry-After}, or for a permit of the rate limit. */
    public ApiRules withLongestWait(Duration longest) {
        return new ApiRules(
                baseUrl,
                baseUrlByAuth,
                otherHosts,
                headers,
                query,
                tokenRejected,
                failed,
                transientFailure,
                finalFailure,
                rateLimited,
                rateLimit,
                timeout,
                maxAttempts,
                maxRetryAfter.compareTo(longest) < 0 ? maxRetryAfter : longest,
                longest,
                maxReplyBytes,
                tokenEndpoint);
    }

    /** For hooks that talk to a token endpoint: one attempt, on a new connection, without redirects. */
    public static ApiRules forTokenEndpoint(Duration timeout) {
        return bare(timeout, 1, true);
    }

    private static ApiRules bare(Duration timeout, int maxAttempts, boolean tokenEndpoint) {
        return new ApiRules(
                null,
                Map.of(),
                List.of(),
                Map.of(),
                Map.of(),
                reply -> false,
                reply -> false,
                reply -> reply.status() == 408 || (reply.status() >= 500 && reply.status() != 501),
                reply -> false,
                reply -> Optional.empty(),
                null,
                timeout,
                maxAttempts,
                Duration.ofSeconds(30),
                null,
                10 * 1024 * 1024,
                tokenEndpoint);
    }
}
