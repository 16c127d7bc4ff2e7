package dev.patchbay.definitions;

import dev.patchbay.schema.Json;
import dev.patchbay.schema.Schema;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** The fields of a config, an input or an output, and the JSON Schema that they stand for. */
final class Fields {
    private static final List<String> TYPES = List.of("string", "integer", "number", "boolean", "object", "any");

    private final FormSources sources;
    private final Set<String> declared;
    private final Addresses addresses;
    private final Map<String, ObjectNode> schemas = new LinkedHashMap<>();
    private final Map<String, String> patterns = new LinkedHashMap<>();
    private final Set<String> required = new LinkedHashSet<>();

    Fields(Setting fields, FormSources sources, Addresses addresses) {
        this.sources = sources;
        this.declared = fields.entries().keySet();
        this.addresses = addresses;
        fields.entries().forEach(this::read);
    }

    Set<String> names() {
        return schemas.keySet();
    }

    Set<String> required() {
        return required;
    }

    Set<String> secrets() {
        return names().stream()
                .filter(name -> schemaOf(name).path("writeOnly").asBoolean(false))
                .collect(Collectors.toSet());
    }

    /** What the text fields that have a pattern or options must match. */
    Map<String, String> patterns() {
        return patterns;
    }

    JsonNode schemaOf(String name) {
        return Objects.requireNonNull(schemas.get(name));
    }

    ObjectNode document(Predicate<String> included, Predicate<String> needed) {
        ObjectNode document = Json.object().put("type", "object");
        ObjectNode properties = document.putObject("properties");
        schemas.forEach((name, schema) -> {
            if (included.test(name)) {
                properties.set(name, schema);
                if (required.contains(name) && needed.test(name)) {
                    document.withArrayProperty("required").add(name);
                }
            }
        });
        return document.put("additionalProperties", false);
    }

    /** The {@code input} or {@code inputSchema} of an action, a trigger or a sync. */
    ObjectNode inputOf(Setting owner) {
        owner.allowOneOf("input", "inputSchema");
        ObjectNode document = whole(owner.get("inputSchema"))
                .orElseGet(() ->
                        new Fields(owner.get("input"), sources, new Addresses()).document(name -> true, name -> true));
        if (!document.has("required") && document.path("type").asString("").equals("object")) {
            // A caller with nothing to say may send no input at all.
            document.putArray("type").add("object").add("null");
        }
        return document;
    }

    /** Their {@code output} or {@code outputSchema}. A provider may send more than is named, and null for what is optional. */
    ObjectNode outputOf(Setting owner) {
        owner.allowOneOf("output", "outputSchema");
        return whole(owner.get("outputSchema")).orElseGet(() -> {
            Fields output = new Fields(owner.get("output"), sources, new Addresses());
            output.schemas.forEach((name, schema) -> {
                schema.remove("minLength");
                JsonNode type = schema.path("type");
                if (!output.required.contains(name) && type.isString()) {
                    schema.putArray("type").add(type).add("null");
                }
            });
            return output.schemas.isEmpty()
                    ? Json.object()
                    : output.document(name -> true, name -> true).without("additionalProperties");
        });
    }

    private static Optional<ObjectNode> whole(Setting schema) {
        if (!schema.isPresent()) {
            return Optional.empty();
        } else if (schema.json() instanceof ObjectNode document) {
            schema.apply(() -> Schema.json(document.toString()));
            return Optional.of(document);
        }
        return schema.refuse("This must be a JSON Schema, such as {type: object}.");
    }

    private void read(String name, Setting field) {
        if (!name.matches("[\\w$-]+")) {
            field.wrong("A field's name takes letters, digits, '_' and '-'. Put what users should see in its label.");
        }
        if (field.isMap()) {
            schemas.put(name, describe(name, field));
        } else {
            ObjectNode schema = Json.object().put("type", "string").put("minLength", 1);
            field.word().ifPresent(help -> {
                if (TYPES.contains(help) || help.equals("secret") || help.equals("optional")) {
                    field.wrong("Text after a field's name is its help. Write {"
                            + (TYPES.contains(help) ? "type: " + help : help + ": true") + "}.");
                }
                schema.put("description", help);
            });
            schemas.put(name, schema);
            required.add(name);
        }
    }

