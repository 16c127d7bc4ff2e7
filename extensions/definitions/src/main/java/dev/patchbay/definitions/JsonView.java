package dev.patchbay.definitions;

import dev.patchbay.schema.Json;
import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/** Shows a JSON tree to JSONata as maps and lists without copying it, and turns JSONata's results back into trees. */
final class JsonView {
    private JsonView() {}

    /** A map or list that stands for a tree. */
    interface Wrapped {
        JsonNode tree();
    }

    /** The budget pays for each value that is read, so that no walk through a tree is free. */
    static @Nullable Object of(JsonNode json, Budget budget) {
        Object value = switch (json.getNodeType()) {
            case OBJECT -> new ObjectView(json, budget);
            case ARRAY -> new ArrayView(json, budget);
            case NUMBER -> json.numberValue();
            case BOOLEAN -> json.booleanValue();
            case STRING -> json.asString();
            default -> null;
        };
        budget.spendOnReading(value);
        return value;
    }

    static JsonNode toJson(@Nullable Object value) {
        if (value instanceof Wrapped wrapped) {
            return wrapped.tree();
        } else if (value instanceof Map<?, ?> map) {
            ObjectNode object = Json.object();
            map.forEach((name, member) -> object.set(String.valueOf(name), toJson(member)));
            return object;
        } else if (value instanceof List<?> list) {
            ArrayNode array = Json.object().arrayNode();
            list.forEach(item -> array.add(toJson(item)));
            return array;
        } else if (value instanceof Double number && number == Math.rint(number) && Math.abs(number) < 0x1p53) {
            // JSONata computes in doubles, and an API that wants 3 may refuse 3.0.
            return Json.parse(Long.toString(number.longValue()));
        }
        return value instanceof String || value instanceof Number || value instanceof Boolean
                ? Json.of(value)
                : NullNode.getInstance();
    }

    private static final class ObjectView extends AbstractMap<String, @Nullable Object> implements Wrapped {
        private final JsonNode tree;
        private final Budget budget;

        ObjectView(JsonNode tree, Budget budget) {
            this.tree = tree;
            this.budget = budget;
        }

        @Override
        public JsonNode tree() {
            return tree;
        }

        @Override
        public @Nullable Object get(Object name) {
            return of(tree.path(name.toString()), budget);
        }

        @Override
        public boolean containsKey(Object name) {
            return tree.has(name.toString());
        }

        @Override
        public int size() {
            return tree.size();
        }

        @Override
        public Set<Map.Entry<String, @Nullable Object>> entrySet() {
            Map<String, @Nullable Object> members = new LinkedHashMap<>();
            tree.forEachEntry((name, member) -> {
                budget.spendOnReading(name);
                members.put(name, of(member, budget));
            });
            return members.entrySet();
        }
    }

    private static final class ArrayView extends AbstractList<@Nullable Object> implements Wrapped {
        private final JsonNode tree;
        private final Budget budget;

        ArrayView(JsonNode tree, Budget budget) {
            this.tree = tree;
            this.budget = budget;
        }

        @Override
        public JsonNode tree() {
            return tree;
        }

        @Override
        public @Nullable Object get(int index) {
            return of(tree.get(Objects.checkIndex(index, size())), budget);
        }

        @Override
        public int size() {
            return tree.size();
        }
    }
}
