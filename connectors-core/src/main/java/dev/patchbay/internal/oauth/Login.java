package dev.patchbay.internal.oauth;

import static dev.patchbay.error.ErrorCode.CONNECTOR_HOOK_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_MISCONFIGURED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_PARSE_TOKEN_FAILED;

import dev.patchbay.crypto.Secret;
import dev.patchbay.http.ApiResponse;
import dev.patchbay.internal.UrlTemplate;
import dev.patchbay.internal.http.RetryAfter;
import dev.patchbay.internal.http.WireRequest;
import dev.patchbay.internal.json.Trees;
import dev.patchbay.internal.masking.Redactor;
import dev.patchbay.oauth.OAuthTokens;
import dev.patchbay.oauth.TokenFailure;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One run through the steps of a session login. */
final class Login {
    private static final Set<Integer> REFUSALS = Set.of(400, 401, 403, 422, 423);
    private static final List<String> EXPLANATIONS = List.of(
            "error_description",
            "message",
            "error.message",
            "error.message.value",
            "errors.0.message",
            "errorMessage",
            "detail",
            "error");

    private final OAuthProvider provider;
    private final LoginSettings settings;
    private final List<ApiResponse> replies = new ArrayList<>();
    private final Map<String, Map<String, String>> cookiesByOrigin = new HashMap<>();
    private Map<String, String> cookies = Map.of();
    private Redactor redactor;

    Login(OAuthProvider provider, LoginSettings settings) {
        this.provider = provider;
        this.settings = settings;
        this.redactor = provider.redactor();
    }

    OAuthTokens run() {
        Instant startedAt = provider.now();
        settings.steps().forEach(this::take);
        String token = token();
        if (token == null && settings.tokenPlace() == LoginSettings.TokenPlace.COOKIE) {
            // A login form answers a wrong password with its own page again, or a redirect to it.
            throw TokenException.refusedLogin(answered() + " without the cookie " + settings.tokenName());
        } else if (token == null || token.equals(Secret.MASK)) {
            throw withoutValue("a token");
        }
        ObjectNode fields = (ObjectNode) TokenReplyReader.fieldsOf(last()).deepCopy();
        for (int number = 1; number < replies.size(); number++) {
            fields.set("step" + number, TokenReplyReader.fieldsOf(replies.get(number - 1)));
        }
        TokenReplyReader reader = provider.reader(startedAt, redactor);
        if (!settings.sendsCookies()) {
            return reader.session(token, fields);
        }
        // The cookie's own value is kept too, so that it is masked where a reply quotes it alone.
        return reader.session(cookieHeader(), fields.put("session_cookie", token));
    }

    private void take(LoginStep step) {
        for (String name : step.placeholders()) {
            if (LoginStep.OF_REPLY.matcher(name).matches() && fromReply(name) == null) {
                throw withoutValue("{" + name + "}");
            }
        }
        WireRequest wire = step.toRequest(provider.values().after(this::fromReply), provider.now());
        cookies = cookiesByOrigin.computeIfAbsent(UrlTemplate.origin(wire.uri()), origin -> new LinkedHashMap<>());
        if (!cookies.isEmpty()) {
            wire.defaultHeader("Cookie", cookieHeader());
        }
        ApiResponse reply = provider.send(wire);
        replies.add(reply);
        reply.headers().getOrDefault("Set-Cookie", List.of()).forEach(this::keepCookie);
        redactor = redactor.with(wire.secrets())
                .with(cookies.values())
                .with(Trees.likelySecrets(TokenReplyReader.fieldsOf(reply)));

        int status = reply.status();
        Duration retryAfter = RetryAfter.of(reply, provider.now());
        if (isRefusal(reply)) {
            throw TokenException.refusedLogin(answered());
        } else if (TokenException.mayPass(status) || (status == 403 && retryAfter != null)) {
            throw TokenException.of(TokenFailure.TRANSIENT, "The login " + answered(), retryAfter);
        } else if (REFUSALS.contains(status)) {
            throw TokenException.refusedLogin(answered());
        } else if (status >= 400) {
            throw TokenException.withCure(
                    CONNECTOR_OAUTH_MISCONFIGURED,
                    "The login " + answered() + ". Check its URL, and the config values in it.");
        }
    }

