package dev.patchbay.definitions;

import static dev.patchbay.error.ErrorCode.CONNECTOR_CONFIG_INVALID;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.patchbay.Auth;
import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.Violation;
import dev.patchbay.http.OutgoingRequest;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads a way to sign in that sends what the tenant has pasted: {@code apiKey}, {@code bearer} or {@code basic}. */
final class KeySignIn {
    private final Setting way;
    private final Set<String> secretFields;
    private final Set<String> requiredFields;
    private final Names names;

    KeySignIn(Setting way, Fields fields, Names ofConnection) {
        this.way = way;
        this.secretFields = fields.secrets();
        this.requiredFields = fields.required();
        this.names = new Names(Set.of(), ofConnection.config(), Set.of(), Set.of(), List.of());
    }

    Supplier<Auth<? super JsonNode>> read(String type) {
        Supplier<Auth<? super JsonNode>> auth = switch (type) {
            case "bearer" -> bearer();
            case "basic" -> basic();
            default -> apiKey();
        };
        String settings = way.json().toString();
        return () -> {
            if (secretFields.stream().noneMatch(settings::contains)) {
                way.wrong(
                        "This sends no secret field, so its key would be kept in the clear. Declare the key under fields with \"secret: true\", and name it here as \"{apiKey}\".");
            }
            return auth.get();
        };
    }

    private Supplier<Auth<? super JsonNode>> bearer() {
        Template token = Template.read(way.require("token", "'{token}'"), names);
        return () -> Auth.<JsonNode>bearer(config -> secret(token, config));
    }

    private Supplier<Auth<? super JsonNode>> basic() {
        Template user = Template.read(way.get("username"), names);
        Template password = Template.read(way.get("password"), names);
        return () -> Auth.<JsonNode>basic(
                config -> {
                    requireFields(config, Stream.of(user, password));
                    return user.text(valuesOf(config)).orElse("");
                },
                config -> secret(password, config));
    }

    private Supplier<Auth<? super JsonNode>> apiKey() {
        Names ofRequest = names.withVariables("method", "url", "path", "query", "body");
        Map<String, Template> headers = Template.readAll(way.get("headers"), ofRequest);
        Map<String, Template> query = Template.readAll(way.get("query"), ofRequest);
        headers.keySet()
                .forEach(name -> Request.checkHeader(name, way.get("headers").get(name)));
        List<Template> all = Stream.concat(headers.values().stream(), query.values().stream())
                .toList();
        if (all.size() == 1 && !all.get(0).hasExpression()) {
            return () -> single(headers, query, all.get(0));
        }
        return () -> Auth.<JsonNode>custom((request, config) -> {
            requireFields(config, all.stream());
            Values values = valuesOf(config);
            // The query comes first, so that a signature in a header covers it.
            query.forEach((name, value) ->
                    value.text(withRequest(values, request)).ifPresent(text -> request.query(name, text)));
            headers.forEach((name, value) ->
                    value.text(withRequest(values, request)).ifPresent(text -> request.header(name, text)));
        });
    }

    /** With one plain value, core knows the key: it checks it on connecting, and gives it as the access token. */
    private Auth<JsonNode> single(Map<String, Template> headers, Map<String, Template> query, Template value) {
        if (headers.isEmpty()) {
            return Auth.apiKeyQuery(query.keySet().iterator().next(), config -> secret(value, config));
        }
        List<Template.Part> parts = value.parts();
        String prefix = parts.size() > 1 && parts.get(0) instanceof Template.Literal literal ? literal.text() : "";
        Template key = new Template(parts.subList(prefix.isEmpty() ? 0 : 1, parts.size()));
        return Auth.apiKeyHeader(headers.keySet().iterator().next(), prefix, config -> secret(key, config));
    }

    private void requireFields(JsonNode config, Stream<Template> templates) {
        List<Violation> missing = templates
                .flatMap(Template::placeholders)
                .map(Template.Placeholder::field)
                .distinct()
                .filter(field -> requiredFields.contains(field) && !config.hasNonNull(field))
                .map(field -> new Violation(field, "is needed for this way to sign in"))
                .toList();
        if (!missing.isEmpty()) {
            throw ConnectorException.invalid(CONNECTOR_CONFIG_INVALID, "The config", missing);
        }
    }

    private @Nullable Secret secret(Template value, JsonNode config) {
        requireFields(config, Stream.of(value));
        return value.text(valuesOf(config)).map(Secret::of).orElse(null);
    }

    private static Values valuesOf(JsonNode config) {
        // The provider checks a signature's time against its own clock, which a test clock would not fit.
        return Values.of(config, Clock.systemUTC());
    }

    private static Values withRequest(Values values, OutgoingRequest request) {
        return values.withText("method", request::method)
                .withText("url", request.uri()::toString)
                .withText("path", request.uri()::getRawPath)
                .withText(
                        "query", () -> Objects.requireNonNullElse(request.uri().getRawQuery(), ""))
                .withText(
                        "body",
                        () -> request.body()
                                .map(bytes -> new String(bytes, UTF_8))
                                .orElse(""));
    }
}
