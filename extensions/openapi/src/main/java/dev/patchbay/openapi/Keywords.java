package dev.patchbay.openapi;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** Copies the keywords of a schema that hold no other schema, as JSON Schema 2020-12. Malformed ones are left out. */
final class Keywords {
    private static final Set<String> TYPES =
            Set.of("string", "number", "integer", "boolean", "array", "object", "null");
    private static final List<String> TEXTS =
            List.of("title", "description", "format", "contentEncoding", "contentMediaType");
    private static final List<String> COUNTS = List.of(
            "minLength",
            "maxLength",
            "minItems",
            "maxItems",
            "minProperties",
            "maxProperties",
            "minContains",
            "maxContains");

    private Keywords() {}

    static void copy(JsonNode from, ObjectNode to, Consumer<String> warnings) {
        copyType(from, to);
        TEXTS.stream().filter(name -> from.path(name).isString()).forEach(name -> to.set(name, from.get(name)));
        COUNTS.stream()
                .filter(name -> unquoted(from, name).canConvertToInt()
                        && unquoted(from, name).asInt() >= 0)
                .forEach(name -> to.put(name, unquoted(from, name).asInt()));
        Stream.of("uniqueItems", "deprecated")
                .filter(name -> from.path(name).asBoolean(false))
                .forEach(name -> to.put(name, true));
        Stream.of("const", "default").filter(from::has).forEach(name -> to.set(name, asDeclared(from.get(name), to)));
        if (from.path("enum").isArray() && !from.get("enum").isEmpty()) {
            to.putArray("enum")
                    .addAll(from.get("enum")
                            .valueStream()
                            .map(value -> asDeclared(value, to))
                            .toList());
        }
        JsonNode step = unquoted(from, "multipleOf");
        if (step.isNumber() && step.decimalValue().signum() > 0) {
            to.set("multipleOf", step);
        }
        copyBound(from, to, "minimum", "exclusiveMinimum");
        copyBound(from, to, "maximum", "exclusiveMaximum");
        if (from.path("pattern").isString()) {
            // Some documents write a pattern as a JavaScript literal.
            String pattern = from.get("pattern").asString().replaceFirst("(?s)^/(\\^.*|.*\\$)/$", "$1");
            if (isRegex(pattern, warnings)) {
                to.put("pattern", pattern);
            }
        }
    }

    /** Some documents list an array's allowed items on the array itself, which no value could then match. */
    static void moveEnumToItems(ObjectNode schema) {
        JsonNode type = schema.path("type");
        List<JsonNode> values = schema.path("enum")
                .valueStream()
                .filter(value -> !value.isNull())
                .toList();
        boolean array = (type.isArray() ? type.valueStream() : Stream.of(type))
                .map(name -> name.asString(""))
                .filter(name -> !name.equals("null"))
                .toList()
                .equals(List.of("array"));
        if (array && !values.isEmpty() && values.stream().noneMatch(JsonNode::isArray)) {
            schema.remove("enum");
            ObjectNode items = schema.get("items") instanceof ObjectNode known ? known : schema.putObject("items");
            items.putIfAbsent(
                    "enum",
                    schema.arrayNode()
                            .addAll(values.stream()
                                    .map(value -> asDeclared(value, items))
                                    .toList()));
        }
    }

    static boolean isRegex(String pattern, Consumer<String> warnings) {
        try {
            return Pattern.compile(pattern).pattern().equals(pattern);
        } catch (PatternSyntaxException e) {
            warnings.accept("Java cannot read the pattern " + Faults.quote(pattern) + ", so it is not checked.");
            return false;
        }
    }

    /** Whether the schema stands for a file's bytes. */
    static boolean isBinary(JsonNode schema) {
        String encoding = schema.path("contentEncoding").asString("");
        return schema.path("format").asString("").equals("binary")
                || schema.path("type").asString("").equals("file")
                || encoding.equals("binary")
                || (encoding.isEmpty()
                        && schema.has("contentMediaType")
                        && !MediaTypes.isJson(schema.path("contentMediaType").asString("")));
    }

    private static void copyType(JsonNode from, ObjectNode to) {
        JsonNode type = from.path("type");
        List<String> names = (type.isArray() ? type.valueStream() : Stream.of(type))
                .map(name -> name.isNull() && type.isArray()
                        ? "null"
                        : name.asString("").toLowerCase(Locale.ROOT))
                .distinct()
                .toList();
        if (names.size() == 1 && TYPES.containsAll(names)) {
            to.put("type", names.get(0));
        } else if (names.size() > 1 && TYPES.containsAll(names)) {
            names.forEach(to.putArray("type")::add);
        }
    }

    /** A value whose quotes are missing or needless, as in {@code type: string, enum: [1, 2]}, could never match. */
    private static JsonNode asDeclared(JsonNode value, JsonNode schema) {
        String type = schema.path("type").asString("");
        if (type.equals("string") && (value.isNumber() || value.isBoolean())) {
            return StringNode.valueOf(value.asString());
        }
        return value.isString() && type.matches("integer|number|boolean") ? YamlReader.typed(value.asString()) : value;
    }

    /** Before OpenAPI 3.1, the exclusive keyword is a flag on the bound. */
    private static void copyBound(JsonNode from, ObjectNode to, String bound, String exclusive) {
        JsonNode limit = unquoted(from, bound);
        JsonNode limitOrFlag = unquoted(from, exclusive);
        if (limitOrFlag.isNumber()) {
            to.set(exclusive, limitOrFlag);
        }
        if (limit.isNumber()) {
            to.set(limitOrFlag.booleanValue(false) ? exclusive : bound, limit);
        }
    }

    /** For a keyword that takes a number or a flag, which some writers put in quotes. */
    private static JsonNode unquoted(JsonNode schema, String keyword) {
        JsonNode value = schema.path(keyword);
        return value.isString() ? YamlReader.typed(value.asString().strip()) : value;
    }
}
