package dev.patchbay.web;

import dev.patchbay.error.ConnectorException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;

/** An object in a request's body. An empty body counts as an empty object, and a null member as an absent one. */
final class Members {
    private final JsonNode object;
    private final String path;

    Members(JsonNode object, String path, String... known) {
        List<String> names = List.of(known);
        if (!object.isMissingNode() && !(object.isObject() && names.containsAll(object.propertyNames()))) {
            throw Call.invalid(path, "must be an object with no other members than " + names);
        }
        this.object = object;
        this.path = path;
    }

    Optional<JsonNode> any(String name) {
        return Optional.ofNullable(object.get(name)).filter(value -> !value.isNull());
    }

    Optional<JsonNode> object(String name) {
        return ofKind(name, JsonNode::isObject, "an object");
    }

    Optional<String> text(String name) {
        return ofKind(name, JsonNode::isString, "a text").map(JsonNode::asString);
    }

    String requiredText(String name) {
        return text(name).orElseThrow(() -> missing(name));
    }

    Optional<Boolean> flag(String name) {
        return ofKind(name, JsonNode::isBoolean, "true or false").map(JsonNode::asBoolean);
    }

    boolean requiredFlag(String name) {
        return flag(name).orElseThrow(() -> missing(name));
    }

    List<JsonNode> requiredList(String name, int maxSize) {
        return ofKind(name, value -> value.isArray() && value.size() <= maxSize, "a list of at most " + maxSize)
                .orElseThrow(() -> missing(name))
                .valueStream()
                .toList();
    }

    private Optional<JsonNode> ofKind(String name, Predicate<JsonNode> test, String kind) {
        Optional<JsonNode> value = any(name);
        if (value.isPresent() && !test.test(value.get())) {
            throw Call.invalid(pathOf(name), "must be " + kind);
        }
        return value;
    }

    private ConnectorException missing(String name) {
        return Call.invalid(pathOf(name), "is required");
    }

    private String pathOf(String name) {
        return path.isEmpty() ? name : path + "." + name;
    }
}
