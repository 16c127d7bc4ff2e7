package dev.patchbay.openapi;

import dev.patchbay.schema.Json;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Turns a document's schemas into self-contained JSON Schema 2020-12. Each referenced schema is converted once, and is
 * shared by the {@code $defs} of all that need it.
 */
final class Schemas {

    private static final List<String> OF_CHILDREN =
            List.of("additionalProperties", "propertyNames", "contains", "unevaluatedProperties", "unevaluatedItems");

    enum Use {
        REQUEST,
        /** A request that can carry files. */
        UPLOAD,
        REPLY
    }

    private static final class Definition {
        final String name;
        final JsonNode source;
        final boolean open;
        final Set<Definition> needs = new LinkedHashSet<>();

        @Nullable
        JsonNode converted;

        Definition(String name, JsonNode source, boolean open) {
            this.open = open;
            this.name = name;
            this.source = source;
        }
    }

    /** The definitions that a schema refers to. */
    static final class Needs {
        private final Set<Definition> direct = new LinkedHashSet<>();
    }

    private final Document document;
    private final Use use;
    private final Combinations combinations;
    private final IdentityHashMap<JsonNode, Definition> definitions = new IdentityHashMap<>();
    private final IdentityHashMap<JsonNode, Definition> openDefinitions = new IdentityHashMap<>();
    private final Map<String, Integer> nameCounts = new HashMap<>();
    private int converted;

    Schemas(Document document, Use use) {
        this.document = document;
        this.use = use;
        this.combinations = new Combinations(document);
    }

    /** The result is the caller's own to change, at its top level. */
    ObjectNode convert(JsonNode schema, Needs needs) {
        JsonNode result = convert(schema, needs.direct, List.of(), Set.of(), false);
        return result instanceof ObjectNode object ? object : Json.object();
    }

    /** Adds all that is needed, directly or not, to the root's {@code $defs}. */
    void define(Needs needs, ObjectNode root) {
        Set<Definition> seen = new HashSet<>(needs.direct);
        Deque<Definition> waiting = new ArrayDeque<>(needs.direct);
        while (!waiting.isEmpty()) {
            Definition next = waiting.remove();
            if (next.converted == null) {
                combinations.requireFewChecks(next.source, next.name);
                next.converted = convert(next.source, next.needs, List.of(next.source), Set.of(), next.open);
            }
            root.withObjectProperty("$defs").set(next.name, next.converted);
            next.needs.stream().filter(seen::add).forEach(waiting::add);
        }
    }

    /**
     * Converts one schema.
     *
     * @param chain the definitions that were entered for this same value
     * @param absent the properties that a schema combined with this one keeps out of this direction
     * @param open whether a schema combined with this one adds properties, which this one must then not forbid
     */
    private JsonNode convert(
            JsonNode from, Set<Definition> needs, List<JsonNode> chain, Set<String> absent, boolean open) {
        if (++converted > TreeBuilder.MAX_VALUES / 4) {
            throw Faults.tooLarge("The document's schemas unfold to more than " + TreeBuilder.MAX_VALUES / 4
                    + " parts. Choose fewer operations, with includeTags or include.");
        } else if (!from.isObject()) {
            return from.isBoolean() ? from : Json.object();
        }
        ObjectNode to = Json.object();
        boolean openParts = open || combinations.partForbidsOthersProperties(from);
        if (use == Use.UPLOAD && Keywords.isBinary(from)) {
            return Upload.schema(from);
        } else if (from.path("$ref").isString() && !document.modern) {
            // Before 3.1 nothing beside a reference counts, but authors do mean these two and nullable.
            Stream.of("description", "default").filter(from::hasNonNull).forEach(name -> to.set(name, from.get(name)));
        } else {
            Set<String> allAbsent = absentProperties(from, absent);
            Keywords.copy(from, to, document::warn);
            if (use == Use.REPLY && to.path("format").asString("").equals("password")) {
                // It would be masked, and an operation that makes a password would be of no use.
                to.remove("format");
            }
            convertChildren(from, to, allAbsent, child -> convert(child, needs, List.of(), Set.of(), false));
            convertCombined(from, to, part -> convert(part, needs, chain, allAbsent, openParts));
            Keywords.moveEnumToItems(to);
            if (Combinations.isClosed(from) && open) {
                to.remove("additionalProperties");
            } else if (Combinations.isClosed(from)) {
                // The keyword sees only the properties beside it, but authors mean those of the combined schemas too.
                combinations
                        .allProperties(from)
                        .forEach(name -> to.withObjectProperty("properties").putIfAbsent(name, Json.object()));
            }
        }
        if (from.path("$ref").isString()) {
            refer(from.get("$ref").asString(), to, needs, chain, openParts);
        }
        return from.path("nullable").asBoolean(false) || from.path("x-nullable").asBoolean(false) ? orNull(to) : to;
    }

