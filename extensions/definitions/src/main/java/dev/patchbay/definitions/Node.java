package dev.patchbay.definitions;

import dev.patchbay.schema.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.BooleanNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** A value in a file, with the place where it was written. Immutable. */
sealed interface Node {
    Place place();

    JsonNode json();

    /** A line of a file. Line 0 stands for the file as a whole. */
    record Place(String file, int line) {
        @Override
        public String toString() {
            return line == 0 ? file : file + ":" + line;
        }
    }

    /** Text as it was written, so that {@code 1.10} stays itself where text is expected. */
    record Scalar(Place place, String text, boolean quoted) implements Node {
        private static final Pattern NUMBER =
                Pattern.compile("-?(0|[1-9]\\d{0,99})(\\.\\d{1,99})?([eE][-+]?\\d{1,2})?");

        boolean isBlank() {
            return !quoted && text.isEmpty();
        }

        boolean isNull() {
            return !quoted && (text.equals("~") || text.equalsIgnoreCase("null"));
        }

        @Override
        public JsonNode json() {
            if (isBlank() || isNull()) {
                return NullNode.getInstance();
            } else if (!quoted && (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false"))) {
                return BooleanNode.valueOf(Boolean.parseBoolean(text));
            }
            return !quoted && NUMBER.matcher(text).matches() ? Json.parse(text) : StringNode.valueOf(text);
        }
    }

    record Sequence(Place place, List<Node> items) implements Node {
        @Override
        public JsonNode json() {
            return Json.object()
                    .arrayNode()
                    .addAll(items.stream().map(Node::json).toList());
        }
    }

    record Mapping(Place place, Map<String, Node> entries) implements Node {
        @Override
        public JsonNode json() {
            ObjectNode object = Json.object();
            entries.forEach((name, value) -> object.set(name, value.json()));
            return object;
        }

        /** A copy in which the entry at that path is replaced, or removed if the value is null. */
        Mapping with(List<String> path, @Nullable Node value) {
            Map<String, Node> changed = new LinkedHashMap<>(entries);
            String name = path.get(0);
            List<String> rest = path.subList(1, path.size());
            if (rest.isEmpty()) {
                changed.compute(name, (same, old) -> value);
            } else if (entries.get(name) instanceof Mapping inner) {
                changed.put(name, inner.with(rest, value));
            } else if (value != null) {
                changed.put(name, new Mapping(value.place(), Map.of()).with(rest, value));
            }
            return new Mapping(place, changed);
        }
    }

    static Node of(JsonNode json, Place place) {
        if (json.isObject()) {
            Map<String, Node> entries = new LinkedHashMap<>();
            json.forEachEntry((name, value) -> entries.put(name, of(value, place)));
            return new Mapping(place, entries);
        } else if (json.isArray()) {
            return new Sequence(
                    place, json.valueStream().map(item -> of(item, place)).toList());
        }
        return new Scalar(place, json.isString() ? json.asString() : Json.write(json), json.isString());
    }
}
