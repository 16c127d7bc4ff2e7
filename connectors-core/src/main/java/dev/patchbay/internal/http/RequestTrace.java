package dev.patchbay.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.http.ApiResponse;
import dev.patchbay.internal.UrlCoding;
import dev.patchbay.internal.masking.Redactor;
import dev.patchbay.schema.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.node.ObjectNode;

/** Describes requests for a person who is debugging a connector, with their secrets masked. */
final class RequestTrace {
    private static final Logger LOG = LoggerFactory.getLogger(RequestTrace.class);
    private static final int LINE_LENGTH = 2000;
    /** A request that signs in carries codes and assertions that no redactor knows, so it shows only these values. */
    private static final Set<String> NEVER_SECRET =
            Set.of("Accept", "Content-Type", "grant_type", "scope", "redirect_uri", "client_id");

    private final Consumer<String> sink;

    RequestTrace(Consumer<String> sink) {
        this.sink = sink;
    }

    void request(WireRequest wire, Redactor known, boolean signsIn) {
        Redactor redactor = known.with(wire.secrets());
        String[] url = wire.uri().toString().split("\\?", 2);
        List<String> lines = new ArrayList<>();
        lines.add(wire.method() + " " + url[0] + (url.length == 1 ? "" : "?" + (signsIn ? namesOf(url[1]) : url[1])));
        wire.headers().forEach((name, value) -> {
            boolean hidden = signsIn
                    ? !NEVER_SECRET.contains(name)
                    : wire.secrets().contains(value) || name.equalsIgnoreCase("Authorization");
            lines.add(name + ": " + (hidden ? Secret.MASK : value));
        });
        Body body = wire.content();
        if (body != null) {
            lines.add(body.bytes()
                    .map(bytes -> new String(bytes, UTF_8))
                    .map(text -> signsIn ? fieldsOf(text, body.contentType()) : text)
                    .orElse("(streamed)"));
        }
        show(lines.stream().map(line -> "> " + redactor.line(line, LINE_LENGTH)).collect(Collectors.joining("\n")));
    }

    void reply(ApiResponse reply) {
        show("< " + reply.status() + ", " + reply.body().length + " bytes");
    }

    private static String fieldsOf(String body, String contentType) {
        if (contentType.startsWith("application/x-www-form-urlencoded")) {
            return namesOf(body);
        }
        try {
            ObjectNode shown = Json.object();
            Json.parse(body)
                    .forEachEntry((name, value) ->
                            shown.put(name, NEVER_SECRET.contains(name) ? value.asString("") : Secret.MASK));
            return shown.toString();
        } catch (ConnectorException notJson) {
            return Secret.MASK;
        }
    }

    private static String namesOf(String form) {
        return UrlCoding.parseForm(form).entrySet().stream()
                .map(field -> field.getKey() + "="
                        + (NEVER_SECRET.contains(field.getKey()) ? String.join(",", field.getValue()) : Secret.MASK))
                .collect(Collectors.joining("&"));
    }

    /** A failure here must not lose a reply, which may hold the only valid refresh token. */
    private void show(String text) {
        try {
            sink.accept(text);
        } catch (RuntimeException e) {
            LOG.warn("The consumer given to traceRequests failed", e);
        }
    }
}