    private boolean isRefusal(ApiResponse reply) {
        try {
            return settings.refused().test(reply);
        } catch (RuntimeException e) {
            throw redactor.failure(e, CONNECTOR_HOOK_FAILED, "The refusedWhen rule");
        }
    }

    private void keepCookie(String header) {
        String[] pair = header.split(";", 2)[0].split("=", 2);
        if (pair.length < 2 || pair[1].isBlank() || header.matches("(?i).*;\\s*max-age=(0|-\\d+)\\s*(;.*)?")) {
            cookies.remove(pair[0].strip());
        } else {
            cookies.put(pair[0].strip(), pair[1].strip());
        }
    }

    private String cookieHeader() {
        return cookies.entrySet().stream()
                .map(cookie -> cookie.getKey() + "=" + cookie.getValue())
                .collect(Collectors.joining("; "));
    }

    private @Nullable String fromReply(String placeholder) {
        Matcher earlier = LoginStep.OF_REPLY.matcher(placeholder);
        if (!earlier.matches()) {
            return null;
        }
        ApiResponse reply = replies.get(Integer.parseInt(earlier.group(1)) - 1);
        String path = earlier.group(2);
        String value = path.startsWith("headers.")
                ? reply.header(path.substring("headers.".length())).orElse(null)
                : field(reply, path);
        redactor = redactor.with(Stream.ofNullable(value).toList());
        return value;
    }

    private @Nullable String token() {
        String name = settings.tokenName();
        if (name == null) {
            String token = field(last(), "token");
            return token != null ? token : field(last(), "access_token");
        }
        return switch (settings.tokenPlace()) {
            case FIELD -> field(last(), name);
            case HEADER -> last().header(name).filter(value -> !value.isBlank()).orElse(null);
            case COOKIE -> cookies.get(name);
        };
    }

    /** The path {@code $} stands for a body that is one JSON string, or one word of plain text. */
    private static @Nullable String field(ApiResponse reply, String path) {
        if (!path.equals("$")) {
            return TokenReplyReader.text(TokenReplyReader.fieldsOf(reply), path);
        }
        String text =
                reply.json().isString() ? reply.json().asString() : reply.text().strip();
        return text.matches("[!-~&&[^<{\\[]]+")
                        && !reply.json().isBoolean()
                        && !reply.json().isNull()
                ? text
                : null;
    }

    /** Many providers answer a wrong password with status 200 and an error in the body. */
    private TokenException withoutValue(String wanted) {
        JsonNode fields = TokenReplyReader.fieldsOf(last());
        boolean saysFailure =
                Stream.of("success", "ok").anyMatch(name -> !fields.path(name).asBoolean(true))
                        || Stream.of("error", "errors")
                                .map(fields::path)
                                .anyMatch(error ->
                                        !error.isEmpty() || !error.asString("").matches("|false|0"))
                        || fields.path("status").asString("").matches("(?i)error|fail.*");
        return saysFailure
                ? TokenException.refusedLogin(answered())
                : TokenException.withCure(
                        CONNECTOR_OAUTH_PARSE_TOKEN_FAILED,
                        "The login answered " + last().status() + " without " + wanted
                                + ". Check the user name and password. If they are right, check where the connector looks for it.");
    }

    /** Only the provider's explanation is quoted, because the rest of a body may hold tokens. */
    private String answered() {
        JsonNode fields = TokenReplyReader.fieldsOf(last());
        return "answered " + last().status() + (settings.steps().size() > 1 ? " in step " + replies.size() : "")
                + EXPLANATIONS.stream()
                        .flatMap(name -> Stream.ofNullable(TokenReplyReader.text(fields, name)))
                        .findFirst()
                        .map(said -> ": " + redactor.line(said, 250).replaceFirst("\\.$", ""))
                        .orElse("");
    }

    private ApiResponse last() {
        return replies.get(replies.size() - 1);
    }
}
