package dev.patchbay.definitions;

import dev.patchbay.connection.ConnectorContext;
import dev.patchbay.http.ApiException;
import dev.patchbay.http.ApiRequest;
import dev.patchbay.http.ApiResponse;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.StringNode;

/** One request of a file, ready to be filled in and sent. Thread-safe. */
final class Request {
    private static final List<String> METHODS = List.of("GET", "POST", "PUT", "PATCH", "DELETE", "HEAD", "OPTIONS");

    private final String method;
    private final RequestPath path;
    private final Map<String, JsonTemplate> query = new LinkedHashMap<>();
    private final Map<String, Template> headers = new LinkedHashMap<>();
    private final RequestBody body;
    private final Optional<Duration> timeout;
    private final Optional<Boolean> idempotent;

    /** The setting is a request's line, or a map that has one under {@code request}. */
    Request(Setting setting, Names names, Urls urls) {
        boolean detailed = setting.isMap() || !setting.isPresent();
        Setting line = detailed ? setting.require("request", "GET /path") : setting;
        String[] words = line.word().orElse("GET /").split("\\s+", 2);
        this.method = words[0].toUpperCase(Locale.ROOT);
        if (!METHODS.contains(method)) {
            line.wrong("A request starts with its method, as in \"GET /me\". " + Mistakes.suggest(words[0], METHODS));
        }
        this.path = new RequestPath(words.length > 1 ? words[1] : "", line, names, urls);
        this.body = detailed ? RequestBody.read(setting, names) : RequestBody.NONE;
        this.timeout = detailed ? setting.get("timeout").duration() : Optional.empty();
        this.idempotent = detailed && setting.get("idempotent").isPresent()
                ? Optional.of(setting.get("idempotent").flag(false))
                : Optional.empty();
        if (detailed) {
            setting.get("query")
                    .entries()
                    .forEach((name, value) -> query.put(name, RequestBody.parameter(value, names)));
            headers.putAll(Template.readAll(setting.get("headers"), names));
            headers.keySet()
                    .forEach(name -> checkHeader(name, setting.get("headers").get(name)));
            if (!body.templates().isEmpty() && (method.equals("GET") || method.equals("HEAD"))) {
                line.wrong("A " + method + " request has no body. Use POST, or put the values under query.");
            }
        }
    }

    static void checkHeader(String name, Setting setting) {
        if (!name.matches("[\\w!#$%&'*+.^`|~-]+") || name.matches("(?i)host|content-length|transfer-encoding")) {
            setting.wrong("A file cannot set a header of this name. Check its spelling, or leave it out.");
        }
    }

    String method() {
        return method;
    }

    boolean isGraphQlQuery() {
        return body.isGraphQlQuery();
    }

    boolean uses(String name) {
        return path.uses(name)
                || body.uses(name)
                || query.values().stream().anyMatch(value -> value.uses(name))
                || headers.values().stream().anyMatch(value -> value.uses(name));
    }

    ApiResponse send(ConnectorContext<?> ctx, Values values) {
        return prepare(ctx, values, false).send();
    }

    /** Gives nothing where the provider says that there is no such thing. */
    Optional<ApiResponse> sendUnlessGone(ConnectorContext<?> ctx, Values values) {
        try {
            return Optional.of(send(ctx, values));
        } catch (ApiException e) {
            if (e.status() == 404 || e.status() == 410) {
                return Optional.empty();
            }
            throw e;
        }
    }

    /** A request that only reads, such as a search by POST, is harmless to repeat. */
    ApiRequest prepare(ConnectorContext<?> ctx, Values values, boolean onlyReads) {
        ApiRequest request = path.start(ctx.http(), method, values);
        query.forEach(
                (name, value) -> RequestBody.textsOf(value.value(values)).forEach(text -> request.query(name, text)));
        body.addTo(request, values);
        if (idempotent.isPresent() || onlyReads) {
            // Where only the caller's key makes a write safe to repeat, a call without one is not.
            boolean lacksKey = uses("idempotencyKey") && ctx.idempotencyKey().isEmpty();
            request.idempotent(idempotent.orElse(true) && !lacksKey);
        }
        timeout.ifPresent(request::timeout);
        return withHeaders(request, values);
    }

    /** Fetches a URL that the provider named. Any header may hold a secret, so none goes along to another host. */
    ApiRequest follow(ConnectorContext<?> ctx, String url, Values values) {
        ApiRequest request = ctx.http().get(url);
        timeout.ifPresent(request::timeout);
        return path.sharesOriginWith(url, ctx.credential().authMethod(), values)
                ? withHeaders(request, values)
                : request;
    }

    private ApiRequest withHeaders(ApiRequest request, Values values) {
        headers.forEach((name, header) -> header.text(values).ifPresent(text -> {
            if (name.equalsIgnoreCase("Authorization")) {
                request.signedBy(outgoing -> outgoing.header(name, text));
            } else {
                request.header(name, text);
            }
        }));
        return request;
    }

    /** A reply as a value: its JSON, or else its text, or null if it has no body. */
    static JsonNode contentOf(ApiResponse reply) {
        if (!reply.json().isMissingNode()) {
            return reply.json();
        }
        return reply.body().length == 0 ? NullNode.getInstance() : StringNode.valueOf(reply.text());
    }
}
