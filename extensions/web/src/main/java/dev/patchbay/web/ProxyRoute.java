package dev.patchbay.web;

import static dev.patchbay.error.ErrorCode.CONNECTOR_PROXY_NOT_ALLOWED;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.http.ApiResponse;
import dev.patchbay.http.WebRequest;
import dev.patchbay.schema.Json;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Sends a tenant's own request through a connection. Request and reply both travel inside JSON, so the browser's cookies
 * never reach the provider, and the provider's HTML never runs on the application's origin.
 */
record ProxyRoute(ProxyFilter filter) {
    private static final List<String> BODIES = List.of("json", "text", "base64");

    List<Route> routes() {
        return List.of(Route.post(ConnectionRoutes.ONE + "/proxy", this::send));
    }

    private JsonNode send(Call call) {
        Members given = call.body("method", "url", "headers", "json", "text", "base64");
        String method = given.text("method").orElse("GET").toUpperCase(Locale.ROOT);
        String url = given.requiredText("url").strip();
        if (!url.matches("(?is)(/|https?://)[^#]*")) {
            throw Call.invalid("url", "must start with / or https://, and have no fragment");
        }
        String account = call.query("account").orElse(ConnectionKey.DEFAULT_ACCOUNT);
        if (!filter.allows(
                new ConnectionKey(call.tenant(), call.connector(), account), method, url.split("\\?", 2)[0])) {
            throw new ConnectorException(
                    CONNECTOR_PROXY_NOT_ALLOWED,
                    "The application does not allow this request through its proxy. Call an action.");
        }
        return view(call.scope().proxy(call.connector(), request(method, url, given)));
    }

    private static WebRequest request(String method, String url, Members given) {
        WebRequest.Builder request = WebRequest.builder(method, url);
        given.object("headers")
                .ifPresent(headers -> headers.forEachEntry((name, value) -> request.header(
                        name,
                        value.stringValueOpt()
                                .orElseThrow(() -> Call.invalid("headers", "must have only texts as values")))));
        if (BODIES.stream().flatMap(name -> given.any(name).stream()).count() > 1) {
            throw Call.invalid("", "must have at most one of " + BODIES);
        }
        given.any("json").map(Json::write).or(() -> given.text("text")).ifPresent(request::body);
        given.text("base64").map(ProxyRoute::decoded).ifPresent(request::body);
        if (request.build().header("Content-Type").isEmpty()) {
            given.any("json").ifPresent(json -> request.header("Content-Type", "application/json"));
            given.text("text").ifPresent(text -> request.header("Content-Type", "text/plain; charset=utf-8"));
        }
        return request.build();
    }

    private static byte[] decoded(String base64) {
        try {
            return Base64.getDecoder().decode(base64.replaceAll("\\s", ""));
        } catch (IllegalArgumentException e) {
            throw Call.invalid("base64", "must be Base64");
        }
    }

    private static JsonNode view(ApiResponse reply) {
        ObjectNode view = Json.object().put("status", reply.status());
        ObjectNode headers = view.putObject("headers");
        reply.headers()
                .forEach((name, values) -> headers.put(name.toLowerCase(Locale.ROOT), String.join(", ", values)));
        String type = reply.header("Content-Type").orElse("").toLowerCase(Locale.ROOT);
        if (reply.body().length == 0) {
            return view;
        } else if (type.contains("json") && !reply.json().isMissingNode()) {
            return view.set("json", reply.json());
        }
        String text = reply.text();
        return Arrays.equals(text.getBytes(UTF_8), reply.body())
                ? view.put("text", text)
                : view.put("base64", Base64.getEncoder().encodeToString(reply.body()));
    }
}