    private ObjectNode describe(String name, Setting field) {
        String type = field.get("type").oneOf(TYPES).orElse("string");
        boolean multiple = field.get("multiple").flag(false);
        boolean optional =
                field.get("optional").flag(false) || field.get("default").isPresent();
        ObjectNode one = constraints(field, type);
        ObjectNode schema = multiple ? Json.object().put("type", "array").set("items", one) : one;
        if (!optional) {
            required.add(name);
            if (type.equals("string")) {
                one.put("minLength", 1);
            }
        }
        if (type.equals("string") && !multiple) {
            patternOf(field, one).ifPresent(regex -> patterns.put(name, regex));
        }
        if (field.get("secret").flag(false)) {
            schema.put("writeOnly", true);
        }
        addForm(field, schema);
        if (field.get("example").isPresent()) {
            schema.putArray("examples").add(valueOf(field.get("example"), type, multiple));
        }
        whole(field.get("schema")).ifPresent(schema::setAll);
        Setting fallback = field.get("default");
        if (fallback.isPresent()) {
            JsonNode value = valueOf(fallback, type, multiple);
            fallback.apply(() -> Schema.json(schema.deepCopy())
                    .validate(value)
                    .forEach(violation -> fallback.wrong(
                            "The default does not fit its field: " + violation + ". Change one of them.")));
            schema.set("default", value);
        }
        return schema;
    }

    private ObjectNode constraints(Setting field, String type) {
        ObjectNode schema = type.equals("any") ? Json.object() : Json.object().put("type", type);
        field.get("pattern")
                .pattern()
                .ifPresent(regex -> schema.put("pattern", "^(?:" + addresses.ofPattern(regex) + ")$"));
        for (String name : List.of("min", "max")) {
            Setting bound = field.get(name);
            if (bound.json().isNumber() && type.matches("integer|number")) {
                schema.set(name + "imum", bound.json());
            } else if (bound.isPresent()) {
                bound.wrong("This must be a number, on a field of type integer or number. For text, use pattern.");
            }
        }
        Setting options = field.get("options");
        if (options.isMap()) {
            options.entries().forEach((text, label) -> {
                JsonNode value = type.equals("string")
                        ? StringNode.valueOf(addresses.of(text))
                        : new Node.Scalar(label.place(), text, false).json();
                schema.withArrayProperty("enum").add(value);
                schema.withArrayProperty("oneOf")
                        .addObject()
                        .put("title", label.word().orElse(text))
                        .set("const", value);
            });
        } else {
            options.list().forEach(option -> schema.withArrayProperty("enum").add(valueOf(option, type, false)));
        }
        return schema;
    }

    private Optional<String> patternOf(Setting field, JsonNode schema) {
        return schema.has("enum")
                ? Optional.of(schema.path("enum")
                        .valueStream()
                        .map(option -> Pattern.quote(option.asString("")))
                        .collect(Collectors.joining("|")))
                : field.get("pattern").pattern().map(addresses::ofPattern);
    }

    private void addForm(Setting field, ObjectNode schema) {
        field.get("label").word().ifPresent(text -> schema.put("title", text));
        field.get("help").word().ifPresent(text -> schema.put("description", text));
        field.get("placeholder").word().ifPresent(text -> schema.put("x-placeholder", text));
        field.get("group").word().ifPresent(text -> schema.put("x-group", text));
        if (field.get("multiline").flag(false)) {
            schema.put("x-multiline", true);
        }
        sources.addTo(schema, field, declared);
    }

    /** For a text field, {@code 1.10} and {@code true} are the texts that were written. */
    private JsonNode valueOf(Setting value, String type, boolean multiple) {
        if (multiple) {
            return Json.object()
                    .arrayNode()
                    .addAll(value.list().stream()
                            .map(item -> valueOf(item, type, false))
                            .toList());
        }
        return type.equals("string")
                ? StringNode.valueOf(addresses.of(value.text().orElse("")))
                : value.json();
    }
}