    /** A read-only property is in no request, and a write-only one in no reply, even if it is required. */
    private Set<String> absentProperties(JsonNode schema, Set<String> known) {
        String flag = use == Use.REPLY ? "writeOnly" : "readOnly";
        Set<String> names = new HashSet<>(known);
        for (JsonNode part : document.parts(schema, "allOf")) {
            part.path("properties").forEachEntry((name, property) -> {
                if (document.parts(property, "allOf").stream()
                        .anyMatch(each -> each.path(flag).asBoolean(false))) {
                    names.add(name);
                }
            });
        }
        return names;
    }

    private void convertChildren(JsonNode from, ObjectNode to, Set<String> absent, UnaryOperator<JsonNode> child) {
        from.path("properties").forEachEntry((name, property) -> {
            if (!absent.contains(name) || from.has("additionalProperties") || from.has("unevaluatedProperties")) {
                to.withObjectProperty("properties").set(name, child.apply(property));
            }
        });
        from.path("patternProperties").forEachEntry((pattern, property) -> {
            if (Keywords.isRegex(pattern, document::warn)) {
                to.withObjectProperty("patternProperties").set(pattern, child.apply(property));
            }
        });
        from.path("required")
                .valueStream()
                .map(name -> name.asString(""))
                .filter(name -> !name.isEmpty() && !absent.contains(name))
                .distinct()
                .forEach(name -> to.withArrayProperty("required").add(name));
        if (from.path("dependentRequired").isObject()) {
            to.set("dependentRequired", from.get("dependentRequired"));
        }
        OF_CHILDREN.stream().filter(from::has).forEach(name -> to.set(name, child.apply(from.get(name))));
        from.path("prefixItems")
                .forEach(item -> to.withArrayProperty("prefixItems").add(child.apply(item)));
        JsonNode items = from.path("items");
        if (items.isArray()) {
            // No version of OpenAPI allows a list here. Documents that have one mean a choice.
            items.forEach(item ->
                    to.withObjectProperty("items").withArrayProperty("anyOf").add(child.apply(item)));
        } else if (!items.isMissingNode()) {
            to.set("items", child.apply(items));
        }
    }

    private static void convertCombined(JsonNode from, ObjectNode to, UnaryOperator<JsonNode> part) {
        from.path("allOf").forEach(each -> to.withArrayProperty("allOf").add(part.apply(each)));
        from.path("anyOf").forEach(each -> to.withArrayProperty("anyOf").add(part.apply(each)));
        if (!from.path("oneOf").isEmpty()) {
            // In real documents the choices overlap, and "exactly one" would refuse what the API accepts.
            ObjectNode holder = to.has("anyOf") ? to.withArrayProperty("allOf").addObject() : to;
            from.get("oneOf").forEach(each -> holder.withArrayProperty("anyOf").add(part.apply(each)));
        }
        Combinations.CONDITIONS.stream()
                .filter(name -> from.path(name).isObject())
                .forEach(name -> to.set(name, part.apply(from.get(name))));
        from.path("dependentSchemas")
                .forEachEntry((name, each) ->
                        to.withObjectProperty("dependentSchemas").set(name, part.apply(each)));
    }

    /**
     * A parent that lists its subtypes, each of which includes the parent, would send a validator round for ever. Such a
     * circle is written out once.
     */
    private void refer(String reference, ObjectNode to, Set<Definition> needs, List<JsonNode> chain, boolean open) {
        JsonNode target = document.schemaAt(reference);
        Set<JsonNode> entered = Collections.newSetFromMap(new IdentityHashMap<>());
        entered.addAll(chain);
        if (target.isMissingNode() || entered.contains(target)) {
            return;
        } else if (chain.isEmpty() || !combinations.leadsTo(target, entered, reference)) {
            Definition definition = (open ? openDefinitions : definitions)
                    .computeIfAbsent(target, unused -> new Definition(name(reference), target, open));
            needs.add(definition);
            to.put("$ref", "#/$defs/" + definition.name);
            return;
        }
        List<JsonNode> longer = Stream.concat(chain.stream(), Stream.of(target)).toList();
        to.withArrayProperty("allOf").add(convert(target, needs, longer, Set.of(), open));
    }

    private String name(String reference) {
        String name = reference.substring(reference.lastIndexOf('/') + 1).replaceAll("[^\\w-]", "_")
                + (use == Use.UPLOAD ? ".upload" : "");
        int count = nameCounts.merge(name, 1, Integer::sum);
        return count == 1 ? name : name + "." + count;
    }

    private static JsonNode orNull(ObjectNode schema) {
        if (Stream.of("$ref", "allOf", "anyOf", "not", "const").anyMatch(schema::has)) {
            ObjectNode either = Json.object();
            Stream.ofNullable(schema.remove("description")).forEach(text -> either.set("description", text));
            either.putArray("anyOf").add(schema).addObject().put("type", "null");
            return either;
        }
        if (schema.path("type").isString() && !schema.get("type").asString().equals("null")) {
            String type = schema.get("type").asString();
            schema.putArray("type").add(type).add("null");
        }
        if (schema.get("enum") instanceof ArrayNode values
                && values.valueStream().noneMatch(JsonNode::isNull)) {
            values.addNull();
        }
        return schema;
    }
}
