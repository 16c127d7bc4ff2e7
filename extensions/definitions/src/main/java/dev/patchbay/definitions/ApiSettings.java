package dev.patchbay.definitions;

import dev.patchbay.Api;
import dev.patchbay.Connector;
import dev.patchbay.http.ApiResponse;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Reads {@code api}: where the API is, and how it reports failures. */
final class ApiSettings {
    private static final Duration SECOND = Duration.ofSeconds(1);
    private static final Duration MINUTE = Duration.ofMinutes(1);
    private static final Pattern NUMBER = Pattern.compile("\\d{1,14}(\\.\\d{1,20})?");

    private ApiSettings() {}

    static void addTo(Connector.Builder<?> connector, Setting api, Urls urls, Overrides overrides) {
        if (!api.isPresent()) {
            if (!overrides.api.isEmpty() || !urls.baseUrlByWay().isEmpty()) {
                api.wrong("The file has no base URL. Add one, as in \"api: https://api.example.com/v1\".");
            }
            return;
        }

        api.readThen(() -> {
            Api.Builder builder = Api.builder(urls.baseUrl().orElse(Urls.UNUSABLE));
            urls.otherOrigins().forEach(builder::alsoAt);
            urls.baseUrlByWay().forEach(builder::baseUrlFor);
            urls.forEachText(api.get("headers"), urls.names(), builder::header);
            urls.forEachText(api.get("query"), urls.names(), builder::query);
            addLimits(api, builder);
            addRules(api, builder);
            return () -> {
                overrides.api.forEach(change -> change.accept(builder));
                connector.api(builder.build());
            };
        });
    }

    private static void addLimits(Setting api, Api.Builder builder) {
        api.get("timeout").duration().ifPresent(builder::timeout);
        api.get("maxAttempts").count().ifPresent(builder::maxAttempts);
        api.get("maxRetryAfter").duration().ifPresent(builder::maxRetryAfter);
        api.get("maxReplyBytes").count().ifPresent(builder::maxReplyBytes);
        Setting limit = api.get("rateLimit");
        if (limit.isPresent()) {
            Optional<Duration> window = limit.require("per", "1m").duration();
            limit.require("requests", "100")
                    .count()
                    .ifPresent(permits -> window.ifPresent(per -> builder.rateLimit(permits, per)));
        }
    }

    private static void addRules(Setting api, Api.Builder builder) {
        rule(api.get("failedWhen")).ifPresent(builder::failedWhen);
        rule(api.get("tokenRejectedWhen")).ifPresent(builder::tokenRejectedWhen);
        rule(api.get("transientWhen")).ifPresent(builder::transientWhen);
        rule(api.get("finalWhen")).ifPresent(builder::finalWhen);
        List<Function<ApiResponse, Optional<Duration>>> throttling = api.get("throttled").list().stream()
                .map(ApiSettings::throttling)
                .toList();
        if (!throttling.isEmpty()) {
            builder.rateLimitedWhen(reply -> throttling.stream()
                    .flatMap(rule -> rule.apply(reply).stream())
                    .findFirst());
        }
    }

    static Optional<Predicate<ApiResponse>> rule(Setting when) {
        return Expression.read(when, Names.RULE).map(test -> reply -> test.fits(Values.ofRule(reply)));
    }

    private static Function<ApiResponse, Optional<Duration>> throttling(Setting rule) {
        Predicate<ApiResponse> fits =
                rule(rule.require("when", "$status = 403")).orElse(reply -> false);
        Optional<Duration> fixed = rule.get("wait").word().flatMap(Setting::durationOf);
        Optional<Expression> seconds =
                fixed.isPresent() ? Optional.empty() : Expression.read(rule.get("wait"), Names.RULE);
        Optional<Expression> until = Expression.read(rule.get("until"), Names.RULE);
        return reply -> !fits.test(reply)
                ? Optional.empty()
                : reply.header("Retry-After")
                        .flatMap(ApiSettings::seconds)
                        .or(() -> until.flatMap(end -> seconds(end, reply))
                                .flatMap(end -> timeUntil(Instant.EPOCH.plus(end), reply)))
                        .or(() -> seconds.flatMap(wait -> seconds(wait, reply)))
                        .or(() -> fixed)
                        .or(() -> Optional.of(until.isPresent() ? MINUTE : SECOND));
    }

    /** By the provider's own clock, so that a skew of ours does not matter. */
    private static Optional<Duration> timeUntil(Instant end, ApiResponse reply) {
        try {
            return reply.header("Date")
                    .map(date -> DateTimeFormatter.RFC_1123_DATE_TIME.parse(date, Instant::from))
                    .map(now -> end.isAfter(now) ? Duration.between(now, end) : SECOND);
        } catch (DateTimeException unreadable) {
            return Optional.empty();
        }
    }

    private static Optional<Duration> seconds(Expression amount, ApiResponse reply) {
        try {
            return amount.text(Values.ofRule(reply)).flatMap(ApiSettings::seconds);
        } catch (Expression.Failure unreadable) {
            return Optional.empty();
        }
    }

    private static Optional<Duration> seconds(String text) {
        return NUMBER.matcher(text).matches()
                ? Optional.of(Duration.ofMillis(Math.round(Double.parseDouble(text) * 1000)))
                : Optional.empty();
    }
}
