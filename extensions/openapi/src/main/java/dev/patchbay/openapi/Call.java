package dev.patchbay.openapi;

import dev.patchbay.connection.ConnectorContext;
import dev.patchbay.connection.Handler;
import dev.patchbay.http.ApiRequest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * An action's handler: turns the input into a request. It holds nothing of the document.
 *
 * @param server the operation's own base URL, or empty for the connector's
 */
record Call(
        String method,
        String server,
        PathTemplate path,
        List<Parameter> parameters,
        List<Body> bodies,
        @Nullable String accept,
        Signing signing,
        ReplyReader replies,
        boolean idempotent)
        implements Handler<JsonNode, JsonNode, JsonNode> {
    /** What may stand in a cookie's value, besides the unreserved characters (RFC 6265). */
    private static final String IN_COOKIE = "!#$&'()*+/:<=>?@[]^`{|}";

    @Override
    public JsonNode handle(ConnectorContext<JsonNode> ctx, JsonNode input) {
        Map<String, String> inPath = new HashMap<>();
        Map<String, String> headers = new LinkedHashMap<>();
        List<String> query = new ArrayList<>();
        List<String> cookies = new ArrayList<>();
        for (Parameter parameter : parameters) {
            JsonNode value = parameter.value(input, ctx.config());
            if (value == null) {
                continue;
            }
            String name = parameter.name();
            Style style = parameter.style();
            switch (parameter.in()) {
                case "path" -> inPath.put(name, style.inPath(name, value));
                case "query" -> query.addAll(style.inQuery(name, value));
                case "header" -> headers.put(name, headerValue(parameter, value));
                default -> cookies.addAll(style.assignments(name, value, text -> Percent.encode(text, IN_COOKIE)));
            }
        }
        String target = Servers.expand(server, ctx.config()) + path.expand(inPath);
        if (!query.isEmpty()) {
            target += (target.contains("?") ? "&" : "?") + String.join("&", query);
        }
        ApiRequest request = ctx.http()
                .request(method, target)
                .describedAs(path.text())
                .idempotent(idempotent)
                .header("Accept", accept);
        headers.forEach(request::header);
        addBody(request, input);
        signing.apply(request, ctx, cookies);
        return replies.read(request.send());
    }

    private static String headerValue(Parameter parameter, JsonNode value) {
        String text = parameter.style().inHeader(value);
        if (!text.matches("[\\t -~]*")) {
            throw Faults.badInput(parameter.field(), "must be printable ASCII, since it is sent as a header");
        }
        return text;
    }

    private void addBody(ApiRequest request, JsonNode input) {
        List<Body> given =
                bodies.stream().filter(body -> input.has(body.field())).toList();
        if (bodies.size() > 1
                && (given.size() > 1 || (given.isEmpty() && bodies.get(0).required()))) {
            throw Faults.badInput("", Body.ONE_BODY);
        }
        given.forEach(body -> body.addTo(request, input));
    }
}
