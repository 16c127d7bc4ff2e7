package dev.patchbay.schema;

import dev.patchbay.crypto.Secret;
import dev.patchbay.error.Violation;
import dev.patchbay.internal.Numbers;
import dev.patchbay.internal.json.Mappers;
import dev.patchbay.internal.json.Trees;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** Follows a JSON Schema document beside a value, to fill in defaults and to find secrets. */
final class SchemaDocument {
    static final String OPTIONS_FROM = "x-options-from";
    static final String FIELDS_FROM = "x-fields-from";
    static final String DEPENDS_ON = "x-depends-on";
    static final String GROUP = "x-group";
    static final String PLACEHOLDER = "x-placeholder";
    static final String MULTILINE = "x-multiline";

    private final JsonNode root;

    SchemaDocument(JsonNode root) {
        this.root = root;
    }

    JsonNode root() {
        return root;
    }

    static boolean marksSecret(JsonNode schema) {
        return schema.path("writeOnly").asBoolean(false)
                || schema.path("format").asString("").equals("password");
    }

    /** The schema with its local reference and its combined schemas merged in. For describing, not for validating. */
    JsonNode flatten(JsonNode schema) {
        ObjectNode flat = Json.object();
        merge(schema, flat, true, Collections.newSetFromMap(new IdentityHashMap<>()));
        return flat;
    }

    private void merge(JsonNode schema, ObjectNode flat, boolean binding, Set<JsonNode> seen) {
        if (!schema.isObject() || !seen.add(schema)) {
            return;
        }
        for (Map.Entry<String, JsonNode> keyword : schema.properties()) {
            JsonNode value = keyword.getValue();
            if (!binding && schema.has("const") && keyword.getKey().matches("title|description")) {
                // These describe one choice, and not the field.
                continue;
            }
            if (keyword.getKey().equals("properties")) {
                value.properties().forEach(property -> addProperty(flat, property.getKey(), property.getValue()));
            } else if (!keyword.getKey().equals("required")) {
                flat.putIfAbsent(keyword.getKey(), value);
            } else if (binding) {
                value.forEach(flat.withArrayProperty("required")::add);
            }
        }
        String reference = schema.path("$ref").asString("");
        if (reference.equals("#") || reference.startsWith("#/")) {
            merge(root.at(reference.substring(1)), flat, binding, seen);
        }
        schema.path("allOf").forEach(part -> merge(part, flat, binding, seen));
        schema.path("anyOf").forEach(part -> merge(part, flat, false, seen));
        schema.path("oneOf").forEach(part -> merge(part, flat, false, seen));
    }

    /** Keeps every description of a property, so that one branch calling it secret is enough. */
    private static void addProperty(ObjectNode flat, String name, JsonNode schema) {
        ObjectNode properties = flat.withObjectProperty("properties");
        JsonNode known = properties.get(name);
        properties.set(
                name,
                known == null
                        ? schema
                        : Json.object().set("anyOf", flat.arrayNode().add(known).add(schema)));
    }

    /** Changes {@code value} in place. */
    void fillDefaults(JsonNode value) {
        walk(root, value, JsonPointer.empty(), (at, schema) -> {
            if (value.at(at) instanceof ObjectNode object) {
                for (Map.Entry<String, JsonNode> property :
                        schema.path("properties").properties()) {
                    JsonNode fallback = flatten(property.getValue()).get("default");
                    if (fallback != null && !object.hasNonNull(property.getKey())) {
                        object.set(property.getKey(), fallback.deepCopy());
                    }
                }
            }
        });
    }

    /** Changes {@code value} in place. */
    void maskSecrets(JsonNode value) {
        walk(root, value, JsonPointer.empty(), (at, schema) -> {
            if (marksSecret(schema)) {
                mask(value, at);
            }
        });
    }

    /** JSON Schema counts {@code 2.0} as an integer, and providers do not. Returns the value itself if it has none. */
    JsonNode withWholeIntegers(JsonNode value) {
        if (Trees.deeperThan(value, Mappers.MAX_DEPTH) || !hasWholeDecimal(value)) {
            return value;
        }
        // The holder gives a value that is itself the number a place to be replaced in.
        ArrayNode holder = Json.object().arrayNode().add(value.deepCopy());
        walk(root, value, JsonPointer.compile("/0"), (at, schema) -> {
            JsonNode whole = whole(holder.at(at));
            if (whole != null && allowsInteger(schema)) {
                Trees.set(holder, at, whole);
            }
        });
        return holder.get(0);
    }

    private static boolean hasWholeDecimal(JsonNode value) {
        for (JsonNode child : value) {
            if (hasWholeDecimal(child)) {
                return true;
            }
        }
        return whole(value) != null;
    }

    private static @Nullable JsonNode whole(JsonNode value) {
        return value.isFloatingPointNumber() ? Numbers.whole(value.asString()) : null;
    }

    private boolean allowsInteger(JsonNode flat) {
        Stream<JsonNode> choices = Stream.of("anyOf", "oneOf", "allOf")
                .flatMap(keyword -> flat.path(keyword).valueStream());
        return Stream.concat(Stream.of(flat), choices.map(this::flatten))
                .map(schema -> schema.path("type"))
                .flatMap(type -> type.isArray() ? type.valueStream() : Stream.of(type))
                .anyMatch(type -> type.asString("").equals("integer"));
    }

    /** Hides every scalar at or below {@code at}. What is not text turns into null, since a mask would not fit. */
    static void mask(JsonNode value, JsonPointer at) {
        Trees.walk(value.at(at).deepCopy(), (below, node) -> {
            if (node.isValueNode()) {
                JsonNode hidden = node.isString() ? StringNode.valueOf(Secret.MASK) : NullNode.getInstance();
                Trees.set(value, at.append(below), hidden);
            }
            return true;
        });
    }

    /** Reports the fields of {@code value} that an object with listed properties does not name. */
    void findUnknownFields(JsonNode value, List<Violation> violations) {
        walk(root, value, JsonPointer.empty(), (at, schema) -> {
            JsonNode more = schema.path("additionalProperties");
            if (more.isBoolean() && !more.asBoolean()) {
                JsonNode known = schema.path("properties");
                for (String name : value.at(at).propertyNames()) {
                    if (!known.has(name)) {
                        violations.add(new Violation(
                                Trees.path(value, at.appendProperty(name)),
                                "is unknown; the fields are " + known.propertyNames()));
                    }
                }
            }
        });
    }

    private void walk(JsonNode schema, JsonNode value, JsonPointer at, BiConsumer<JsonPointer, JsonNode> visitor) {
        if (!schema.isObject()) {
            return;
        }
        JsonNode flat = flatten(schema);
        visitor.accept(at, flat);
        for (String name : List.copyOf(value.propertyNames())) {
            JsonNode described = flat.path("properties").path(name);
            JsonNode child = described.isMissingNode() ? flat.path("additionalProperties") : described;
            walk(child, value.get(name), at.appendProperty(name), visitor);
        }
        for (int i = 0; value.isArray() && i < value.size(); i++) {
            walk(flat.path("items"), value.get(i), at.appendIndex(i), visitor);
        }
    }
}
