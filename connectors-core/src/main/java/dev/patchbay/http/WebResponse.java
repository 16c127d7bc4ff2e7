package dev.patchbay.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.internal.HeaderText;
import dev.patchbay.schema.Json;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What to answer. Copy its status, all of its headers and its body to the framework's response. Immutable. */
public final class WebResponse {
    private final int status;
    private final Map<String, List<String>> headers;
    private final byte[] body;

    private WebResponse(int status, Map<String, List<String>> headers, byte[] body) {
        this.status = status;
        this.headers = Headers.frozen(headers);
        this.body = body;
    }

    /** Without a body. */
    public static WebResponse of(int status) {
        return new WebResponse(status, Map.of(), new byte[0]);
    }

    public static WebResponse of(int status, String contentType, byte[] body) {
        return new WebResponse(status, Map.of(), body.clone())
                .withHeader("Content-Type", contentType)
                .withHeader("X-Content-Type-Options", "nosniff");
    }

    public static WebResponse text(int status, String text) {
        return of(status, "text/plain; charset=utf-8", text.getBytes(UTF_8));
    }

    public static WebResponse json(int status, JsonNode json) {
        return of(status, "application/json", json.toString().getBytes(UTF_8));
    }

    /** RFC 9457 problem details, with the members {@code code}, {@code retryable} and any {@code violations}. */
    public static WebResponse problem(ConnectorException error) {
        int status = error.code().httpStatus();
        ObjectNode problem = Json.object()
                .put("type", "urn:patchbay:error:" + error.code())
                .put("title", error.code().name())
                .put("status", status)
                .put("detail", error.getMessage())
                .put("code", error.code().name())
                .put("retryable", error.retryable());
        if (!error.violations().isEmpty()) {
            problem.set("violations", Json.of(error.violations()));
        }
        WebResponse response =
                of(status, "application/problem+json", problem.toString().getBytes(UTF_8));
        return error.retryAfter()
                .map(delay -> response.withHeader(
                        "Retry-After", Long.toString(delay.plusMillis(999).toSeconds())))
                .orElse(response);
    }

    /**
     * Returns a copy with one more header value.
     *
     * @throws ConnectorException {@code CONNECTOR_ARGUMENT_INVALID} if the name or value is not printable ASCII
     */
    public WebResponse withHeader(String name, String value) {
        Map<String, List<String>> more = Headers.create();
        headers.forEach((known, values) -> values.forEach(each -> Headers.add(more, known, each)));
        Headers.add(more, name, HeaderText.checked(name, value));
        return new WebResponse(status, more, body);
    }

    public int status() {
        return status;
    }

    /** Names ignore case. */
    public Map<String, List<String>> headers() {
        return headers;
    }

    public Optional<String> header(String name) {
        return Headers.first(headers, name);
    }

    public byte[] body() {
        return body.clone();
    }

    /** The body, read as UTF-8. */
    public String text() {
        return new String(body, UTF_8);
    }

    @Override
    public String toString() {
        return "WebResponse[" + status + "]";
    }
}
