package dev.patchbay.mcp;

import static dev.patchbay.error.ErrorCode.CONNECTOR_ARGUMENT_INVALID;

import dev.patchbay.Connector;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.action.FormValues;
import dev.patchbay.action.OptionQuery;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.Violation;
import dev.patchbay.schema.FormField;
import dev.patchbay.schema.Json;
import io.modelcontextprotocol.spec.McpSchema.Tool;
import io.modelcontextprotocol.spec.McpSchema.ToolAnnotations;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;

/**
 * The tool with which a model fills in a form as a user would: it lists a field's options, or an object's fields.
 *
 * @param fields those of the connection's allowed actions that name a source. No other source can be reached.
 */
record InputLookup(Connector<?> connector, List<FormField> fields) {
    static final String NAME = "lookUpInput";

    static boolean namesASource(FormField field) {
        return field.optionsFrom().isPresent() || field.fieldsFrom().isPresent();
    }

    /** Tells the model, in an action's description, how to look up one of its fields. */
    static String advice(FormField field, String tool) {
        String argument = field.fieldsFrom().isPresent() ? "fieldsFrom" : "optionsFrom";
        return "For the " + (field.fieldsFrom().isPresent() ? "fields" : "values") + " of " + field.name() + ", call "
                + tool + " with "
                + argument + " "
                + Json.of(field.fieldsFrom().or(field::optionsFrom).orElseThrow())
                + (field.dependsOn().isEmpty() ? "" : ", and " + String.join(" and ", field.dependsOn()) + " in values")
                + ".";
    }

    Tool describe(String name) {
        Map<String, Object> properties = new LinkedHashMap<>();
        addChoice(properties, "optionsFrom", FormField::optionsFrom, "Lists the values that a field can have.");
        addChoice(properties, "fieldsFrom", FormField::fieldsFrom, "Gives the JSON Schema of an object's fields.");
        properties.put("values", Map.of("type", "object", "description", "The fields that the answer depends on."));
        properties.put("search", Map.of("type", "string", "description", "Narrows the options."));
        properties.put("cursor", Map.of("type", "string", "description", "The 'next' of the page before."));
        return Tool.builder(name, Map.of("type", "object", "properties", properties))
                .title(connector.name() + ": look up input")
                .description("Looks up what this connection's other tools take. Give either optionsFrom or fieldsFrom.")
                .annotations(ToolAnnotations.builder()
                        .readOnlyHint(true)
                        .destructiveHint(false)
                        .idempotentHint(true)
                        .openWorldHint(true)
                        .build())
                .build();
    }

    private void addChoice(
            Map<String, Object> properties,
            String name,
            Function<FormField, Optional<String>> source,
            String description) {
        if (!sources(source).isEmpty()) {
            properties.put(name, Map.of("type", "string", "enum", sources(source), "description", description));
        }
    }

    private List<String> sources(Function<FormField, Optional<String>> source) {
        return fields.stream()
                .flatMap(field -> source.apply(field).stream())
                .distinct()
                .toList();
    }

    JsonNode call(ScopedConnectors scope, JsonNode arguments, int maxSchemaLength) {
        FormValues values = arguments.hasNonNull("values") ? FormValues.of(arguments.get("values")) : FormValues.none();
        String fieldSource = arguments.path("fieldsFrom").asString("");
        String optionSource = arguments.path("optionsFrom").asString("");
        if (optionSource.isEmpty() && sources(FormField::fieldsFrom).contains(fieldSource)) {
            JsonNode schema = scope.fields(connector.key(), fieldSource, values).jsonSchema();
            return Json.object().set("schema", Outline.of(schema, true, maxSchemaLength));
        } else if (fieldSource.isEmpty() && sources(FormField::optionsFrom).contains(optionSource)) {
            String cursor = arguments.path("cursor").asString("");
            OptionQuery query =
                    new OptionQuery(arguments.path("search").asString(""), cursor.isEmpty() ? null : cursor);
            return Json.of(scope.options(connector.key(), optionSource, query, values));
        }
        throw ConnectorException.invalid(
                CONNECTOR_ARGUMENT_INVALID,
                "The input",
                List.of(new Violation(
                        "",
                        "must have either optionsFrom, one of " + sources(FormField::optionsFrom)
                                + ", or fieldsFrom, one of " + sources(FormField::fieldsFrom))));
    }
}
