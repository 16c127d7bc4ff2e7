package dev.patchbay.internal.connection;

import dev.patchbay.crypto.Secret;
import dev.patchbay.internal.json.Trees;
import dev.patchbay.schema.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** Lays a new config over a stored one, putting the stored secrets in place of their masks. */
final class ConfigMerge {
    private final JsonNode stored;
    private final JsonNode masked;
    private final Set<JsonPointer> secrets;
    private final boolean keepsAbsent;
    private final List<JsonPointer> kept = new ArrayList<>();

    /** With {@code keepsAbsent}, leaving a secret's field out keeps it too. */
    ConfigMerge(JsonNode stored, Set<JsonPointer> secrets, boolean keepsAbsent) {
        this.stored = stored;
        this.secrets = secrets;
        this.keepsAbsent = keepsAbsent;
        this.masked = stored.deepCopy();
        secrets.forEach(at -> Trees.set(
                masked, at, stored.at(at).isString() ? StringNode.valueOf(Secret.MASK) : NullNode.getInstance()));
    }

    JsonNode apply(ConfigInput input) {
        return restore(
                input.whole() ? input.json() : patched(masked, input.json()), JsonPointer.empty(), JsonPointer.empty());
    }

    /** Where the result holds a secret that the caller did not give. */
    List<JsonPointer> kept() {
        return kept;
    }

    /** The config, with each field that differs between {@code before} and {@code after} as it is in {@code after}. */
    static JsonNode withChanges(JsonNode config, JsonNode before, JsonNode after) {
        if (before.equals(after)) {
            return config;
        } else if (!config.isObject() || !before.isObject() || !after.isObject()) {
            return after;
        }
        ObjectNode result = (ObjectNode) config.deepCopy();
        Stream.concat(before.propertyNames().stream(), after.propertyNames().stream())
                .forEach(name -> result.set(name, withChanges(config.path(name), before.path(name), after.path(name))));
        return result.removeIf(JsonNode::isMissingNode);
    }

    /** RFC 7396. */
    private static JsonNode patched(JsonNode base, JsonNode patch) {
        if (!patch.isObject()) {
            return patch;
        }
        ObjectNode result = base instanceof ObjectNode object ? object.deepCopy() : Json.object();
        patch.properties().forEach(change -> {
            if (change.getValue().isNull()) {
                result.remove(change.getKey());
            } else {
                result.set(change.getKey(), patched(result.path(change.getKey()), change.getValue()));
            }
        });
        return result;
    }

    private JsonNode restore(JsonNode given, JsonPointer from, JsonPointer to) {
        if (secrets.contains(from) && (given.isNull() || isMask(given))) {
            kept.add(to);
            return stored.at(from);
        } else if (given.isArray()) {
            return restoreElements(given, from, to);
        } else if (!given.isObject()) {
            return given;
        }
        ObjectNode result = Json.object();
        given.properties()
                .forEach(field -> result.set(
                        field.getKey(),
                        restore(
                                field.getValue(),
                                from.appendProperty(field.getKey()),
                                to.appendProperty(field.getKey()))));
        for (String name : stored.at(from).propertyNames()) {
            if (keepsAbsent && !given.has(name) && secrets.contains(from.appendProperty(name))) {
                result.set(name, restore(NullNode.getInstance(), from.appendProperty(name), to.appendProperty(name)));
            }
        }
        return result;
    }

    /** Elements may have moved, and a secret must never pass to another. Where that is unclear, the mask stays and is refused. */
    private JsonNode restoreElements(JsonNode given, JsonPointer from, JsonPointer to) {
        JsonNode before = masked.at(from);
        boolean sameLength = before.isArray() && before.size() == given.size();
        ArrayNode result = Json.object().arrayNode();
        for (int i = 0; i < given.size(); i++) {
            JsonNode element = given.get(i);
            List<Integer> alike = IntStream.range(0, before.isArray() ? before.size() : 0)
                    .filter(old -> before.get(old).equals(element))
                    .boxed()
                    .toList();
            int source = -1;
            if (alike.size() == 1) {
                source = alike.get(0);
            } else if (alike.contains(i) && given.size() >= before.size()) {
                source = i;
            } else if (sameLength && alike.isEmpty() && given.valueStream().noneMatch(before.get(i)::equals)) {
                source = i;
            }
            result.add(source < 0 ? element : restore(element, from.appendIndex(source), to.appendIndex(i)));
        }
        return result;
    }

    static boolean isMask(JsonNode node) {
        return node.isString() && node.asString().equals(Secret.MASK);
    }
}
