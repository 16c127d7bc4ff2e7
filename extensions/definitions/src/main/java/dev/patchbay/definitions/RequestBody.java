package dev.patchbay.definitions;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.patchbay.http.ApiRequest;
import dev.patchbay.schema.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The body of a request, in one of the kinds that a file can describe. */
record RequestBody(List<JsonTemplate> templates, BiConsumer<ApiRequest, Values> writer, boolean isGraphQlQuery) {
    static final RequestBody NONE = new RequestBody(List.of(), (request, values) -> {}, false);

    static RequestBody read(Setting request, Names names) {
        request.allowOneOf("body", "form", "multipart", "graphql");
        requireBeside(request, "variables", "graphql");
        requireBeside(request, "contentType", "body");
        if (request.get("graphql").isPresent()) {
            return graphQl(request.get("graphql").text().orElse(""), new JsonTemplate(request.get("variables"), names));
        } else if (request.get("form").isPresent()) {
            return form(request.get("form"), names, ApiRequest::form);
        } else if (request.get("multipart").isPresent()) {
            return form(request.get("multipart"), names, ApiRequest::part);
        } else if (!request.get("body").isPresent()) {
            return NONE;
        }
        JsonTemplate body = new JsonTemplate(request.get("body"), names);
        String type = request.get("contentType").word().orElse("application/json");
        return type.contains("json")
                ? json(request.get("body"), body, type, names)
                : text(request.get("body"), body, type, names);
    }

    private static void requireBeside(Setting request, String name, String other) {
        if (request.get(name).isPresent() && !request.get(other).isPresent()) {
            request.get(name).wrong("This belongs with " + other + ". Add that, or leave this out.");
        }
    }

    private static RequestBody json(Setting setting, JsonTemplate body, String type, Names names) {
        if (setting.json().isString()
                && setting.json().asString().matches("(?s)\\s*[{\\[]\\s*[\"{].*")
                && Template.read(setting, names).parts().get(0) instanceof Template.Literal) {
            setting.wrong("This would be sent as one JSON string. Write the body as a map, without quotes around it.");
        }
        JsonNode empty = setting.isList() ? Json.object().arrayNode() : Json.object();
        return new RequestBody(
                List.of(body),
                (request, values) -> {
                    JsonNode value = body.value(values);
                    request.json(value.isMissingNode() ? empty : value).header("Content-Type", type);
                },
                false);
    }

    private static RequestBody text(Setting setting, JsonTemplate body, String type, Names names) {
        Template text = Template.read(setting, names);
        UnaryOperator<String> escape = text.parts().size() > 1 && type.matches(".*(xml|html).*")
                ? value -> value.replace("&", "&amp;")
                        .replace("<", "&lt;")
                        .replace(">", "&gt;")
                        .replace("\"", "&quot;")
                        .replace("'", "&apos;")
                : UnaryOperator.identity();
        return new RequestBody(
                List.of(body),
                (request, values) -> {
                    StringBuilder filled = new StringBuilder();
                    for (Template.Part part : text.parts()) {
                        JsonNode value = part.value(values);
                        String piece = Template.isAbsent(value) ? "" : Template.textOf(value);
                        filled.append(part instanceof Template.Literal ? piece : escape.apply(piece));
                    }
                    request.body(type, filled.toString().getBytes(UTF_8));
                },
                false);
    }

    private static RequestBody graphQl(String query, JsonTemplate variables) {
        return new RequestBody(
                List.of(variables),
                (request, values) -> {
                    JsonNode given = variables.value(values);
                    request.json(Json.object()
                            .put("query", query)
                            .set("variables", given.isObject() ? given : Json.object()));
                },
                !Pattern.compile("\\bmutation\\b").matcher(query).find());
    }

    private interface FieldWriter {
        ApiRequest add(ApiRequest request, String name, String value);
    }

    private static RequestBody form(Setting form, Names names, FieldWriter writer) {
        Map<String, JsonTemplate> fields = new LinkedHashMap<>();
        form.entries().forEach((name, value) -> fields.put(name, parameter(value, names)));
        return new RequestBody(
                List.copyOf(fields.values()),
                (request, values) -> fields.forEach(
                        (name, field) -> textsOf(field.value(values)).forEach(text -> writer.add(request, name, text))),
                false);
    }

    /** The value of a query's or a form's parameter. A number is sent as it was written. */
    static JsonTemplate parameter(Setting value, Names names) {
        return value.isMap() || value.isList()
                ? new JsonTemplate(value, names)
                : new JsonTemplate(Template.read(value, names));
    }

    /** A list repeats the parameter, and an object is sent as JSON. */
    static List<String> textsOf(JsonNode value) {
        return (value.isArray() ? value.valueStream() : Stream.of(value))
                .filter(each -> !Template.isAbsent(each))
                .map(Template::textOf)
                .toList();
    }

    boolean uses(String name) {
        return templates.stream().anyMatch(template -> template.uses(name));
    }

    void addTo(ApiRequest request, Values values) {
        writer.accept(request, values);
    }
}
