package dev.patchbay.internal.signing;

import dev.patchbay.crypto.Secret;
import dev.patchbay.internal.Require;
import dev.patchbay.internal.UrlTemplate;
import dev.patchbay.internal.json.Trees;
import dev.patchbay.internal.json.Values;
import dev.patchbay.schema.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** JSON whose texts, at any depth, may hold placeholders. */
public record JsonTemplate(JsonNode tree) {
    /** Refuses a {@link Secret}, which would be taken for a template and never masked. */
    public static JsonTemplate of(Object value) {
        JsonNode tree = Values.tree(value);
        if (!tree.equals(Json.of(value))) {
            throw Require.wrongDefinition(
                    "A template holds a Secret. Put it in the config, and write \"{field}\" in its place.");
        }
        return new JsonTemplate(tree.deepCopy());
    }

    public List<String> texts() {
        List<String> texts = new ArrayList<>();
        Trees.walk(tree, (at, node) -> {
            if (node.isString()) {
                texts.add(node.asString());
            }
            return true;
        });
        return texts;
    }

    /** A member or an element whose placeholder has no value is left out. */
    public JsonNode fill(UrlTemplate.Values values) {
        return Objects.requireNonNullElseGet(fill(tree, values), Json::object);
    }

    private static @Nullable JsonNode fill(JsonNode node, UrlTemplate.Values values) {
        if (node.isString()) {
            String text = values.fillOrNull(node.asString());
            return text == null ? null : StringNode.valueOf(text);
        } else if (node.isArray()) {
            return Json.object()
                    .arrayNode()
                    .addAll(node.valueStream()
                            .flatMap(each -> Stream.ofNullable(fill(each, values)))
                            .toList());
        } else if (!node.isObject()) {
            return node;
        }
        ObjectNode filled = Json.object();
        node.forEachEntry(
                (name, member) -> Stream.ofNullable(fill(member, values)).forEach(value -> filled.set(name, value)));
        return filled;
    }
}
