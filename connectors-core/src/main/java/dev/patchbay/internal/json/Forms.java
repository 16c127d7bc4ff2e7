package dev.patchbay.internal.json;

import dev.patchbay.internal.UrlCoding;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** Reads URL-encoded forms as JSON. */
public final class Forms {
    private Forms() {}

    /** A repeated name gives an array. */
    public static ObjectNode toJson(String form) {
        Map<String, List<JsonNode>> fields = new LinkedHashMap<>();
        UrlCoding.parseForm(form)
                .forEach((name, values) -> fields.put(
                        name, values.stream().<JsonNode>map(StringNode::valueOf).toList()));
        return toJson(fields);
    }

    public static ObjectNode toJson(Map<String, List<JsonNode>> fields) {
        ObjectNode object = Mappers.MASKING.createObjectNode();
        fields.forEach((name, values) -> object.set(
                name, values.size() == 1 ? values.get(0) : object.arrayNode().addAll(values)));
        return object;
    }
}
