package dev.patchbay.definitions;

import dev.patchbay.Connector;
import dev.patchbay.schema.Json;
import dev.patchbay.schema.Schema;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** Reads one entry of {@code fieldSources}: a list whose items describe fields, such as a CRM's custom ones. */
final class FieldSources {
    private static final int MAX_PAGES = 50;
    private static final Set<String> TYPES = Set.of("string", "integer", "number", "boolean", "object");

    private FieldSources() {}

    static void addTo(Connector.Builder<JsonNode> connector, String name, Setting source, Requests ofFile) {
        source.readThen(() -> {
            Requests requests = FormSources.requestsOf(source, ofFile);
            Listing listing = requests.listing(source, requests.names());
            return () -> connector.fields(name, (ctx, form) -> {
                ObjectNode schema = Json.object().put("type", "object");
                listing.readToEnd(
                        ctx,
                        FormSources.valuesOf(ctx, form, requests),
                        MAX_PAGES,
                        page -> listing.results(page).forEach(field -> add(field, schema)));
                return Schema.json(schema);
            });
        });
    }

    /** The description is the provider's, so only plain values are taken from it, and no keyword of a schema. */
    private static void add(JsonNode field, ObjectNode object) {
        String name = field.path("name").asString("");
        if (name.isEmpty()) {
            throw new Expression.Failure(
                    "A field from the provider has no name. Give the source a result that has one.");
        }
        ObjectNode one = Json.object();
        String type = field.hasNonNull("type") ? field.path("type").asString("") : "string";
        if (TYPES.contains(type)) {
            one.put("type", type);
        }
        JsonNode options = field.path("options");
        (options.isArray() ? options.valueStream() : Stream.of(options))
                .filter(option -> !Template.isAbsent(option))
                .forEach(option -> {
                    JsonNode value = option.isObject() ? option.path("value") : option;
                    one.withArrayProperty("oneOf")
                            .addObject()
                            .put("title", option.path("label").asString(Template.textOf(value)))
                            .set("const", type.equals("string") ? StringNode.valueOf(Template.textOf(value)) : value);
                });
        ObjectNode schema = field.path("multiple").asBoolean(false)
                ? Json.object().put("type", "array").set("items", one)
                : one;
        field.path("label").stringValueOpt().ifPresent(text -> schema.put("title", text));
        field.path("help").stringValueOpt().ifPresent(text -> schema.put("description", text));
        object.withObjectProperty("properties").set(name, schema);
        if (field.path("required").asBoolean(false)) {
            object.withArrayProperty("required").add(name);
        }
    }
}
