package dev.patchbay.openapi;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Follows the schemas that one and the same value is checked against, to find what a validator would never finish. */
final class Combinations {
    static final List<String> CONDITIONS = List.of("not", "if", "then", "else");
    private static final List<String> LISTS = List.of("allOf", "anyOf", "oneOf", "dependentSchemas");
    private static final int MAX_CHAIN = 50;
    private static final int MAX_CHECKS = 100_000;

    private final Document document;
    private final IdentityHashMap<JsonNode, Long> checks = new IdentityHashMap<>();

    Combinations(Document document) {
        this.document = document;
    }

    static boolean isClosed(JsonNode schema) {
        return !schema.path("additionalProperties").booleanValue(true);
    }

    /** The names of the properties that the schema, or any that it combines, describes. */
    Set<String> allProperties(JsonNode schema) {
        return properties(document.parts(schema, "allOf", "anyOf", "oneOf"));
    }

    /** Whether a closed part would refuse a property that the whole has, as generators write a subclass. */
    boolean partForbidsOthersProperties(JsonNode schema) {
        if (!schema.has("allOf") && !schema.has("properties")) {
            return false;
        }
        Set<String> names = properties(document.parts(schema, "allOf"));
        return document.parts(schema, "allOf", "anyOf", "oneOf").stream()
                .skip(1)
                .anyMatch(part -> isClosed(part) && !allProperties(part).containsAll(names));
    }

    private static Set<String> properties(List<JsonNode> schemas) {
        return schemas.stream()
                .flatMap(schema -> schema.path("properties").propertyNames().stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    void requireFewChecks(JsonNode schema, String name) {
        if (countChecks(schema, 0) > MAX_CHECKS) {
            throw new Faults.Unusable(
                    "The schema " + Faults.quote(name) + " combines more than " + MAX_CHECKS + " others.");
        }
    }

    /** A schema counts once for each route to it. A circle is not gone round, and a chain that is too long is refused elsewhere. */
    private long countChecks(JsonNode schema, int depth) {
        Long known = depth > TreeBuilder.MAX_DEPTH ? Long.valueOf(0) : checks.putIfAbsent(schema, 0L);
        if (known != null) {
            return known;
        }
        long count = Math.min(
                        MAX_CHECKS,
                        combinedInto(schema)
                                .mapToLong(part -> countChecks(part, depth + 1))
                                .sum())
                + 1;
        checks.put(schema, count);
        return count;
    }

    /** Whether checking a value against {@code start} leads to checking that same value against one of the goals. */
    boolean leadsTo(JsonNode start, Set<JsonNode> goals, String reference) {
        Set<JsonNode> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<JsonNode> level = List.of(start);
        for (int depth = goals.size(); !level.isEmpty(); depth++) {
            if (depth > MAX_CHAIN) {
                throw new Faults.Unusable("The schema " + Faults.quote(reference) + " is built on a chain of more than "
                        + MAX_CHAIN + " others.");
            } else if (level.stream().anyMatch(goals::contains)) {
                return true;
            }
            level = level.stream().flatMap(this::combinedInto).filter(seen::add).toList();
        }
        return false;
    }

    private Stream<JsonNode> combinedInto(JsonNode schema) {
        Stream<JsonNode> referenced = Stream.of(schema.path("$ref"))
                .filter(JsonNode::isString)
                .map(reference -> document.schemaAt(reference.asString()));
        Stream<JsonNode> listed =
                LISTS.stream().flatMap(name -> schema.path(name).valueStream());
        return Stream.of(
                        referenced,
                        listed,
                        CONDITIONS.stream().filter(schema::has).map(schema::get))
                .flatMap(Function.identity());
    }
}
